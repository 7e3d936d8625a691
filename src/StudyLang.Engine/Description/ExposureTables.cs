using System.Runtime.InteropServices;
using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Description;

/// <summary>The counts behind an estimate, from which a reader can work out a crude one.</summary>
internal static class ExposureTables
{
    public static SetTable? WithinSets(Sample sample, ValueTerm exposure, Evaluator evaluator)
    {
        var column = LabelOperations.AsLevels(evaluator.At(exposure.Value, sample.Moments), exposure.Value.Type);
        if (sample.SetStarts is not { } starts || column.Labels!.Count != 2)
            return null;

        Dictionary<(int Cases, int Controls, int ExposedCases, int ExposedControls), int> patterns = [];
        for (var set = 0; set < sample.SetCount; set++)
        {
            var (cases, exposedCases, exposed) = (0, 0.0, 0.0);
            for (var row = starts[set]; row < starts[set + 1]; row++)
            {
                cases += sample.IsCase[row] ? 1 : 0;
                exposedCases += sample.IsCase[row] ? column.Values[row] : 0;
                exposed += column.Values[row];
            }

            var controls = starts[set + 1] - starts[set] - cases;
            if (double.IsNaN(exposed) || cases == 0 || controls == 0)
                continue;
            CollectionsMarshal.GetValueRefOrAddDefault(
                patterns,
                (cases, controls, (int)exposedCases, (int)(exposed - exposedCases)),
                out _
            )++;
        }

        return new(
            exposure.Value.Type.Kind == TypeKind.Flag ? exposure.Name : $"{exposure.Name}[{column.Labels[1]}]",
            [
                .. patterns
                    .Keys.Order()
                    .Select(key => new SetPattern(key.Cases, key.ExposedCases, key.Controls, key.ExposedControls, patterns[key])),
            ]
        );
    }

    public static RateTable? Rates(FollowUp followUp, ValueTerm exposure, Evaluator evaluator)
    {
        if (exposure.Value.IsSmooth())
            return null;

        var pieces = followUp.SplitAtSteps([exposure.Value], evaluator);
        var column = LabelOperations.AsLevels(evaluator.At(exposure.Value, pieces.Ends), exposure.Value.Type);
        string[] levels = [.. column.Labels!, "missing"];
        var (events, days) = (new int[levels.Length], new double[levels.Length]);
        for (var piece = 0; piece < pieces.Count; piece++)
        {
            var level = double.IsNaN(column.Values[piece]) ? levels.Length - 1 : (int)column.Values[piece];
            events[level] += pieces.IsEvent[piece] ? 1 : 0;
            days[level] += evaluator.Clock.InDays(pieces.End[piece] - pieces.Start[piece]);
        }

        return new(
            exposure.Name,
            [
                .. levels
                    .Take(days[^1] > 0 ? levels.Length : levels.Length - 1)
                    .Select((level, index) => new RateRow(level, events[index], days[index])),
            ]
        );
    }
}
