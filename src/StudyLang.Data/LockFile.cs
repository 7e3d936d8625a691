using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Data;

/// <summary>The lock beside a study file.</summary>
internal static class LockFile
{
    public static string PathFor(string studyFile) => $"{studyFile}.lock";

    /// <summary>Null where there is none.</summary>
    /// <exception cref="RefusedException">It cannot be read, or has been edited.</exception>
    public static StudyLock? Find(string studyFile)
    {
        var path = PathFor(studyFile);
        return !Path.Exists(path) ? null : InputFile.Read(path, path, content =>
            {
                using var held = InputFile.Hold(content, Limits.LockBytes)
                    ?? throw new RefusedException(RegistrationErrors.LockTooLarge(path));
                using var reader = new StreamReader(held);
                return StudyLock.Read(reader.ReadToEnd(), path);
            });
    }
}
