namespace StudyLang.Language;

/// <summary>What an expression can see besides variables, exposures and the population's columns.</summary>
/// <param name="Records">Another table, one of whose rows is at hand.</param>
internal sealed record Scope(string? Records = null)
{
    public static readonly Scope Person = new();
}
