using System.Text.RegularExpressions;

namespace StudyLang.Cli.Tests;

/// <summary>Runs the commands of docs/registration.md in a shell, and looks for each line that the page shows.</summary>
public sealed partial class WalkThroughTests
{
    /// <summary>Keeps git from the settings of whoever runs the tests.</summary>
    public const string GitSettings =
        "export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1 GIT_AUTHOR_NAME=Test GIT_COMMITTER_NAME=Test "
        + "GIT_AUTHOR_EMAIL=test@example.org GIT_COMMITTER_EMAIL=test@example.org";

    [UnixFact]
    public void The_manuals_commands_print_what_it_shows()
    {
        using var scratch = new Scratch();
        var blocks = Block()
            .Matches(File.ReadAllText(Repository.PathTo("docs", "registration.md")).ReplaceLineEndings("\n"))
            .ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);
        scratch.Write("protocol.study", blocks["study"].Single());
        var steps = ("\n" + string.Concat(blocks["console"])).Split("\n$ ")[1..].Select(step => step.TrimEnd().Split('\n')).ToList();
        Assert.Equal(2, steps.Count(step => step[0].StartsWith("studylang register", StringComparison.Ordinal)));

        // A command must succeed, unless the page shows its status.
        var script = steps.Select(
            (step, index) =>
                $"(exit $last); {step[0]}; last=$?; echo @@"
                + (steps.ElementAtOrDefault(index + 1)?[0] == "echo $?" ? "" : "; [ $last = 0 ] || exit")
        );
        var printed = Bash.Run(
                scratch.Folder,
                $"{GitSettings}; PATH=\"$1:$PATH\"; last=0\n{string.Join('\n', script)}",
                AppContext.BaseDirectory
            )
            .Split("@@\n");

        foreach (var (step, output) in steps.Zip(printed))
        {
            var lines = Undated(output).Split('\n');
            Assert.Equal(step[1..].Select(Undated), lines.Intersect(step[1..].Select(Undated)));
        }

        Assert.Equal(steps.Count + 1, printed.Length);
        Assert.Equal(2, Regex.Count(scratch.Read("protocol.study.lock"), "\"study_in_commit\": true"));
    }

    private static string Undated(string text) => Date().Replace(text, "DATE");

    [GeneratedRegex("^```(\\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\d{4}-\d\d-\d\d")]
    private static partial Regex Date();
}
