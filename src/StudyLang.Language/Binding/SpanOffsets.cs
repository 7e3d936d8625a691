namespace StudyLang.Language;

internal static class SpanOffsets
{
    /// <summary>Whether both ends are measured from one time, and leave nothing between them.</summary>
    public static bool IsNeverOpen(this TimeSpanPlan span)
    {
        if (span.End is null) return false;
        var (start, end) = (Measured(span.Start), Measured(span.End));
        return start.From == end.From && (end.Offset < start.Offset || (end.Offset == start.Offset && !(span.IncludesStart && span.IncludesEnd)));
    }

    private static (Expression? From, double Offset) Measured(Expression bound) => bound.Unnamed() switch
    {
        Constant constant => (null, constant.Value),
        Operation { Operator: Operator.Add, Arguments: [var from, Constant step] } => (from, step.Value),
        Operation { Operator: Operator.Subtract, Arguments: [var from, Constant step] } => (from, -step.Value),
        _ => (bound, 0),
    };
}
