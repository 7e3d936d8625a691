using System.Security.Cryptography;
using System.Text;
using StudyLang.Cli.Running;

namespace StudyLang.Cli.Shards;

/// <summary>All that a replicate's bytes depend on. Replicates may be joined only where these are equal.</summary>
/// <param name="Version">With the commit that the program was built from.</param>
/// <param name="Plan">
/// A hash of the study's text and of the options that change it. The text counts, and not only its meaning,
/// since the order of its sections is the order of the numbers in a replicate.
/// </param>
/// <param name="Data">A hash of the hashes of the data files and code lists.</param>
internal sealed record JobIdentity(string Version, string Plan, string Data)
{
    /// <summary>One hash for all three.</summary>
    public string Key => Hash([Version, Plan, Data]);

    public static JobIdentity Of(Job job) =>
        new(
            CommandLine.Build,
            Hash([job.Command, job.Study.Text.ReplaceLineEndings("\n"), .. (job.Overrides with { Files = [] }).Arguments]),
            Hash(job.DataHashes)
        );

    /// <returns>What ends the phrase "it comes from", or null where the two are the same.</returns>
    public string? DifferenceFrom(JobIdentity wanted) =>
        Version != wanted.Version ? $"another version of studylang ({Version}, not {wanted.Version})"
        : Plan != wanted.Plan ? "another plan: the study's text, the command, `--set` or `--replicates` differed"
        : Data != wanted.Data ? "other data"
        : null;

    private static string Hash(IEnumerable<string> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))));
}
