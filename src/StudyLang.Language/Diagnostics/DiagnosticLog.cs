namespace StudyLang.Language;

/// <summary>Collects what there is to say about one study, each thing once.</summary>
internal sealed class DiagnosticLog
{
    /// <summary>A text with more errors than this is hardly a study, and nobody would read on.</summary>
    public const int MostErrors = 200;

    private readonly List<Diagnostic> diagnostics = [];
    private readonly HashSet<Diagnostic> seen = [];

    public int Errors { get; private set; }

    public bool IsFull => Errors >= MostErrors;

    public void Add(Diagnostic diagnostic)
    {
        if (IsFull || !seen.Add(diagnostic))
            return;
        diagnostics.Add(diagnostic);
        if (diagnostic.Severity == Severity.Error)
            Errors++;
    }

    /// <summary>Adds an error, and returns the null that stands for a result which has been complained of.</summary>
    public T? Refuse<T>(Diagnostic diagnostic)
        where T : class
    {
        Add(diagnostic);
        return null;
    }

    public Items<Diagnostic> InFileOrder()
    {
        var ordered = diagnostics.OrderBy(diagnostic => (diagnostic.Place as TextPlace)?.Start).ToList();
        if (IsFull)
            ordered.Add(Mistake.TooManyMistakes(ordered[^1].Place));
        return [.. ordered];
    }
}
