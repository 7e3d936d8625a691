using StudyLang.Engine.Results;
using StudyLang.Reporting.Page;

namespace StudyLang.Reporting.Wording;

/// <param name="Count">Such as "63 sets (63 cases, 252 controls)".</param>
internal sealed record FlowLine(FlowKind Kind, string Label, string Count);

internal static class FlowWording
{
    /// <summary>
    /// A step that only names what it counts, such as "Cases", says what the total before it is made of, and joins its line.
    /// </summary>
    public static List<FlowLine> Lines(IReadOnlyList<FlowStep> steps)
    {
        List<FlowLine> lines = [];
        for (var next = 0; next < steps.Count; )
        {
            var step = steps[next];
            var parts = steps.Skip(next + 1).TakeWhile(part => IsPart(part) && (step.Kind == FlowKind.Total || IsPart(step))).ToList();
            next += parts.Count + 1;
            var (whole, rest) = (Text(step), string.Join(", ", parts.Select(Text)));
            lines.Add(
                IsPart(step) && parts.Count > 0
                    ? new(FlowKind.Total, "For analysis", $"{whole}, {rest}")
                    : new(step.Kind, step.Label, parts.Count == 0 ? whole : $"{whole} ({rest})")
            );
        }

        return lines;

        string Text(FlowStep step) => Counts.Of(step.Count, step.Unit);
    }

    private static bool IsPart(FlowStep step) =>
        step.Kind == FlowKind.Noted && step.Label.Equals(step.Unit, StringComparison.OrdinalIgnoreCase);
}
