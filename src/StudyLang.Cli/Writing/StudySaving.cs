using System.Text;
using StudyLang.Cli.Output;
using StudyLang.Plan;

namespace StudyLang.Cli.Writing;

/// <summary>Saves a study whole or not at all: the text goes to a new file beside it, which is then renamed.</summary>
internal static class StudySaving
{
    /// <summary>A link stays a link, and the file keeps its permissions.</summary>
    public static void Replace(string file, string text) => Guarded(file, () =>
        {
            var target = new FileInfo(file) is { LinkTarget: not null } link
                ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
                : file;

            // Renaming would replace even a file that its owner has protected.
            if (File.GetAttributes(target).HasFlag(FileAttributes.ReadOnly))
                throw new UnauthorizedAccessException();
            Save(target, text, replace: true);
        });

    /// <summary>Fails where the file has appeared in the meantime.</summary>
    public static void Create(string file, string text) => Guarded(file, () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
            Save(file, text, replace: false);
        });

    private static void Save(string file, string text, bool replace)
    {
        var draft = Path.Combine(Path.GetDirectoryName(file) ?? "", $".studylang-{Path.GetRandomFileName()}");
        try
        {
            Disk.WriteNew(draft, stream =>
            {
                if (replace && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(file));
                stream.Write(Encoding.UTF8.GetBytes(text));
            });
            File.Move(draft, file, replace);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static void Guarded(string file, Action save)
    {
        lock (Interruption.Postponed)
        {
            try
            {
                save();
            }
            catch (Exception failure) when (Disk.Failed(failure))
            {
                throw new RefusedException(WritingErrors.CannotSave(file, failure));
            }
        }
    }
}
