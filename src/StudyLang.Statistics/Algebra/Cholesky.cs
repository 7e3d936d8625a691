namespace StudyLang.Statistics;

/// <summary>
/// A = L D L' for chosen rows and columns of a symmetric matrix (Golub and Van Loan 2013, section 4.1). It can be used again.
/// </summary>
internal sealed class Cholesky(int size)
{
    /// <summary>A column is aliased where earlier ones leave less than this share of its sum of squares.</summary>
    private const double AliasTolerance = 1e-12;

    /// <summary>L below the diagonal and D on it, by place among the chosen columns.</summary>
    private readonly double[] factor = new double[size * size];
    private readonly double[] work = new double[size];
    private readonly int[] chosen = new int[size];
    private int count;

    public double LogDeterminant
    {
        get
        {
            var sum = 0.0;
            for (var a = 0; a < count; a++)
                sum += Math.Log(factor[(a * size) + a]);
            return sum;
        }
    }

    /// <summary>Whether the matrix is positive definite on these columns.</summary>
    public bool Factor(ReadOnlySpan<double> matrix, ReadOnlySpan<int> columns)
    {
        for (count = 0; count < columns.Length; count++)
        {
            var column = columns[count];
            if (!(Eliminate(matrix, column) > 1e-15 * Math.Abs(matrix[(column * size) + column])))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Factors the columns in order, passing over each that is a combination of earlier ones, and gives those that it kept.
    /// </summary>
    /// <param name="gross">Each diagonal entry before means were subtracted from it, which is what its rounding error grows with.</param>
    public int[] Independent(
        ReadOnlySpan<double> matrix,
        ReadOnlySpan<double> gross,
        ReadOnlySpan<int> columns,
        List<(int Column, int[] With)> aliases
    )
    {
        count = 0;
        foreach (var column in columns)
        {
            var pivot = Eliminate(matrix, column);
            factor.AsSpan(count * size, count).CopyTo(work);
            SubstituteBack();
            var magnitude = gross[column];
            for (var a = 0; a < count; a++)
                magnitude += work[a] * work[a] * gross[chosen[a]];
            if (pivot > AliasTolerance * magnitude)
            {
                count++;
                continue;
            }

            List<int> with = [];
            for (var a = 0; a < count; a++)
            {
                if (work[a] * work[a] * matrix[chosen[a] * (size + 1)] > AliasTolerance * magnitude)
                    with.Add(chosen[a]);
            }

            aliases.Add((column, [.. with]));
        }

        return chosen[..count];
    }

    /// <summary>Solves A x = b on the chosen columns; x is zero on the others. The two may be the same memory.</summary>
    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        for (var a = 0; a < count; a++)
        {
            var sum = b[chosen[a]];
            for (var c = 0; c < a; c++)
                sum -= factor[(a * size) + c] * work[c];
            work[a] = sum;
        }

        for (var a = 0; a < count; a++)
            work[a] /= factor[(a * size) + a];
        SubstituteBack();
        x[..size].Clear();
        for (var a = 0; a < count; a++)
            x[chosen[a]] = work[a];
    }

    /// <summary>The inverse on the chosen columns, and zero on the others.</summary>
    public void Invert(Span<double> inverse)
    {
        inverse.Clear();
        for (var a = 0; a < count; a++)
        {
            var row = inverse.Slice(chosen[a] * size, size);
            row[chosen[a]] = 1;
            Solve(row, row);
        }
    }

    /// <summary>Fills the next row of the factor, and gives its pivot.</summary>
    private double Eliminate(ReadOnlySpan<double> matrix, int column)
    {
        var row = factor.AsSpan(count * size, count + 1);
        var pivot = matrix[(column * size) + column];
        for (var a = 0; a < count; a++)
        {
            var earlier = factor.AsSpan(a * size, a + 1);
            var sum = matrix[(column * size) + chosen[a]];
            for (var c = 0; c < a; c++)
                sum -= work[c] * earlier[c];
            (work[a], row[a]) = (sum, sum / earlier[a]);
            pivot -= sum * row[a];
        }

        chosen[count] = column;
        return row[count] = pivot;
    }

    private void SubstituteBack()
    {
        for (var a = count - 1; a > 0; a--)
        {
            for (var c = 0; c < a; c++)
                work[c] -= factor[(a * size) + c] * work[a];
        }
    }
}
