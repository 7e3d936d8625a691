namespace StudyLang.Engine.Results;

internal static class FlowSteps
{
    /// <summary>Adds a step that is worth showing only where it happened.</summary>
    public static void AddAny(this List<FlowStep> flow, FlowKind kind, string label, int count, string unit)
    {
        if (count > 0)
            flow.Add(new(kind, label, count, unit));
    }
}
