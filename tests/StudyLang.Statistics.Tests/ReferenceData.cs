using System.Globalization;

namespace StudyLang.Statistics.Tests;

/// <summary>A table of numbers that one of the R scripts in <c>Reference</c> wrote.</summary>
internal sealed class ReferenceData(string name)
{
    private readonly string[][] lines = Read(name);

    public double[][] X => [this["x1"], this["x2"], this["x3"]];

    public bool[] IsCase => Flags("case");

    public int[] SetStarts => [.. Whole("set").Distinct().Select(set => Array.IndexOf(Whole("set"), set)), lines.Length - 1];

    public RiskIntervals Intervals => new(Times("start"), Times("end"), IsCase, null);

    public double[] this[string column] => [.. lines.Skip(1).Select(line => Number(line[Array.IndexOf(lines[0], column)]))];

    public static string[][] Read(string name) =>
        [
            .. File.ReadLines(Repository.PathTo("tests", "StudyLang.Statistics.Tests", "Reference", name + ".csv"))
                .Select(line => line.Split(',')),
        ];

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public int[] Whole(string column) => Array.ConvertAll(this[column], value => (int)value);

    public bool[] Flags(string column) => Array.ConvertAll(this[column], value => value == 1);

    private long[] Times(string column) => Array.ConvertAll(this[column], value => (long)value);
}
