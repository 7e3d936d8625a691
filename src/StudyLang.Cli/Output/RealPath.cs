namespace StudyLang.Cli.Output;

/// <summary>Tells whether two paths lead to one file, however they are spelt.</summary>
internal static class RealPath
{
    public static bool Same(string one, string other) =>
        string.Equals(Of(one), Of(other), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>The full path, with each link along it followed.</summary>
    public static string Of(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        var file = new FileInfo(Path.Combine(Of(parent), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : Of(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
