using StudyLang.Cli.Terminal;

namespace StudyLang.Cli.Tests;

/// <summary>One command line, run in this process as if its output were piped.</summary>
internal sealed record Invocation(ExitCode Code, string Output, string Error)
{
    /// <summary>The words that start the program as a process of its own.</summary>
    public static string[] Program =>
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(AppContext.BaseDirectory, "studylang.dll")];

    public static Invocation Of(params string[] arguments) => Of(shell => CommandLine.Run(arguments, shell));

    public static Invocation Of(Func<Shell, ExitCode> run)
    {
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        var code = run(new Shell(new Screen(output), new Screen(error), CancellationToken.None));
        return new(code, output.ToString(), error.ToString());
    }

    public static Invocation Succeeding(params string[] arguments)
    {
        var invocation = Of(arguments);
        Assert.True(invocation.Code == ExitCode.Done, invocation.Error);
        return invocation;
    }

    public void AssertFailed(ExitCode code, string message)
    {
        Assert.Contains(message, Error, StringComparison.Ordinal);
        Assert.Equal(code, Code);
        Assert.Empty(Output);
    }
}
