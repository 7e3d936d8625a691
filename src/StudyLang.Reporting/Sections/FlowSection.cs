using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>The flow diagram: for each outcome, one trunk from the file to those under study, and a branch for each design.</summary>
internal static class FlowSection
{
    public static ScriptObject? Build(Report report) =>
        !report.Shows(Plot.Flow)
            ? null
            : new() { ["diagrams"] = Model.List(report.Main.Designs.GroupBy(design => design.Eligibility), designs => new ScriptObject
                {
                    ["outcome"] = Names(designs.Select(design => design.Design.Outcome.Name).Distinct()),
                    ["trunk"] = Model.List(Stages(designs.Key)),
                    ["branches"] = Model.List(designs, design => new ScriptObject
                    {
                        ["title"] = DesignSection.Title(report.Plan, design.Design),
                        ["stages"] = Model.List(Stages(Closed(design))),
                    }),
                }), ["records"] = Model.List(report.Main.Designs.SelectMany(design => design.Records).Distinct(), records => new ScriptObject
                {
                    ["table"] = records.Table,
                    ["use"] =
                        records.Use.StartsWith("Outcome ", StringComparison.Ordinal)
                        || records.Use.StartsWith("Exposure ", StringComparison.Ordinal)
                            ? records.Use
                            : Code(records.Use),
                    ["stages"] = Model.List(Stages(records.Steps)),
                }) };

    /// <summary>A design's steps, ending in what it holds.</summary>
    private static Items<FlowStep> Closed(DesignResults design)
    {
        if (design.Sampling.Any(step => step.Kind != FlowKind.Removed))
            return design.Sampling;
        var cases = design.Design.Outcome.Recurrent ? "events" : "cases";
        FlowStep[] others = DesignWording.Of(design.Design.Sampling).Others is { } name
            ? [new(FlowKind.Noted, name, design.Size.Controls, name)]
            : [];
        return [.. design.Sampling, new(FlowKind.Noted, cases, design.Size.Cases, cases), .. others];
    }

    /// <summary>Each total is a box on the line of flow, and each run of other steps a box beside it.</summary>
    private static IEnumerable<ScriptObject> Stages(IReadOnlyList<FlowStep> steps)
    {
        var lines = FlowWording.Lines(steps);
        for (var next = 0; next < lines.Count; )
        {
            var kind = lines[next].Kind;
            var run = kind == FlowKind.Total ? [lines[next]] : lines.Skip(next).TakeWhile(line => line.Kind == kind).ToList();
            next += run.Count;
            yield return new()
            {
                ["kind"] = Files.Keywords.Of(kind),
                ["lines"] = Model.List(run, line => new ScriptObject { ["label"] = Ticked(line.Label), ["count"] = line.Count }),
            };
        }
    }
}
