namespace StudyLang.Data;

/// <summary>A value for each row, as <see cref="Plan.TypeKind"/> lays down, and NaN where it is missing. Never changed once made.</summary>
/// <param name="Labels">
/// For a text or a category, what the values index. In a table they are distinct, and their order does not depend on that of the rows:
/// ordinal for a text, and for a category as declared or else natural.
/// </param>
internal sealed record Column(double[] Values, IReadOnlyList<string>? Labels = null)
{
    /// <summary>The rows, rising, whose cell held one of the column's <c>missing:</c> codes.</summary>
    public int[] UnknownRows { get; init; } = [];
}
