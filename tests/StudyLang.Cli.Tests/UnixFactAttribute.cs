namespace StudyLang.Cli.Tests;

/// <summary>A test that needs signals, a POSIX shell, or links that any user may make.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute()
    {
        if (OperatingSystem.IsWindows())
            Skip = "It needs a Unix system.";
    }
}
