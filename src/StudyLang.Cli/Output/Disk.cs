namespace StudyLang.Cli.Output;

internal static class Disk
{
    /// <summary>Makes a file, and returns once its content is on the disk, so that a full disk shows here and not later.</summary>
    public static void WriteNew(string path, ReadOnlySpan<byte> content)
    {
        using var file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write);
        try
        {
            RandomAccess.Write(file, content, fileOffset: 0);
        }
        catch (ArgumentOutOfRangeException cause)
        {
            // That is how .NET reports a limit on the size of a file.
            throw new IOException("a file would be larger than this system allows", cause);
        }

        RandomAccess.FlushToDisk(file);
    }
}
