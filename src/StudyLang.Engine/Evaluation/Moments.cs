using StudyLang.Data;

namespace StudyLang.Engine.Evaluation;

/// <summary>Person-moments: rows of the population's table, each at a time on <c>t</c>.</summary>
/// <param name="Times">In ticks. Null where only values that never change are asked for.</param>
internal sealed record Moments(int[] Rows, long[]? Times = null)
{
    /// <summary>Where present, each moment also has a row of another table, whose columns can then be read.</summary>
    public RecordRows? Records { get; init; }

    public int Count => Rows.Length;

    public Moments Pick(int[] indices) =>
        new(Rows.Pick(indices), Times?.Pick(indices))
        {
            Records = Records is null
                ? null
                : new(Records.Table, Records.Rows.Pick(indices)) { DoseNumbers = Records.DoseNumbers?.Pick(indices) },
        };
}

internal sealed record RecordRows(Table Table, int[] Rows)
{
    /// <summary>Whether these are the table's rows, each once and in order, so that its columns serve as they are.</summary>
    public bool AreAll { get; init; }

    public double[]? DoseNumbers { get; init; }
}
