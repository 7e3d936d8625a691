namespace StudyLang.Cli.Tests;

public sealed class CompletionTests
{
    [UnixFact]
    public void Bash_completes_commands_options_and_choices_and_leaves_files_to_the_shell()
    {
        var script = Invocation.Succeeding("completion", "bash").Output;

        Assert.Equal("check", Offered("che"));
        Assert.Equal("--threads", Offered("run a.study --th"));
        Assert.Equal("json", Offered("check --format j"));
        Assert.Equal("cohort", Offered("example coh"));
        Assert.Equal("", Offered("example cohort --out coh"));
        Assert.Equal("", Offered("run "));

        string Offered(string typed) =>
            Bash.Run(
                Path.GetTempPath(),
                script + """COMP_WORDS=(studylang "$@"); COMP_CWORD=$#; _studylang; printf %s "${COMPREPLY[*]}" """,
                typed.Split(' ')
            );
    }
}
