namespace StudyLang.Engine.Evaluation;

/// <summary>Person-moments: rows of the population's table, each at a time on <c>t</c>.</summary>
/// <param name="Times">In ticks. Null where only values that never change are asked for.</param>
internal sealed record Moments(int[] Rows, long[]? Times = null)
{
    public int Count => Rows.Length;

    public Moments Pick(int[] indices) => new(Rows.Pick(indices), Times?.Pick(indices));
}
