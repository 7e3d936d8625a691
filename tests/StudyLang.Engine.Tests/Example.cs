using System.Text;
using StudyLang.Data;
using StudyLang.Engine.Designs;
using StudyLang.Engine.Results;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Engine.Tests;

/// <summary>A study and its tables, given as text.</summary>
internal sealed class Example
{
    /// <param name="sections">The study without its opening lines.</param>
    /// <param name="tables">As CSV, in the order of the study's data sections.</param>
    public Example(string sections, params string[] tables)
    {
        var compilation = Compilation.Compile($"language 1\nstudy \"Example\" {{ seed: 1 }}\n{sections}\n");
        Protocol = compilation.Protocol ?? throw new RefusedException(compilation.Diagnostics);
        Data = new(
            Plan.Tables.Zip(tables, (plan, csv) => TableReader.Read(plan, new MemoryStream(Encoding.UTF8.GetBytes(csv)), plan.Path.Value))
                .ToList()
        );
        Analysis = new(Data, Plan.Population);
    }

    public Protocol Protocol { get; }

    public StudyPlan Plan => Protocol.Main;

    public StudyData Data { get; }

    public Analysis Analysis { get; }

    public Draw Draw(int design = 0) => Analysis.Draw(Plan, Plan.Designs[design]);

    public ScenarioResults Run(int threads = 1) => StudyRun.Execute(Protocol, Data, new() { Threads = threads }).Scenarios[0];

    public Diagnostic Refusal() => Assert.Single(Assert.Throws<RefusedException>(() => Run()).Diagnostics);

    /// <summary>The ids in each sampled set, the case's first.</summary>
    public List<string[]> Sets(int design = 0)
    {
        var sample = Draw(design).Sample!;
        var ids = Data[Plan.Population.Table.Name][Plan.Population.Id!];
        return
        [
            .. Enumerable
                .Range(0, sample.SetCount)
                .Select(set =>
                    sample
                        .Moments.Rows[sample.SetStarts![set]..sample.SetStarts[set + 1]]
                        .Select(row => ids.Labels![(int)ids.Values[row]])
                        .ToArray()
                ),
        ];
    }
}

internal static class ResultLookup
{
    public static EstimatorResults Of(this ScenarioResults results, string label) =>
        results.Estimators.Single(own => own.Estimator.Label == label);

    public static TermEstimate Term(this EstimatorResults results, string name) => results.Terms.Single(term => term.Term == name);

    public static int Count(this Items<FlowStep> flow, string label) =>
        flow.Single(step => step.Label.Contains(label, StringComparison.Ordinal)).Count;

    public static Finding Finding(this Items<Finding> findings, string code) => findings.Single(finding => finding.Code == code);

    public static string Shuffled(this string csv, int seed)
    {
        var lines = csv.Trim().Split('\n');
        new Random(seed).Shuffle(lines.AsSpan(1));
        return string.Join('\n', lines);
    }
}
