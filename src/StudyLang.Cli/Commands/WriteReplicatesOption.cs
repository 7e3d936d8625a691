using System.CommandLine;

namespace StudyLang.Cli.Commands;

internal sealed class WriteReplicatesOption : Option<bool>
{
    public WriteReplicatesOption()
        : base("--write-replicates") => Description = "Also write each simulated replicate's estimates, to replicates.csv.";
}
