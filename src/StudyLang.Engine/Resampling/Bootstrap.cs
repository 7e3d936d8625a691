using System.Runtime.InteropServices;
using StudyLang.Engine.Designs;
using StudyLang.Engine.Models;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Resampling;

/// <summary>Resamples what a design drew. The estimators of one design see the same replicates.</summary>
internal sealed class Bootstrap(BootstrapPlan plan, double confidence, Draw draw, Streams streams, RunOptions options)
{
    /// <summary>
    /// Past this many units the jackknife leaves them out in groups, which estimates the same skewness at a bounded cost.
    /// </summary>
    private const int JackknifeGroups = 1000;

    private const int Bins = 40;

    private readonly int units = draw.Units.Count;

    public EstimatorResults AddTo(EstimatorResults results, IModel model)
    {
        if (results.Terms.All(term => term.Status != TermStatus.Ok))
            return results;

        var (task, shown) = ($"{draw.Design.Name} {results.Estimator.Label}", $"Bootstrap of {results.Estimator.Label}");
        var streamOf = streams.Of(draw.Design, "bootstrap");
        var replicates = Refit($"bootstrap {task}", shown, plan.Replicates, model, replicate => Resample(streamOf(replicate)));
        var jackknife =
            plan.Interval == BootstrapInterval.Bca
                ? Refit($"jackknife {task}", $"{shown}, jackknife", Math.Min(units, JackknifeGroups), model, LeaveOut)
                : [];
        if (replicates is null || jackknife is null)
            return results;

        Items<TermEstimate> terms =
        [
            .. results.Terms.Select(
                (term, index) =>
                    term.Status != TermStatus.Ok
                        ? term
                        : term with
                        {
                            Bootstrap = Summarise(
                                term.Estimate,
                                Array.ConvertAll(replicates, own => own[index]),
                                Array.ConvertAll(jackknife, own => own[index])
                            ),
                        }
            ),
        ];
        return results with
        {
            Terms = terms,
            Bootstrap = new(plan.Replicates, plan.Interval, draw.Units.Name),
            Findings = [.. results.Findings, .. terms.SelectMany(Troubles)],
        };
    }

    private double[][]? Refit(string task, string shown, int count, IModel model, Func<int, int[]> copiesFor) =>
        options.Replicates(task, shown, count, replicate => MemoryMarshal.AsBytes<double>(model.Refit(copiesFor(replicate))).ToArray())
            is { } records
            ? Array.ConvertAll(records, bytes => MemoryMarshal.Cast<byte, double>(bytes).ToArray())
            : null;

    private int[] Resample(RandomStream random)
    {
        var copies = new int[units];
        for (var i = 0; i < units; i++)
            copies[random.Below(units)]++;
        return copies;
    }

    private int[] LeaveOut(int group) => [.. Enumerable.Range(0, units).Select(unit => unit % JackknifeGroups == group ? 0 : 1)];

    private BootstrapEstimate Summarise(double estimate, double[] replicates, double[] jackknife)
    {
        var distribution = new BootstrapDistribution(replicates);
        var (lower, upper) = plan.Interval switch
        {
            BootstrapInterval.Percentile => distribution.Percentile(confidence),
            BootstrapInterval.Bca => distribution.Bca(estimate, jackknife, confidence),
            _ => distribution.NormalTheory(estimate, confidence),
        };
        return new(distribution.Se, lower, upper, distribution.Separated, distribution.Failed, Bin(distribution.Finite));
    }

    private static Histogram Bin(double[] rising)
    {
        if (rising.Length == 0)
            return new(0, 1, []);
        var width = (rising[^1] - rising[0]) / Bins;
        if (width < 1e-9 * Math.Abs(rising[0]) || width == 0)
            return new(rising[0] - 0.005, 0.01, [rising.Length]);

        var counts = new int[Bins];
        foreach (var value in rising)
            counts[Math.Min(Bins - 1, (int)((value - rising[0]) / width))]++;
        return new(rising[0], width, [.. counts]);
    }

    private IEnumerable<Finding> Troubles(TermEstimate term)
    {
        if (term.Bootstrap is not { } own)
            yield break;
        if (own.Failed > 0)
            yield return Findings.ReplicatesFailed(term.Term, own.Failed, plan.Replicates);
        if (own.Separated > 0)
            yield return Findings.ReplicatesSeparated(term.Term, own.Separated, plan.Replicates);
        if (double.IsNaN(own.Lower))
            yield return Findings.NoBootstrapLimits(term.Term, plan.Interval);
    }
}
