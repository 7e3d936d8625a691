using Scriban.Runtime;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting.Page;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Registering;

/// <summary>The scenarios of a run on data, each by what it changes in the first.</summary>
internal static class SensitivityPlan
{
    private const int MostRows = 60;

    public static ScriptObject? Build(Protocol protocol, CanonicalPlan plan)
    {
        if (!protocol.HasData || protocol.Scenarios.Count == 1)
            return null;
        var locate = ScenarioGrid.Locator(protocol);
        var main = plan.Scenarios.ForData(locate(protocol.Scenarios[0]));
        var analysed = plan.Facts.Where(fact => fact.Kind is not ("simulate" or Parts.Simulation) && plan[fact]!.Axes.Any()).ToList();
        var rows = protocol
            .Scenarios.Skip(1)
            .Take(MostRows)
            .Select(scenario =>
            {
                var point = plan.Scenarios.ForData(locate(scenario));
                var changes = analysed
                    .Select(fact => (Fact: fact, Text: plan[fact]!.At(point)))
                    .Where(own => own.Text != plan[own.Fact]!.At(main))
                    .Select(own => Change(own.Fact, own.Text));
                return Model.Row(Report.NameOf(scenario), [changes.ToList() is [_, ..] all ? Join(" ", all) : "Nothing."]);
            });
        var others = protocol.Scenarios.Count - 1;
        return Model.Table(
            Html(
                $"Every estimator is run again in each of these scenarios. "
                    + $"The rest of this protocol describes {Code(Report.NameOf(protocol.Scenarios[0]))}."
            ),
            ["Scenario", "What differs"],
            rows,
            others > MostRows ? $"These are the first {MostRows} of {Figures.Count(others)}. The lock holds them all." : Empty
        );
    }

    private static Markup Change(Fact fact, string? text) =>
        Html($"{Model.Capital(fact.Part)}, {fact.Setting}: {(text is null ? "left out" : Code(text))}.");
}
