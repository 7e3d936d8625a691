using StudyLang.Cli.Commands;
using StudyLang.Cli.Running;
using StudyLang.Cli.Shards;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;

namespace StudyLang.Cli.Tests;

public sealed class CheckpointTests : IDisposable
{
    private static readonly JobIdentity Identity = new("version", "plan", "data");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_checkpoint_that_is_cut_or_changed_anywhere_gives_only_the_blocks_before()
    {
        using var checkpoint = new Checkpoint(scratch.Folder, Identity, Share.Whole, default);
        checkpoint.Add("task", 0, [1, 2]);
        checkpoint.Save();
        var path = Assert.Single(Directory.GetFiles(scratch[Checkpoint.FolderName]));
        var first = new FileInfo(path).Length;
        checkpoint.Add("task", 1, [3]);
        checkpoint.Save();
        var sound = File.ReadAllBytes(path);
        Assert.Equal([3], checkpoint.Load().Find("task", 1));

        for (var place = 0; place < sound.Length; place++)
        {
            foreach (var damaged in (byte[][])[sound[..place], [.. sound[..place], (byte)~sound[place], .. sound[(place + 1)..]]])
            {
                File.WriteAllBytes(path, damaged);
                Assert.Equal(place < first ? 0 : 1, checkpoint.Load().Count);
            }
        }
    }

    [Fact]
    public void An_interruption_saves_at_once()
    {
        using var interruption = new CancellationTokenSource();
        using var checkpoint = new Checkpoint(scratch.Folder, Identity, Share.Whole, interruption.Token);
        checkpoint.Add("task", 5, [1]);

        interruption.Cancel();

        Assert.Equal([1], checkpoint.Load().Find("task", 5));
    }

    [Fact]
    public void A_checkpoint_that_cannot_be_written_stops_nothing()
    {
        scratch.Write(Checkpoint.FolderName, "in the way");
        using var checkpoint = new Checkpoint(scratch.Folder, Identity, Share.Whole, default);
        checkpoint.Add("task", 0, [1]);

        checkpoint.Save();

        Assert.IsAssignableFrom<IOException>(checkpoint.Failure);
    }

    [Theory]
    [InlineData(SimulatedStudy.Text, 10)]
    [InlineData(PairStudy.WithBootstrap, 50)]
    public void A_resumed_run_gives_the_bytes_of_one_run_and_leaves_no_checkpoint(string text, int saved)
    {
        var study = HalfDone(text);
        Invocation.Succeeding("run", study, "--out", scratch["whole"]);

        var resumed = Invocation.Succeeding("run", study, "--resume");

        Assert.StartsWith($"Going on from {saved} replicates.", resumed.Error, StringComparison.Ordinal);
        scratch.AssertSameResults("whole", "results");
        Assert.Equal(scratch.NamesIn("whole"), scratch.NamesIn("results"));
    }

    [Fact]
    public void Work_on_other_data_is_not_resumed_and_not_lost()
    {
        var study = HalfDone(PairStudy.WithBootstrap);
        string[] onOther = ["run", study, "--data", $"pairs={scratch.Write("other.csv", PairStudy.Data(100, 200))}"];
        Invocation.Succeeding([.. onOther, "--out", scratch["whole"]]);

        Assert.Contains("warning SL6253", Invocation.Succeeding([.. onOther, "--resume"]).Error, StringComparison.Ordinal);

        scratch.AssertSameResults("whole", "results");
        Assert.Contains("warning SL6252", Invocation.Succeeding("run", study).Error, StringComparison.Ordinal);
    }

    /// <summary>Leaves a checkpoint that has every other replicate.</summary>
    private string HalfDone(string text)
    {
        var file = PairStudy.In(scratch, text);
        OpenStudy.Use(file, Screen.None, study =>
        {
            var job = Job.Prepare(study, new(new()));
            using var checkpoint = new Checkpoint(scratch["results"], JobIdentity.Of(job), Share.Whole, default);
            job.Replicate(new RunOptions { Store = new WorkingStore(new(1, 2), new(), checkpoint, gathered: null) });
            checkpoint.Save();
        });
        return file;
    }
}
