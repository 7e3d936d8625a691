namespace StudyLang;

/// <summary>A study or its data was refused.</summary>
public sealed class StudyException : Exception
{
    internal StudyException(IReadOnlyList<StudyDiagnostic> diagnostics)
        : base(string.Join('\n', diagnostics)) => Diagnostics = diagnostics;

    /// <summary>Every mistake that was found, with any warnings among them.</summary>
    public IReadOnlyList<StudyDiagnostic> Diagnostics { get; }
}
