using Scriban.Runtime;
using StudyLang.Reporting.Page;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Simulation;

/// <summary>
/// A table for each scenario, as the partial template "tables" shows them. Where there are many, the reader unfolds them.
/// </summary>
internal static class ScenarioTables
{
    private const int MostOpen = 4,
        MostTables = 100;

    /// <param name="subject">Opens each caption.</param>
    /// <param name="file">Where all the values are.</param>
    public static ScriptObject Of(
        IEnumerable<PerformanceRow> rows,
        string subject,
        string file,
        Func<Markup, List<PerformanceRow>, ScriptObject> table
    )
    {
        var scenarios = rows.GroupBy(row => Report.NameOf(row.Scenario)).ToList();
        var tables = Model.List(scenarios.Take(MostTables), own =>
            table($"{subject}{(own.Key.Length == 0 ? "" : $" with {own.Key}")}.", [.. own])
        );
        var open = scenarios.Count <= MostOpen;
        return new()
        {
            ["open"] = open ? tables : [],
            ["folded"] = open ? [] : tables,
            ["summary"] = $"A table for each of {Figures.Count(tables.Count)} scenarios",
            ["note"] =
                (scenarios.Count > MostTables ? $"Only the first {MostTables} scenarios have a table. " : "")
                + $"All values are in {file}.",
        };
    }

    public static Markup Label(PerformanceRow row) => Html($"{row.Estimator} <small>{row.Term.Term}</small>");
}
