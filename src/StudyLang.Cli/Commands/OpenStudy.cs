using System.Security.Cryptography;
using StudyLang.Cli.Terminal;
using StudyLang.Data;
using StudyLang.Language;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Commands;

/// <summary>A study file that compiles.</summary>
/// <param name="File">The path as the user typed it.</param>
internal sealed record OpenStudy(string File, string Text, Protocol Protocol, Items<Diagnostic> Warnings, CodeLists CodeLists)
{
    /// <summary>What the paths in the study are relative to. Empty for the current folder.</summary>
    public string Folder => Path.GetDirectoryName(File) ?? "";

    public string? TemplateFile => Protocol.Main.Report.Template is { } path ? Path.Combine(Folder, path) : null;

    /// <summary>Of the file's bytes, when it is first asked for.</summary>
    public string Sha256
    {
        get => field ??= Convert.ToHexStringLower(SHA256.HashData(System.IO.File.ReadAllBytes(File)));
        init;
    }

    /// <summary>Compiles a study and hands it to some work. Whatever either refuses is shown at its place in the file.</summary>
    public static ExitCode Use(string file, Screen error, Action<OpenStudy> work) =>
        Use(file, StudyFile.Read, (diagnostics, source) => DiagnosticPrinter.Print(error, diagnostics, source), work);

    /// <param name="read">From the path to the study's text.</param>
    /// <param name="tell">Is given the compiler's messages, and then any refusal.</param>
    public static ExitCode Use(string file, Func<string, string> read, Action<Items<Diagnostic>, StudySource?> tell, Action<OpenStudy> work)
    {
        if (file.Length == 0)
            throw new UsageException(CommandErrors.EmptyPath("the study"));
        StudySource? source = null;
        try
        {
            var text = read(file);
            var codeLists = new CodeLists(Path.GetDirectoryName(file) ?? "");
            var compilation = Compilation.Compile(text, codeLists.Options);
            source = new StudySource(file, compilation.Source);
            tell(compilation.Diagnostics, source);
            if (compilation.Protocol is not { } protocol)
                return ExitCode.Refused;
            work(new OpenStudy(file, text, protocol, compilation.Diagnostics, codeLists));
            return ExitCode.Done;
        }
        catch (Exception failure) when (failure.GetBaseException() is RefusedException refused)
        {
            tell(refused.Diagnostics, source);
            return ExitCode.Refused;
        }
    }

    /// <returns>Null where the study names none.</returns>
    public UserTemplate? ReadTemplate() => TemplateFile is { } path ? UserTemplate.Parse(path, StudyFile.Read(path)) : null;

    /// <summary>The study with one value for each of these parameters of <c>vary</c>.</summary>
    public Protocol WithSettings(IReadOnlyDictionary<string, string> settings)
    {
        if (settings.Count == 0)
            return Protocol;
        var compilation = Compilation.Compile(Text, CodeLists.Options with { Set = settings });
        return compilation.Protocol
            ?? throw new UsageException(CommandErrors.CannotSet(compilation.Diagnostics.First(found => found.Severity == Severity.Error)));
    }
}
