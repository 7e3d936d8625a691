using System.Text;
using StudyLang.Cli.Output;
using StudyLang.Data;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting.Registering;

namespace StudyLang.Cli.Registering;

/// <summary>The lock and the protocol document, beside their study. Each appears whole or not at all.</summary>
internal sealed class RegistrationFiles(string studyFile)
{
    /// <summary>The mark of a protocol document stands after its title and its style sheet.</summary>
    private const int MarkWithin = 8 * Limits.StudyBytes;

    public string Lock => LockFile.PathFor(studyFile);

    public string Document => $"{studyFile}.html";

    /// <exception cref="RefusedException">Something of the user's own has the document's name.</exception>
    public void Check() => Guarded(Document, () =>
        {
            if (Path.Exists(Document) && !IsOurs(new(Document)))
                throw new RefusedException(RegistrationErrors.NotOurDocument(Document));
        });

    /// <param name="before">The lock that <paramref name="after"/> was made from, which must still be there.</param>
    public void Write(StudyLock? before, StudyLock after, byte[] document)
    {
        var text = Encoding.UTF8.GetBytes(after.ToText());
        if (text.Length > Limits.LockBytes)
            throw new RefusedException(RegistrationErrors.LockTooLarge(Lock));
        lock (Interruption.Postponed)
        {
            Check();
            if (LockFile.Find(studyFile)?.Latest.Seal != before?.Latest.Seal)
                throw new RefusedException(RegistrationErrors.LockChangedMeanwhile(Lock));

            // Both are on the disk before either takes its name, so that a full disk leaves the old pair.
            (string Path, byte[] Content)[] files = after == before ? [(Document, document)] : [(Lock, text), (Document, document)];
            try
            {
                foreach (var (path, content) in files)
                    Guarded(path, () => Disk.WriteNew(Draft(path), file => file.Write(content)));
                foreach (var (path, _) in files)
                    Guarded(path, () => File.Move(Draft(path), path, overwrite: true));
            }
            finally
            {
                foreach (var (path, _) in files.Where(file => File.Exists(Draft(file.Path))))
                    Guarded(path, () => File.Delete(Draft(path)));
            }
        }
    }

    private static string Draft(string path) => $"{path}.{Environment.ProcessId}.partial";

    private static bool IsOurs(FileInfo file)
    {
        if (file is not { Exists: true, LinkTarget: null, Length: > 0 })
            return false;
        using var content = file.OpenRead();
        var opening = new byte[Math.Min(file.Length, MarkWithin)];
        content.ReadExactly(opening);
        return opening.AsSpan().IndexOf(Encoding.UTF8.GetBytes(ProtocolDocument.Mark)) >= 0;
    }

    private static void Guarded(string path, Action change)
    {
        try
        {
            change();
        }
        catch (Exception failure) when (Disk.Failed(failure))
        {
            throw new RefusedException(
                RegistrationErrors.CannotWrite(path, failure is UnauthorizedAccessException ? "permission is denied" : failure.Message)
            );
        }
    }
}
