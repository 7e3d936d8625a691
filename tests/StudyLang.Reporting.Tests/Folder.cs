using System.Text;
using System.Text.Json.Nodes;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using StudyLang.Data;
using StudyLang.Engine;
using StudyLang.Engine.Results;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Reporting.Tests;

/// <summary>The output folder of a study and its tables, all in memory.</summary>
internal sealed record Folder(Protocol Protocol, StudyResults Results, RunRecord Run)
{
    /// <summary>Where present, it takes the place of <see cref="Results"/>.</summary>
    public SimulationResults? Simulation { get; init; }

    public Items<OutputFile> Files =>
        Simulation is null
            ? Outputs.For(Protocol, Results, Run)
            : [.. Outputs.For(Protocol, Simulation, Run), Outputs.Replicates(Simulation)];

    public IDocument Page => new HtmlParser(new() { IsStrictMode = true }).ParseDocument(this["report.html"]);

    public JsonNode Json => JsonNode.Parse(this["results.json"])!;

    public string this[string name] => Encoding.UTF8.GetString(Files.Single(file => file.Name == name).Content);

    /// <param name="tables">As CSV, in the order of the study's data sections.</param>
    public static Folder Of(string study, params string[] tables)
    {
        var protocol = Compile(study);
        var data = new StudyData([
            .. protocol.Main.Tables.Zip(tables, (plan, csv) =>
                TableReader.Read(plan, new MemoryStream(Encoding.UTF8.GetBytes(csv)), plan.Path.Value)
            ),
        ]);
        return new(protocol, StudyRun.Execute(protocol, data, new() { Threads = 1 }), RunOf(study));
    }

    public static Protocol Compile(string study) =>
        Compilation.Compile(study) is var compilation && compilation.Protocol is { } protocol
            ? protocol
            : throw new RefusedException(compilation.Diagnostics);

    public static RunRecord RunOf(string study) =>
        new("1.2.3", new(2025, 3, 1, 12, 0, 0, TimeSpan.Zero), "a laptop", "protocol.study", study, new string('a', 64), [], []);

    /// <summary>A CSV file's rows, each by the names of its columns.</summary>
    public List<Dictionary<string, string>> Rows(string name)
    {
        using var reader = new Microsoft.VisualBasic.FileIO.TextFieldParser(new StringReader(this[name])) { Delimiters = [","] };
        var header = reader.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (reader.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }
}

internal static class PageLookup
{
    /// <summary>The words of all that a selector finds, with plain single spaces.</summary>
    public static string Words(this IParentNode page, string selector) =>
        Plain(string.Join(' ', page.QuerySelectorAll(selector).Select(element => element.TextContent)));

    /// <summary>The cells of the first table row that starts with a label.</summary>
    public static string[] Cells(this IParentNode page, string section, string label) =>
        [
            .. page.QuerySelectorAll($"{section} tbody tr")
                .First(row => row.Words("th").StartsWith(label, StringComparison.Ordinal))
                .QuerySelectorAll("td")
                .Select(cell => Plain(cell.TextContent)),
        ];

    private static string Plain(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
