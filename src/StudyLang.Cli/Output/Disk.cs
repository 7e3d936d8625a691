using StudyLang.Plan;

namespace StudyLang.Cli.Output;

internal static class Disk
{
    /// <summary>Does what an interruption must wait for. A failure of the disk becomes a refusal that names the folder.</summary>
    public static void Change(string folder, Action change)
    {
        lock (Interruption.Postponed)
        {
            try
            {
                change();
            }
            catch (Exception failure) when (Failed(failure))
            {
                throw new RefusedException(CommandErrors.CannotWrite(folder, failure));
            }
        }
    }

    public static bool Failed(Exception failure) => failure is IOException or UnauthorizedAccessException;

    /// <summary>Makes a file, and returns once its content is on the disk, so that a full disk shows here and not later.</summary>
    public static void WriteNew(string path, Action<Stream> write) => Write(path, FileMode.CreateNew, file =>
        {
            write(file);
            file.Flush(flushToDisk: true);
        });

    public static void Append(string path, Action<Stream> write) => Write(path, FileMode.Append, write);

    /// <summary>Removes a folder if it can.</summary>
    public static void Tidy(string path, bool withContents)
    {
        try
        {
            // An exception costs start-up time, so the usual reasons for one are ruled out first.
            if (Directory.Exists(path) && (withContents || Directory.GetFileSystemEntries(path).Length == 0))
                Directory.Delete(path, withContents);
        }
        catch (Exception failure) when (Failed(failure))
        {
            // What stays is hidden or empty, and the next run removes it.
        }
    }

    private static void Write(string path, FileMode mode, Action<FileStream> write)
    {
        try
        {
            using var file = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
            write(file);
        }
        catch (ArgumentOutOfRangeException cause) when (cause.ParamName == "value")
        {
            // That is how .NET reports a limit on the size of a file.
            throw new IOException("a file would be larger than this system allows", cause);
        }
    }
}
