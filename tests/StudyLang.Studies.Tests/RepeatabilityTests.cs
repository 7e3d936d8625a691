using StudyLang.Language;

namespace StudyLang.Studies.Tests;

public sealed class RepeatabilityTests
{
    [Theory]
    [MemberData(nameof(StudyFolders.Cases), MemberType = typeof(StudyFolders))]
    public void The_number_of_threads_changes_no_byte(string name)
    {
        using var scratch = new Scratch();
        Invocation.Succeeding("run", StudyFolders.InCase(name), "--threads", "1", "--out", scratch["one"]);
        Invocation.Succeeding("run", StudyFolders.InCase(name), "--threads", "2", "--out", scratch["two"]);

        Assert.Equal(scratch.Read("one/estimates.csv"), scratch.Read("two/estimates.csv"));
        Assert.Equal(scratch.Read("one/results.json"), scratch.Read("two/results.json"));
    }

    [Theory]
    [MemberData(nameof(StudyFolders.Cases), MemberType = typeof(StudyFolders))]
    public void The_order_of_rows_changes_no_byte_of_the_estimates(string name)
    {
        using var scratch = new Scratch();
        var study = StudyFolders.InCase(name);
        List<string> shuffled = [];
        foreach (var table in Compilation.Compile(File.ReadAllText(study)).Protocol!.Main.Tables)
        {
            var lines = File.ReadAllLines(StudyFolders.InCase(name, table.Path.Value));
            new Random(1).Shuffle(lines.AsSpan(1));
            shuffled.AddRange("--data", $"{table.Name}={scratch.Write($"{table.Name}.csv", string.Join('\n', lines))}");
        }

        Invocation.Succeeding("run", study, "--out", scratch["plain"]);
        Invocation.Succeeding(["run", study, "--out", scratch["shuffled"], .. shuffled]);

        Assert.Equal(scratch.Read("plain/estimates.csv"), scratch.Read("shuffled/estimates.csv"));
    }
}
