using StudyLang.Engine.Evaluation;

namespace StudyLang.Engine.Models;

/// <summary>The numbers that a fit is given.</summary>
/// <param name="X">One array for each column.</param>
/// <param name="Units">Each row's resampling unit.</param>
internal sealed record ModelRows(double[][] X, bool[] IsCase, int[] Units)
{
    /// <summary>Where each set or table starts, and then the end.</summary>
    public int[]? SetStarts { get; init; }

    /// <summary>Whether each set lies within a resampling unit and is copied whole. Otherwise its rows are copied within it.</summary>
    public bool SetsAreDrawn { get; init; }

    /// <summary>With <see cref="End"/>, each row's piece of follow-up, in ticks.</summary>
    public long[]? Start { get; init; }

    public long[]? End { get; init; }

    public int[]? Strata { get; init; }

    public double[]? Offsets { get; init; }

    /// <summary>Whether each row's person is in the subcohort.</summary>
    public bool[]? IsMember { get; init; }

    public ModelRows Pick(int[] rows, int[]? setStarts) =>
        new(Array.ConvertAll(X, column => column.Pick(rows)), IsCase.Pick(rows), Units.Pick(rows))
        {
            SetStarts = setStarts,
            SetsAreDrawn = SetsAreDrawn,
            Start = Start?.Pick(rows),
            End = End?.Pick(rows),
            Strata = Strata?.Pick(rows),
            Offsets = Offsets?.Pick(rows),
            IsMember = IsMember?.Pick(rows),
        };

    /// <summary>The rows of a bootstrap replicate. A set that is drawn twice counts as two.</summary>
    public ModelRows Resample(int[] copies)
    {
        var starts = SetStarts ?? [0, Units.Length];
        List<int> rows = new(Units.Length),
            newStarts = new(starts.Length) { 0 };
        for (var set = 0; set < starts.Length - 1; set++)
        {
            for (var turn = SetsAreDrawn ? copies[Units[starts[set]]] : 1; turn > 0; turn--)
            {
                for (var row = starts[set]; row < starts[set + 1]; row++)
                {
                    for (var copy = SetsAreDrawn ? 1 : copies[Units[row]]; copy > 0; copy--)
                        rows.Add(row);
                }

                if (rows.Count > newStarts[^1])
                    newStarts.Add(rows.Count);
            }
        }

        var resampled = Pick([.. rows], SetStarts is null ? null : [.. newStarts]);
        return IsMember is null ? resampled : resampled with { Units = AsPeopleOfTheirOwn(rows, copies) };
    }

    /// <summary>A subcohort's weights count people, so each copy of a person is another one.</summary>
    private int[] AsPeopleOfTheirOwn(List<int> rows, int[] copies)
    {
        var firsts = new int[copies.Length];
        for (var unit = 1; unit < copies.Length; unit++)
            firsts[unit] = firsts[unit - 1] + copies[unit - 1];
        var people = new int[rows.Count];
        for (var i = 0; i < people.Length; i++)
            people[i] = i > 0 && rows[i] == rows[i - 1] ? people[i - 1] + 1 : firsts[Units[rows[i]]];
        return people;
    }
}
