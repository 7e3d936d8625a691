using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Description;

/// <summary>
/// The less the cases' exposures overlap with the controls', the greater is sparse-data bias (Cheung et al. 2019, Figure 3).
/// </summary>
internal static class Overlaps
{
    private const int MostBins = 24;

    /// <summary>For the first exposure that is a number. Null where there is none, or no one to compare.</summary>
    public static ExposureOverlap? Of(Sample sample, List<EstimatorPlan> estimators, Evaluator evaluator)
    {
        var term = estimators
            .SelectMany(own => own.Exposure)
            .OfType<ValueTerm>()
            .FirstOrDefault(own => own.Value.Type.Kind == TypeKind.Number);
        if (term is null)
            return null;

        var values = evaluator.At(term.Value, sample.Moments).Values;
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in values)
        {
            if (double.IsFinite(value))
                (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        if (!(high - low is > 1e-100 and < 1e100))
            return null;

        // Round edges, which say nothing of the lowest or the highest person.
        var power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / MostBins)));
        var width =
            power
            * ((high - low) / MostBins / power) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
        var first = Math.Floor(low / width);
        var bins = (int)(Math.Floor(high / width) - first) + 1;
        var (cases, controls) = (new int[bins], new int[bins]);
        for (var row = 0; row < values.Length; row++)
        {
            if (double.IsFinite(values[row]))
                (sample.IsCase[row] ? cases : controls)[(int)(Math.Floor(values[row] / width) - first)]++;
        }

        return cases.Max() == 0 || controls.Max() == 0
            ? null
            : new(term.Name, new(first * width, width, [.. cases]), new(first * width, width, [.. controls]));
    }
}
