namespace StudyLang.Language;

/// <summary>What a compilation takes besides the study's text.</summary>
internal sealed record CompileOptions
{
    /// <summary>For a parameter of <c>vary</c>, one value in place of its list, as it would be written there.</summary>
    public IReadOnlyDictionary<string, string> Set { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// Given a path as the study writes it and a header, the codes in that column. It throws a <see cref="RefusedException"/> where it
    /// cannot.
    /// </summary>
    public Func<string, string, IReadOnlyList<string>> ReadCodes { get; init; } = (_, _) => throw new RefusedException(Mistake.NoFiles());
}
