namespace StudyLang.Statistics;

/// <summary>Arithmetic on vectors and flat square matrices with one entry for each coefficient.</summary>
internal static class Matrices
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var j = 0; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }

    public static double Length(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    public static double[] Unit(double[] a)
    {
        var length = Length(a);
        return Array.ConvertAll(a, value => value / length);
    }

    /// <summary>
    /// A vector's coordinates in an orthonormal basis, and what is left of it. Gram-Schmidt is done twice, so that even a small
    /// remainder is orthogonal to the basis.
    /// </summary>
    public static (double[] Along, double[] Left) Split(double[] vector, List<double[]> basis)
    {
        double[] along = new double[basis.Count],
            left = [.. vector];
        for (var pass = 0; pass < 2; pass++)
        {
            for (var k = 0; k < basis.Count; k++)
            {
                var part = Dot(basis[k], left);
                along[k] += part;
                AddMultiple(left, -part, basis[k]);
            }
        }

        return (along, left);
    }

    public static void AddMultiple(Span<double> sum, double factor, ReadOnlySpan<double> a)
    {
        for (var j = 0; j < sum.Length; j++)
            sum[j] += factor * a[j];
    }

    /// <summary>Adds factor · a a'.</summary>
    public static void AddOuter(Span<double> matrix, double factor, ReadOnlySpan<double> a)
    {
        for (var j = 0; j < a.Length; j++)
            AddMultiple(matrix.Slice(j * a.Length, a.Length), factor * a[j], a);
    }

    /// <summary>B M B, for symmetric B and M.</summary>
    public static double[] Sandwich(ReadOnlySpan<double> bread, ReadOnlySpan<double> meat, int size)
    {
        double[] result = new double[size * size],
            half = new double[size];
        for (var j = 0; j < size; j++)
        {
            for (var k = 0; k < size; k++)
                half[k] = Dot(bread.Slice(j * size, size), meat.Slice(k * size, size));
            for (var k = 0; k <= j; k++)
                result[(j * size) + k] = result[(k * size) + j] = Dot(half, bread.Slice(k * size, size));
        }

        return result;
    }

    public static int[] Indices(int count)
    {
        var indices = new int[count];
        for (var j = 0; j < count; j++)
            indices[j] = j;
        return indices;
    }
}
