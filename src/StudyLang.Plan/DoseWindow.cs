namespace StudyLang.Plan;

/// <summary>
/// An exposure that is one window at fixed offsets from one time a person, so that the spread of that time gives its prevalence.
/// </summary>
/// <param name="StartOffset">Days from the dose to the start of <paramref name="Span"/>.</param>
/// <param name="EndOffset">Infinite for a window with no end.</param>
internal sealed record DoseWindow(Expression Dose, TimeSpanPlan Span, double StartOffset, double EndOffset)
{
    /// <summary>Null where the term is no exposure of this form, nor the flag of its one window.</summary>
    public static DoseWindow? Of(Term term) =>
        (term as ValueTerm)?.Value.Unnamed() switch
        {
            ExposureValue value => Of(value.Exposure),
            Operation { Operator: Operator.Equal, Arguments: [var left, TextConstant { Value: not ExposurePlan.Unexposed }] }
                when left.Unnamed() is ExposureValue value => Of(value.Exposure),
            _ => null,
        };

    /// <summary>Null where the exposure is not of this form.</summary>
    public static DoseWindow? Of(ExposurePlan exposure)
    {
        if (exposure is not { Doses: null, Windows: [{ Where: null, Span: var span }] })
            return null;

        var (dose, start) = Measured(span.Start);
        var (endsFrom, end) = span.End is null ? (dose, double.PositiveInfinity) : Measured(span.End);
        return dose is not Constant && dose.Unnamed() == endsFrom.Unnamed() ? new(dose, span, start, end) : null;
    }

    /// <summary>The time that a bound is measured from, <c>dose</c> in <c>dose + 7 days</c>, and the days from it.</summary>
    public static (Expression From, double Offset) Measured(Expression bound)
    {
        var (from, step) = bound.Unnamed() switch
        {
            Operation { Operator: Operator.Add, Arguments: [var left, Constant right] } => (left, right.Value),
            Operation { Operator: Operator.Add, Arguments: [Constant left, var right] } => (right, left.Value),
            Operation { Operator: Operator.Subtract, Arguments: [var left, Constant right] } => (left, -right.Value),
            _ => (null, 0),
        };
        if (from is null)
            return (bound, 0);

        var (first, offset) = Measured(from);
        return (first, offset + Arithmetic.Round(step, bound.Type.Kind));
    }
}
