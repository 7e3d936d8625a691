using System.CommandLine;
using StudyLang.Cli.Commands;
using StudyLang.Cli.Terminal;
using StudyLang.Data;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Cli.Writing;

internal sealed class InitCommand : StudyCommand
{
    private const string UsualName = "protocol.study",
        Help = "studylang init --help";

    private readonly Screen output;
    private readonly Argument<string?> data = new("FILE")
    {
        Description = "A data file whose columns the study declares. Without it, the study simulates its data.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> design = new("--design")
    {
        Description = $"The kind of study: {string.Join(", ", Designs)}.",
        HelpName = "KIND",
    };
    private readonly Option<string> sheet = new("--sheet") { Description = "The sheet, where FILE is a workbook.", HelpName = "NAME" };
    private readonly Option<string> target = new("--out")
    {
        Description = $"The study file to write. By default, {UsualName}.",
        HelpName = "STUDY",
    };

    public InitCommand(Shell shell)
        : base("init", "Start a study of some design. No file is ever replaced.")
    {
        output = shell.Output;
        design.CompletionSources.Add([.. Designs]);
        Add(data);
        foreach (var option in (Option[])[design, sheet, target])
            Add(option);
    }

    public override IReadOnlyList<Example> Examples =>
        [
            new("Start a study that simulates at once", "--design nested_case_control"),
            new("Start one for your own file", "people.csv --design cohort"),
        ];

    private static IEnumerable<string> Designs => Catalogue.Of(SignatureKind.Design).Select(signature => signature.Name);

    protected override ExitCode Execute(ParseResult parsed)
    {
        var (kind, file, path) = (Kind(parsed.GetValue(design)), parsed.GetValue(data), StudyPath(parsed.GetValue(target)));
        if (file is "")
            throw new UsageException(CommandErrors.EmptyPath("the data"));
        if (file is null && parsed.GetValue(sheet) is not null)
            throw Usage("`--sheet` needs a FILE.");
        if (file?.EndsWith(".study", StringComparison.OrdinalIgnoreCase) == true)
            throw Usage($"FILE is a table of data. To name the study, write `--out {ShellWords.Quote(file)}`.");
        if (Path.Exists(path))
            throw new RefusedException(WritingErrors.StudyExists(path));

        var starter = Embedded.Text($"starters/{kind}");
        var text = file is null
            ? starter
            : new Draft(starter, TableReader.Infer(file, parsed.GetValue(sheet)), FromStudy(file, path)).Write();
        StudySaving.Create(path, text);

        var study = ShellWords.Quote(path);
        output.Line(new Text($"Wrote {path}.", Style.Good), " Next:");
        if (file is null)
        {
            output.Line($"  studylang simulate {study}");
        }
        else
        {
            output.Line("  Open it, and settle each point that is marked DECIDE or Decide.");
            output.Line($"  studylang check {study} --with-data");
            output.Line($"  studylang run {study}");
        }

        return ExitCode.Done;
    }

    private static UsageException Usage(string mistake) => new(CommandErrors.WrongUsage(mistake, Help));

    private static string Kind(string? written)
    {
        if (written is null)
            throw Usage($"`init` needs `--design` with one of {string.Join(", ", Designs)}.");
        var kind = written.Replace('-', '_');
        return Designs.Contains(kind) ? kind : throw new UsageException(CommandErrors.NotAChoice("`--design`", written, Designs));
    }

    private static string StudyPath(string? written) =>
        written switch
        {
            null => UsualName,
            "" => throw new UsageException(CommandErrors.EmptyPath("`--out`")),
            _ when Directory.Exists(written) || Path.EndsInDirectorySeparator(written) => Path.Combine(written, UsualName),
            _ => written,
        };

    /// <summary>The data's path as the study must give it.</summary>
    private static string FromStudy(string file, string study)
    {
        var path = Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(study))!, file).Replace(Path.DirectorySeparatorChar, '/');
        return Spelt.CanBeQuoted(path)
            ? path
            : throw Usage("A study cannot name a file with these quotes or line ends in its path. Rename it.");
    }
}
