using System.Runtime.CompilerServices;

namespace StudyLang.Statistics;

/// <summary>
/// One column of sets that each have one case, laid out so that a vector holds the same row of four sets. A block of four is padded
/// to its longest set, and its first vector holds the cases. For a flag, sets with the same counts are held once.
/// </summary>
/// <param name="X">Scaled, less the case's value.</param>
/// <param name="Signs">+1 for a case, −1 for a control and 0 for padding.</param>
/// <param name="Copies">How many sets each one stands for.</param>
/// <param name="Starts">The first vector of each block, then the number of vectors.</param>
internal sealed record SetLanes(Workspace Workspace, RowValues X, RowValues Signs, RowValues Copies, int[] Starts, double Scale)
{
    private const int Width = RowValues.Width;
    private const int LargestCountedSet = 16;

    public int Blocks => Starts.Length - 1;

    /// <summary>Null unless every set has one case and at least one control.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SetLanes? Of(Workspace workspace, double[] x, bool[] isCase, int[] setStarts)
    {
        var sets = setStarts.Length - 1;
        if (sets < 1 || isCase.AsSpan(setStarts[0]..setStarts[sets]).Count(true) != sets)
            return null;
        var (cases, chosen, copies) = (workspace.RentIndices(sets), workspace.RentIndices(sets), workspace.Rent(sets));
        var longest = 0;
        for (var set = 0; set < sets; set++)
        {
            var (row, end) = (setStarts[set], setStarts[set + 1]);
            while (row < end && !isCase[row])
                row++;
            if (row == end || end - setStarts[set] < 2)
                return null;
            (cases[set], chosen[set], copies[set], longest) = (row, set, 1, Math.Max(longest, end - setStarts[set]));
        }

        if (longest <= LargestCountedSet && Kernels.IsFlag(x))
            copies = Count(x, setStarts, cases, longest, chosen, copies);
        var starts = new int[(RowValues.Pad(copies.Length) / Width) + 1];
        for (var place = 0; place < copies.Length; place++)
        {
            var (block, size) = (place / Width, setStarts[chosen[place] + 1] - setStarts[chosen[place]]);
            starts[block + 1] = Math.Max(starts[block + 1], starts[block] + size);
        }

        var (values, signs, largest) = (workspace.Rent(starts[^1] * Width), workspace.Rent(starts[^1] * Width), 0.0);
        values.Values.Clear();
        signs.Values.Clear();
        for (var place = 0; place < copies.Length; place++)
        {
            var (set, cell) = (chosen[place], (starts[place / Width] * Width) + (place % Width));
            var (own, centre) = (cases[set], x[cases[set]]);
            if (Math.Abs(centre) > largest)
                largest = Math.Abs(centre);
            signs[cell] = 1;
            for (var row = setStarts[set]; row < setStarts[set + 1]; row++)
            {
                if (row == own)
                    continue;
                cell += Width;
                (values[cell], signs[cell]) = (x[row] - centre, -1);
            }
        }

        return new(workspace, values, signs, copies, starts, Scaling.Apply(values, [largest]));
    }

    /// <summary>Chooses the first set with each size, number exposed and exposure of the case, and counts those like it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RowValues Count(double[] x, int[] setStarts, int[] cases, int longest, int[] chosen, RowValues copies)
    {
        Span<int> places = stackalloc int[2 * (longest + 1) * (longest + 1)];
        places.Fill(-1);
        var kinds = 0;
        for (var set = 0; set + 1 < setStarts.Length; set++)
        {
            var exposed = 0.0;
            for (var row = setStarts[set]; row < setStarts[set + 1]; row++)
                exposed += x[row];
            ref var place = ref places[(2 * (((setStarts[set + 1] - setStarts[set]) * (longest + 1)) + (int)exposed)) + (int)x[cases[set]]];
            if (place < 0)
                chosen[place = kinds++] = set;
            else
                copies[place]++;
        }

        return copies.Shorten(kinds);
    }
}
