using StudyLang.Plan;

namespace StudyLang.Data;

/// <summary>Opens a file that the user named, and turns each way in which that fails into a refusal.</summary>
internal static class InputFile
{
    public static T Read<T>(string path, string shownPath, Func<Stream, T> read)
    {
        if (Directory.Exists(path))
            throw new RefusedException(DataErrors.IsFolder(shownPath));
        if (!File.Exists(path))
            throw new RefusedException(DataErrors.NoSuchFile(shownPath, NearestFile(path)));
        try
        {
            // Excel keeps a file that it shows open for writing.
            using var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

            // A file is read more than once, and its hash must be that of the rows that were analysed.
            DateTime Written() => content.CanSeek ? File.GetLastWriteTimeUtc(content.SafeFileHandle) : default;
            var before = Written();
            var result = read(content);
            return Written() == before ? result : throw new RefusedException(DataErrors.Unreadable(shownPath, "it is still being written"));
        }
        catch (UnauthorizedAccessException)
        {
            throw new RefusedException(DataErrors.Unreadable(shownPath, "permission is denied"));
        }
        catch (IOException error)
        {
            throw new RefusedException(DataErrors.Unreadable(shownPath, error.Message));
        }
    }

    /// <summary>The rest of a stream in memory, or null if there is more than <paramref name="limit"/> bytes of it.</summary>
    public static MemoryStream? Hold(Stream content, int limit)
    {
        var held = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = content.Read(block)) > 0; )
        {
            if (held.Length + count > limit)
                return null;
            held.Write(block, 0, count);
        }

        held.Position = 0;
        return held;
    }

    /// <summary>The first bytes of a stream, by which its kind is known.</summary>
    public static byte[] Start(Stream content)
    {
        var start = new byte[512];
        return start[..content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    private static string? NearestFile(string path)
    {
        try
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
            var names = Directory.EnumerateFiles(folder).Take(10_000).Select(file => Path.GetFileName(file));
            return Names.Nearest(Path.GetFileName(path), names.Order(StringComparer.Ordinal));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
