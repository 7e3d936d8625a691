namespace StudyLang.Statistics;

/// <summary>Arithmetic on vectors and flat square matrices with one entry for each coefficient.</summary>
internal static class Matrices
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var j = 0; j < a.Length; j++) sum += a[j] * b[j];
        return sum;
    }

    public static double Length(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    public static void AddMultiple(Span<double> sum, double factor, ReadOnlySpan<double> a)
    {
        for (var j = 0; j < sum.Length; j++) sum[j] += factor * a[j];
    }

    /// <summary>Adds factor · a a'.</summary>
    public static void AddOuter(Span<double> matrix, double factor, ReadOnlySpan<double> a)
    {
        for (var j = 0; j < a.Length; j++) AddMultiple(matrix.Slice(j * a.Length, a.Length), factor * a[j], a);
    }

    /// <summary>B M B, for symmetric B and M.</summary>
    public static double[] Sandwich(ReadOnlySpan<double> bread, ReadOnlySpan<double> meat, int size)
    {
        double[] result = new double[size * size], half = new double[size];
        for (var j = 0; j < size; j++)
        {
            for (var k = 0; k < size; k++) half[k] = Dot(bread.Slice(j * size, size), meat.Slice(k * size, size));
            for (var k = 0; k <= j; k++) result[(j * size) + k] = result[(k * size) + j] = Dot(half, bread.Slice(k * size, size));
        }

        return result;
    }

    public static int[] Indices(int count)
    {
        var indices = new int[count];
        for (var j = 0; j < count; j++) indices[j] = j;
        return indices;
    }
}
