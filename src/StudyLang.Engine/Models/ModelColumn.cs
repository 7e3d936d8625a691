using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Models;

/// <summary>One column of a model, and the name of its coefficient.</summary>
internal sealed record ModelColumn(string Name, Term Term, TermContrast Contrast, double[] Values)
{
    public TermRole Role { get; init; }

    public string? Reference { get; init; }

    public string? Subgroup { get; init; }

    public TermEstimate Estimate(Coefficient coefficient, int cases) =>
        coefficient.AsTerm(Name, Role, cases) with
        {
            Reference = Reference,
            Contrast = Contrast,
            Subgroup = Subgroup,
        };

    public ModelColumn Times(double[] other) => this with { Values = Evaluation.Columnwise.Combine(Operator.Multiply, Values, other) };
}

internal static class Coefficients
{
    public static TermEstimate AsTerm(this Coefficient coefficient, string name, TermRole role, int cases)
    {
        var status = coefficient.Status switch
        {
            FitStatus.Ok => TermStatus.Ok,
            FitStatus.Separated => TermStatus.Separated,
            FitStatus.NotConverged => TermStatus.NotConverged,
            _ => TermStatus.NotEstimable,
        };
        return new(name, role, status, coefficient.Estimate, coefficient.Se, coefficient.Lower, coefficient.Upper, coefficient.P)
        {
            Cases = cases,
        };
    }
}
