using System.Runtime.CompilerServices;

namespace StudyLang.Statistics;

/// <summary>
/// Standard normal and exponential draws by the ziggurat of 256 layers (Marsaglia and Tsang 2000). Layer, sign and place come from
/// separate bits of a word (Doornik 2005). docs/randomness.md defines each step, and none may change.
/// </summary>
internal static class Ziggurat
{
    private const int Layers = 256;
    private const double NormalTail = 3.6541528853610088;
    private const double ExponentialTail = 7.69711747013105;

    private static readonly double[] NormalEdges = Edges(NormalTail, 0.004928673233974655, Bell, y => Math.Sqrt(-2 * Math.Log(y)));
    private static readonly double[] NormalHeights = Array.ConvertAll(NormalEdges, Bell);
    private static readonly double[] ExponentialEdges = Edges(ExponentialTail, 0.003949659822581557, Decay, y => -Math.Log(y));
    private static readonly double[] ExponentialHeights = Array.ConvertAll(ExponentialEdges, Decay);

    public static double Normal(RandomStream stream)
    {
        var edges = NormalEdges;
        while (true)
        {
            var word = stream.NextWord();
            var layer = (int)(word % Layers);
            var x = Place(word) * edges[layer];
            if (x >= edges[layer + 1])
            {
                if (layer == 0)
                    x = BeyondNormalTail(stream);
                else if (Height(NormalHeights, layer, stream) >= Bell(x))
                    continue;
            }

            // Bit 8 becomes the sign bit: a branch on it would be mispredicted half the time.
            return BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(x) | ((word & Layers) << 55));
        }
    }

    public static double Exponential(RandomStream stream)
    {
        var edges = ExponentialEdges;
        while (true)
        {
            var word = stream.NextWord();
            var layer = (int)(word % Layers);
            var x = Place(word) * edges[layer];
            if (x < edges[layer + 1])
                return x;
            if (layer == 0)
                return ExponentialTail - Math.Log(stream.Uniform());
            if (Height(ExponentialHeights, layer, stream) < Decay(x))
                return x;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Place(ulong word) => ((long)(word >> 12) + 0.5) * (1.0 / (1L << 52));

    private static double Height(double[] heights, int layer, RandomStream stream) =>
        heights[layer] + (stream.Uniform() * (heights[layer + 1] - heights[layer]));

    /// <summary>Marsaglia (1964).</summary>
    private static double BeyondNormalTail(RandomStream stream)
    {
        while (true)
        {
            var x = -Math.Log(stream.Uniform()) / NormalTail;
            if (-2 * Math.Log(stream.Uniform()) > x * x)
                return NormalTail + x;
        }
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    private static double Decay(double x) => Math.Exp(-x);

    /// <summary>The right edges of layers of equal area, from the bottom. The first is widened to hold the area of the tail.</summary>
    private static double[] Edges(double tail, double area, Func<double, double> curve, Func<double, double> inverse)
    {
        var edges = new double[Layers + 1];
        (edges[0], edges[1]) = (area / curve(tail), tail);
        for (var i = 1; i < Layers - 1; i++)
            edges[i + 1] = inverse((area / edges[i]) + curve(edges[i]));
        return edges;
    }
}
