namespace StudyLang.Language;

/// <summary>What can be said of spans with no data, where their ends are measured from the same times.</summary>
internal static class SpanOffsets
{
    /// <summary>Whether both ends are measured from one time, and leave nothing between them.</summary>
    public static bool IsNeverOpen(this TimeSpanPlan span) => Start(span, wholeDays: false).IsNoEarlierThan(End(span, wholeDays: false));

    /// <summary>Whether some spans together hold every moment of another, for everyone.</summary>
    public static bool IsCoveredBy(this TimeSpanPlan span, IReadOnlyList<TimeSpanPlan> others, bool wholeDays)
    {
        var (reached, end) = (Start(span, wholeDays), End(span, wholeDays));
        for (var step = 0; step < others.Count; step++)
        {
            var ends = others
                .Where(other => reached.IsNoEarlierThan(Start(other, wholeDays)))
                .Select(other => End(other, wholeDays))
                .ToList();
            if (ends.Exists(own => own is null || own.IsNoEarlierThan(end)))
                return true;
            if (ends.Where(own => own!.From == reached.From).MaxBy(own => own!.Rank) is not { } further)
                break;
            if (reached.IsNoEarlierThan(further))
                break;
            reached = further;
        }

        return false;
    }

    /// <summary>The time that a bound is measured from, which is none for a constant, and the days from it.</summary>
    public static (Expression? From, double Offset) Measured(Expression bound) =>
        DoseWindow.Measured(bound) switch
        {
            (Constant constant, var offset) => (null, constant.Value + offset),
            var (from, offset) => (from.Unnamed(), offset),
        };

    private static Edge Start(TimeSpanPlan span, bool wholeDays) => EdgeAt(span.Start, justAfter: !span.IncludesStart, wholeDays);

    private static Edge? End(TimeSpanPlan span, bool wholeDays) => span.End is null ? null : EdgeAt(span.End, span.IncludesEnd, wholeDays);

    private static Edge EdgeAt(Expression bound, bool justAfter, bool wholeDays)
    {
        var (from, offset) = Measured(bound);
        return new(from, wholeDays && justAfter ? (offset + 1, false) : (offset, justAfter));
    }

    /// <summary>A cut in time, just before or just after a moment.</summary>
    private sealed record Edge(Expression? From, (double Offset, bool JustAfter) Rank)
    {
        /// <param name="other">Null for the end of a span that has none.</param>
        public bool IsNoEarlierThan(Edge? other) => other is not null && From == other.From && Rank.CompareTo(other.Rank) >= 0;
    }
}
