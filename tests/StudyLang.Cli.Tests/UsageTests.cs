using System.CommandLine;
using StudyLang.Cli.Commands;

namespace StudyLang.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("--help", "studylang check protocol.study")]
    [InlineData("run --help", "studylang run protocol.study --replicates 200")]
    [InlineData("check -h", "studylang check protocol.study --with-data")]
    public void Help_ends_with_examples(string line, string example)
    {
        var help = Invocation.Succeeding(line.Split(' '));

        Assert.Contains(example, help.Output.Split("Examples:")[1], StringComparison.Ordinal);
        Assert.Empty(help.Error);
    }

    [Fact]
    public void Every_example_parses_and_every_option_is_in_the_manual()
    {
        var manual = File.ReadAllText(Repository.PathTo("docs", "commands.md"));
        Assert.All(CommandLine.Commands(new Shell(Terminal.Screen.None, Terminal.Screen.None, default)), command =>
        {
            Assert.All(command.Examples, example => Assert.Empty(command.Parse(example.Arguments).Errors));
            Assert.All(command.Options, option => Assert.Contains($"`{option.Name}", manual, StringComparison.Ordinal));
        });
    }

    [Fact]
    public void The_version_is_one_line() => Assert.Matches(@"^studylang \d+\.\d+\.\d+\n$", Invocation.Succeeding("--version").Output);

    [Fact]
    public void No_arguments_are_wrong_usage_and_get_the_help() => Invocation.Of().AssertFailed(ExitCode.WrongUsage, "Usage:");

    [Theory]
    [InlineData("run", "SL6001: `run` needs STUDY")]
    [InlineData("check", "SL6001: `check` needs STUDY")]
    [InlineData("run STUDY other.study", "SL6001: `other.study` is one argument too many")]
    [InlineData("run STUDY --out", "SL6001")]
    [InlineData("run STUDY --out a --out b", "SL6001")]
    [InlineData("check STUDY --data pairs=a.csv", "SL6001: `--data` has no effect without `--with-data`")]
    [InlineData("walk STUDY", "SL6002: There is no command `walk`")]
    [InlineData("my.study", "type `studylang run my.study`")]
    [InlineData("run --thread 2 STUDY", "SL6003: `run` has no option `--thread`")]
    [InlineData("check STUDY --withdata", "SL6003: `check` has no option `--withdata`")]
    [InlineData("run STUDY --threads 0", "SL6004")]
    [InlineData("run STUDY --threads -1", "SL6004")]
    [InlineData("run STUDY --threads many", "SL6004")]
    [InlineData("run STUDY --replicates 99999999999", "SL6004")]
    [InlineData("run STUDY --data other.csv", "Write it as `--data pairs=FILE`")]
    [InlineData("run STUDY --data pairs=", "SL6005")]
    [InlineData("run STUDY --data people=a.csv", "SL6006")]
    [InlineData("run STUDY --data pairs=a.csv --data pairs=b.csv", "SL6007")]
    [InlineData("run STUDY --replicates 100", "SL6008")]
    [InlineData("check STUDY --format xml", "SL6010")]
    [InlineData("completion cmd", "SL6010")]
    [InlineData("example nested", "`nested-case-control`")]
    [InlineData("run ", "SL6009")]
    [InlineData("run STUDY --out ", "SL6009")]
    public void Wrong_usage_is_named_and_writes_nothing(string line, string message)
    {
        using var scratch = new Scratch();
        var study = PairStudy.In(scratch);
        var before = scratch.Snapshot();

        Invocation.Of([.. line.Split(' ').Select(word => word == "STUDY" ? study : word)]).AssertFailed(ExitCode.WrongUsage, message);

        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void An_unforeseen_failure_gets_a_coded_message_and_no_stack_trace()
    {
        var invocation = Invocation.Of(shell => CommandLine.Run(["fail"], shell, [new FailingCommand()]));

        invocation.AssertFailed(ExitCode.Refused, "error SL6999");
        Assert.Contains("InvalidOperationException: no such thing", invocation.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(nameof(FailingCommand), invocation.Error, StringComparison.Ordinal);
    }

    private sealed class FailingCommand() : StudyCommand("fail", "Fails on another thread.")
    {
        public override IReadOnlyList<Example> Examples => [];

        protected override ExitCode Execute(ParseResult parsed) =>
            throw new AggregateException(new InvalidOperationException("no such thing"));
    }
}
