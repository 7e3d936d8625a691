using System.Globalization;
using System.Text;
using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Sections;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Registering;

/// <summary>The page that is deposited with a registry: the plan in words, with no data.</summary>
internal static class ProtocolDocument
{
    /// <summary>Stands in every such page, and so tells one from a file that must not be replaced.</summary>
    public const string Mark = "<body class=\"studylang-protocol\">";

    /// <param name="registered">Its latest entry is this study.</param>
    /// <param name="power">Null where the study has no <c>simulate</c> section.</param>
    public static byte[] Write(Protocol protocol, StudyLock registered, SimulationResults? power, RunRecord run)
    {
        var (plan, latest) = (protocol.Main, registered.Latest);
        var page = ReportPage.Frame(plan.Header);
        page["style"] = Trusted(Templates.Style + Templates.Text("protocol.css"));
        page["version"] = run.Version;
        page["dateline"] =
            $"Study protocol, registered on {Date(registered.Entries[0])}"
            + (registered.Entries.Count > 1 ? $" and last amended on {Date(latest)}" : "");
        page["fingerprint"] = latest.Plan.Fingerprint;
        page["summary"] = Model.List(Summary(protocol));
        page["diagram"] = DesignDiagram.Stages(plan);
        page["timelines"] = Model.List(DesignDiagram.Timelines(plan));
        page["design"] = DesignSection.Build(plan, timeline: null, drawn: []);
        page["tables"] = Model.List(plan.Tables.Where(_ => protocol.HasData), Columns);
        page["analyses"] = AnalysisSettings.Build(plan);
        page["scenarios"] = SensitivityPlan.Build(protocol, latest.Plan);
        page["power"] = power is null ? null : PowerSection.Build(new(power, run), protocol.Simulated!.Main.Simulation!.Replicates);
        page["methods"] = MethodsSection.Build(
            plan,
            [
                [new("P-values are two-sided, and not corrected for multiple comparisons.")],
                plan.Bootstrap is { } bootstrap
                    ? MethodsSection.Bootstrap("the sets, cases or people that were drawn", bootstrap.Interval)
                    : [],
            ]
        );
        page["history"] = Model.List(registered.History.Index(), step => History(step.Index, step.Item.Entry, step.Item.Changes));
        page["amended"] = registered.Entries.Any(entry => entry.Amendments.Count > 0);
        page["file"] = Path.GetFileName(run.StudyFile);
        page["checklist"] = StrobeChecklist.Build(protocol);
        page["study_text"] = run.StudyText.ReplaceLineEndings("\n").TrimStart('\ufeff').TrimEnd();
        return Encoding.UTF8.GetBytes(HtmlContext.Render(Templates.Named("protocol"), page));
    }

    private static string Date(LockEntry entry) => entry.Occasion.Date.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    private static IEnumerable<ScriptObject> Summary(Protocol protocol)
    {
        var (plan, first) = (protocol.Main, protocol.Main.Estimators[0]);
        var (wording, others) = (EstimatorWording.Of(first), plan.Estimators.Count - 1);
        yield return Model.Fact("Objective", [plan.Header.Objective ?? Html($"<mark>The study states no objective.</mark>")]);
        var designs = plan.Designs.Select(own => DesignWording.Of(own.Sampling).Name).Distinct();
        yield return Model.Fact("Design", [$"{Model.Capital(string.Join("; ", designs))}."]);
        yield return Model.Fact(
            "First analysis",
            [
                Html(
                    $"The {Measure.Of(first)} of {Code(first.Design.Outcome.Name)} for {Names(first.Exposure.Select(term => term.Name))}, "
                        + $"by {wording.Name}{wording.Control(first)}, with {Figures.Percent(plan.Header.Confidence)} {wording.Limits}."
                        + $"{(others == 0 ? "" : $" {Figures.Count(others)} more {(others == 1 ? "is" : "are")} planned.")}"
                ),
            ]
        );
        if (!protocol.HasData)
            yield return Model.Fact("Data", ["None: this is a simulation study."]);
    }

    private static ScriptObject Columns(TablePlan table) =>
        Model.Table(
            Html(
                $"The columns that are read from the table {Code(table.Name)}{(table.Sheet is { } sheet ? $", on the sheet “{sheet}”" : "")}."
            ),
            ["Column", "Holds", "May be empty"],
            table.Columns.Select(column => Model.Row(Code(column.Name), [Holds(column), column.Optional ? "yes" : "no"]))
        );

    private static Markup Holds(ColumnPlan column)
    {
        var kind = column.Type switch
        {
            { Levels: { } levels } => $"One of {Quoted(levels)}; the first is the reference",
            { Kind: TypeKind.Category } => "A category, with the levels that occur",
            { Kind: TypeKind.Flag } => "Yes or no",
            { Kind: TypeKind.Day } => "A whole number of days",
            { Kind: TypeKind.Duration } => $"A duration in {column.Unit.ToString().ToLowerInvariant()}",
            _ => $"A {Files.Keywords.Of(column.Type.Kind)}",
        };
        return kind
            + (column.DateFormat is { } format ? $", as {format}" : "")
            + "."
            + (column.Header == column.Name ? "" : $" Headed “{column.Header}”.")
            + (column.MissingCodes.Count == 0 ? "" : $" Unknown where it is {Quoted(column.MissingCodes)}.");

        static string Quoted(Items<string> texts) => string.Join(", ", texts.Select(text => $"“{text}”"));
    }

    private static ScriptObject History(int index, LockEntry entry, Items<string> changes) =>
        new()
        {
            ["title"] = $"{(index == 0 ? "Registered" : "Amended")} on {Date(entry)}",
            ["reasons"] = Model.List(entry.Reasons),
            ["changes"] = Model.List(index > 0 && changes.Count == 0 ? ["The plan itself did not change."] : changes, Ticked),
            ["facts"] = Model.List([
                Model.Fact("Fingerprint", [Code(entry.Plan.Fingerprint)]),
                Model.Fact("Seal", [Code(entry.Seal)]),
                Model.Fact(
                    "Git commit",
                    [
                        entry.Occasion.Commit is { } commit
                            ? Html($"{Code(commit.Id)}{(commit.HoldsStudy ? "" : ", which does not hold the study as it was registered")}")
                            : "None",
                    ]
                ),
                Model.Fact("Program", [$"StudyLang {entry.Occasion.Version}"]),
            ]),
        };
}
