using System.CommandLine;
using System.Text;
using StudyLang.Cli.Output;
using StudyLang.Cli.Terminal;
using StudyLang.Plan;

namespace StudyLang.Cli.Commands;

/// <summary>Copies out one of the folders of specs/examples, which are built into the program.</summary>
internal sealed class ExampleCommand : StudyCommand
{
    private const string Study = "protocol.study";

    private readonly Shell shell;
    private readonly Argument<string?> name = new("NAME")
    {
        Description = "The example. Without it, they are listed.",
        HelpName = "NAME",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly FolderOption folder = new("--out", "Where the copy goes. By default, a new folder with the example's name.");

    public ExampleCommand(Shell shell)
        : base("example", "Copy an example study, with its data.")
    {
        this.shell = shell;
        name.CompletionSources.Add(_ => Files().Select(example => example.Key));
        Add(name);
        Add(folder);
    }

    public override IReadOnlyList<Example> Examples => [new("Copy a real study to try", "matched-case-control"), new("List them", "")];

    protected override ExitCode Execute(ParseResult parsed)
    {
        var examples = Files();
        if (parsed.GetValue(name) is not { } wanted)
        {
            var table = new TextTable(new("example"), new("title"));
            foreach (var example in examples)
                table.Add(example.Key, Title(example.First(file => file.Name == Study)));
            table.Print(shell.Output);
            return ExitCode.Done;
        }

        if (!examples.Contains(wanted))
            throw new UsageException(CommandErrors.NotAChoice("The example", wanted, examples.Select(known => known.Key)));
        var path = folder.Read(parsed) ?? wanted;
        Copy([.. examples[wanted]], path);
        shell.Output.Line($"Copied to {path}. To run it:");
        shell.Output.Line(new Text($"  studylang run {ShellWords.Quote(Path.Combine(path, Study))}", Style.Bold));
        return ExitCode.Done;
    }

    private static void Copy(List<EmbeddedFile> files, string path)
    {
        Items<Diagnostic> taken =
        [
            .. files.Select(file => Path.Combine(path, file.Name)).Where(Path.Exists).Select(CommandErrors.ExampleWouldReplace),
        ];
        if (taken.Count > 0)
            throw new RefusedException(taken);
        Disk.Change(path, () =>
        {
            using var staging = Staging.Claim(path);
            foreach (var file in files)
                staging.Write(file.Name, file.Read());
            staging.Swap([], files.Select(file => file.Name));
        });
    }

    /// <summary>Without compiling the study, which may need files that have not been copied yet.</summary>
    private static string Title(EmbeddedFile study) =>
        Encoding.UTF8.GetString(study.Read()).Split('\n').First(line => line.StartsWith("study ", StringComparison.Ordinal)).Split('"')[1];

    private static ILookup<string, EmbeddedFile> Files() =>
        typeof(ExampleCommand)
            .Assembly.GetManifestResourceNames()
            .Order(StringComparer.Ordinal)
            .Select(resource =>
                resource.Split('/', '\\') is ["examples", var example, var file] ? new EmbeddedFile(resource, example, file) : null
            )
            .OfType<EmbeddedFile>()
            .ToLookup(file => file.Example);

    private sealed record EmbeddedFile(string Resource, string Example, string Name)
    {
        public byte[] Read()
        {
            using var stream = typeof(ExampleCommand).Assembly.GetManifestResourceStream(Resource)!;
            var content = new byte[stream.Length];
            stream.ReadExactly(content);
            return content;
        }
    }
}
