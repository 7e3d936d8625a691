namespace StudyLang.Language;

/// <summary>What an expression can see besides variables, exposures and the population's columns.</summary>
/// <param name="Records">Another table, one of whose rows is at hand.</param>
internal sealed record Scope(string? Records = null)
{
    public static readonly Scope Person = new();

    /// <summary>Whether the row at hand is a dose, and so has a <c>dose_number</c>.</summary>
    public bool IsDose { get; init; }

    /// <summary>Present in a simulated column, where there may be draws.</summary>
    public DrawScope? Draws { get; init; }
}

/// <summary>Names the streams of one simulated column's draws, in the order in which they are written.</summary>
internal sealed class DrawScope(string table, string name)
{
    private int count;

    public string Table => table;

    public string NextStream() => $"{name} draw {++count}";
}
