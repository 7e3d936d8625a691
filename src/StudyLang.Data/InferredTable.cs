using StudyLang.Plan;

namespace StudyLang.Data;

/// <summary>What a file's columns seem to be: a draft of its <c>data</c> section.</summary>
/// <param name="Sheet">The sheet that was read, if the file is a workbook.</param>
/// <param name="Columns">Those that can be declared, in the order of the file.</param>
/// <param name="Detected">As in <see cref="TableSource"/>, with the columns that were left out.</param>
internal sealed record InferredTable(string? Sheet, int RowCount, Items<InferredColumn> Columns, Items<string> Detected);

/// <param name="Type">With its levels, for a category that has few.</param>
/// <param name="HasEmptyCells">Whether it needs a <c>?</c>.</param>
internal sealed record InferredColumn(string Header, StudyType Type, bool HasEmptyCells)
{
    /// <summary>For dates whose order the column settles today, but a later version of the file might not.</summary>
    public string? DateFormat { get; init; }

    /// <summary>The codes that the file itself marks as missing values.</summary>
    public Items<string> MissingCodes { get; init; } = [];

    /// <summary>What only the user can settle, in one line that is fit for a comment. Until then the column may be refused.</summary>
    public string? Doubt { get; init; }
}
