using StudyLang.Cli.Output;
using StudyLang.Plan;

namespace StudyLang.Cli.Shards;

/// <summary>One sound shard for each share of one job.</summary>
internal sealed record ShardSet(IReadOnlyList<ShardFile> Shards)
{
    /// <summary>Where <c>submit</c> keeps the shards, inside its output folder.</summary>
    public const string Subfolder = "shards";

    public ShardHeader Header => Shards[0].Header;

    /// <param name="places">Folders of shards, or their files.</param>
    /// <exception cref="RefusedException">With every shard that is missing, damaged or from another job.</exception>
    public static ShardSet Gather(IEnumerable<string> places)
    {
        List<Diagnostic> errors = [];
        List<ShardFile> found = [];
        foreach (var place in places.Distinct())
        {
            var paths = FilesIn(place);
            if (paths.Count == 0)
                errors.Add(ShardErrors.NoneHere(place));
            foreach (var path in paths)
            {
                try
                {
                    found.Add(ShardFile.Open(path));
                }
                catch (RefusedException refusal)
                {
                    errors.AddRange(refusal.Diagnostics);
                }
            }
        }

        var chosen = found.Count == 0 ? [] : Choose(found, errors);
        return errors.Count == 0 ? new(chosen) : throw new RefusedException([.. errors]);
    }

    /// <summary>Hidden files are passed over: macOS leaves a ._NAME beside each file that it copies to some disks.</summary>
    public static List<string> FilesIn(string place)
    {
        if (File.Exists(place))
            return [place];
        try
        {
            var files = new[] { place, Path.Combine(place, Subfolder) }
                .Where(Directory.Exists)
                .SelectMany(folder => Directory.GetFiles(folder, ShardFile.Pattern));
            return [.. files.Where(path => !Path.GetFileName(path).StartsWith('.')).Order(StringComparer.Ordinal)];
        }
        catch (Exception failure) when (Disk.Failed(failure))
        {
            throw new RefusedException(ShardErrors.CannotList(place));
        }
    }

    public ReplicateSet Read()
    {
        var replicates = new ReplicateSet();
        foreach (var shard in Shards)
            shard.AddTo(replicates);
        return replicates;
    }

    /// <summary>The job is that of most shards. Of the ways in which it was divided, the one that lacks the fewest is used.</summary>
    private static List<ShardFile> Choose(List<ShardFile> found, List<Diagnostic> errors)
    {
        var job = found.GroupBy(shard => shard.Header.Identity).MaxBy(same => same.DistinctBy(shard => shard.Header.Share).Count())!;
        var wanted = job.Key with { Version = CommandLine.Build };
        foreach (var shard in found)
        {
            if (shard.Header.Identity.DifferenceFrom(wanted) is { } difference)
                errors.Add(ShardErrors.Foreign(shard, difference));
        }

        var chosen = job.DistinctBy(shard => shard.Header.Share)
            .GroupBy(shard => shard.Header.Share.Count)
            .MinBy(same => same.Key - same.Count())!;
        var missing = Enumerable.Range(1, chosen.Key).Except(chosen.Select(shard => shard.Header.Share.Index)).ToList();
        if (missing.Count > 0)
            errors.Add(ShardErrors.Missing(missing, chosen.Key));
        return [.. chosen.OrderBy(shard => shard.Header.Share.Index)];
    }
}
