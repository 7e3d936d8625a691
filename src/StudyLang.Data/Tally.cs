using System.Text;

namespace StudyLang.Data;

/// <summary>The cells or rows that have one thing in common: how many there are, and the first few.</summary>
internal sealed class Tally
{
    private const int Kept = 3;

    private readonly List<Example> examples = [];

    public long Count { get; private set; }

    public IReadOnlyList<Example> Examples => examples;

    /// <summary>Whether further values are only counted.</summary>
    public bool IsFull => Count >= Kept;

    public Example First => examples[0];

    public long LastRow { get; private set; }

    public void Add(long row, ReadOnlySpan<byte> value) => Add(row, IsFull ? "" : Encoding.UTF8.GetString(value));

    public void Add(long row, string value = "")
    {
        LastRow = row;
        if (Count++ < Kept)
            examples.Add(new(row, value));
    }

    public sealed record Example(long Row, string Value);
}
