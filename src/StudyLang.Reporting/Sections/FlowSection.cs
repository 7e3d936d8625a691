using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>The flow diagram: for each outcome, one trunk from the file to those under study, and a branch for each design.</summary>
internal static class FlowSection
{
    public static ScriptObject Build(Report report) => new()
    {
        ["diagrams"] = Model.List(report.Main.Designs.GroupBy(design => design.Eligibility), designs => new ScriptObject
        {
            ["outcome"] = Names(designs.Select(design => design.Design.Outcome.Name).Distinct()),
            ["trunk"] = Model.List(Stages(report, designs.Key)),
            ["branches"] = Model.List(designs, design => new ScriptObject
            {
                ["title"] = DesignSection.Title(report, design.Design),
                ["stages"] = Model.List(Stages(report, design.Sampling is [.., { Kind: FlowKind.Total }] ? design.Sampling : Closed(design))),
            }),
        }),
        ["notes"] = Model.List(
            report.Main.Designs.SelectMany(design => design.Findings.Select(finding => (design.Design.Name, Finding: finding)))
                .GroupBy(found => found.Finding, found => found.Name),
            same => Html($"{(report.Main.Designs.Count > 1 ? Html($"{Names(same)}: ") : null)}{WarningsSection.Note(report, same.Key)}")),
    };

    /// <summary>A design's steps, ending in what it holds.</summary>
    private static List<FlowStep> Closed(DesignResults design)
    {
        const string Label = "For analysis";
        List<FlowStep> steps =
        [
            .. design.Sampling,
            new(FlowKind.Total, Label, design.Size.Cases, "cases"),
            new(FlowKind.Total, Label, design.Size.Controls, DesignWording.Of(design.Design.Sampling).Others),
        ];
        if (design.Size.Sets is { } sets) steps.Add(new(FlowKind.Total, Label, sets, "sets"));
        return steps;
    }

    /// <summary>Each run of steps of one kind is a box: totals on the line of flow, and the others beside it.</summary>
    private static IEnumerable<ScriptObject> Stages(Report report, IReadOnlyList<FlowStep> steps)
    {
        for (var next = 0; next < steps.Count;)
        {
            var kind = steps[next].Kind;
            var run = steps.Skip(next).TakeWhile(step => step.Kind == kind).ToList();
            next += run.Count;
            yield return new()
            {
                ["kind"] = Files.Keywords.Of(kind),
                ["lines"] = Model.List(run.GroupBy(step => step.Label), same => new ScriptObject
                {
                    ["label"] = same.Key,
                    ["count"] = string.Join(", ", same.Select(step => report.Counts.Of(step.Count, step.Unit))),
                }),
            };
        }
    }
}
