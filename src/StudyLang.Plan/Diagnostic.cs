namespace StudyLang.Plan;

internal enum Severity
{
    Error,
    Warning,
}

/// <summary>Where a mistake is.</summary>
internal abstract record Place;

/// <summary>A stretch of the study's text, in UTF-16 code units from its start.</summary>
internal sealed record TextPlace(int Start, int Length) : Place;

/// <summary>A data file, or a row or a cell of one. Rows are numbered as an editor or a spreadsheet shows them, header included.</summary>
internal sealed record DataPlace(string File, long? Row = null, string? Column = null) : Place;

/// <summary>Something to tell the user: what is wrong, where, and what to do about it.</summary>
/// <param name="Code">Stable for good: SL1 syntax, SL2 meaning, SL3 files, SL4 people and time, SL5 findings, SL6 commands.</param>
internal sealed record Diagnostic(string Code, Severity Severity, Place? Place, string Message, string Remedy)
{
    /// <summary>Text that mends the mistake when it replaces the text at <see cref="Place"/>.</summary>
    public string? Replacement { get; init; }

    public Diagnostic InScenario(string scenario) =>
        scenario.Length == 0
            ? this
            : this with
            {
                Message = $"{Message.TrimEnd('.')} (in the scenario {scenario}){(Message.EndsWith('.') ? "." : "")}",
            };
}

/// <summary>The study or its data cannot be analysed, for these reasons.</summary>
internal sealed class RefusedException(Items<Diagnostic> diagnostics)
    : Exception(string.Join('\n', diagnostics.Select(diagnostic => $"{diagnostic.Code}: {diagnostic.Message}")))
{
    public RefusedException(Diagnostic diagnostic)
        : this([diagnostic]) { }

    public Items<Diagnostic> Diagnostics { get; } = diagnostics;
}
