using StudyLang.Plan;

namespace StudyLang.Data;

/// <summary>What comes to light while one file is read: its problems, and what the reader found out for itself.</summary>
internal sealed class ReadingLog(string file)
{
    private readonly List<Diagnostic> problems = [];
    private readonly List<string> detected = [];

    /// <summary>The path as the user would type it.</summary>
    public string File => file;

    public Items<string> Detected => [.. detected];

    public void Detect(string phrase)
    {
        if (!detected.Contains(phrase))
            detected.Add(phrase);
    }

    public void Report(Diagnostic problem) => problems.Add(problem);

    /// <summary>For a problem after which nothing more can be read.</summary>
    public RefusedException Refusal(Diagnostic last) => new([.. problems, last]);

    /// <param name="lastRow">The number of a row that may be a total, where the format has such rows.</param>
    public void RefuseIfAnyProblem(long? lastRow = null)
    {
        if (problems.Count == 0)
            return;
        var isInLastRow = lastRow is not null && problems.TrueForAll(problem => (problem.Place as DataPlace)?.Row == lastRow);
        throw new RefusedException(isInLastRow ? [DataErrors.MaybeTotal(problems[0]), .. problems[1..]] : [.. problems]);
    }
}
