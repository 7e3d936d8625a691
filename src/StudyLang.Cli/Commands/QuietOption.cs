using System.CommandLine;

namespace StudyLang.Cli.Commands;

internal sealed class QuietOption : Option<bool>
{
    public QuietOption()
        : base("--quiet", "-q") => Description = "Print only errors and warnings.";
}
