using System.Globalization;

namespace StudyLang.Cli.Shards;

/// <summary>One of several equal parts of a job: every <paramref name="Count"/>th replicate, of every scenario.</summary>
/// <param name="Index">From 1.</param>
internal sealed record Share(int Index, int Count)
{
    /// <summary>The highest index of a job array that Slurm allows by default.</summary>
    public const int Most = 1000;

    public static Share Whole { get; } = new(1, 1);

    /// <summary>For the name of a file.</summary>
    public string Name => $"{Index}-of-{Count}";

    /// <returns>Null unless the text is I/N, with I from 1 to N.</returns>
    public static Share? Parse(string text) =>
        text.Split('/') is [var first, var second]
        && Number(first) is > 0 and var index
        && Number(second) is <= Most and var count
        && index <= count
            ? new(index, count)
            : null;

    /// <summary>Rising numbers as runs, such as "1-3,7", which is also how Slurm takes them.</summary>
    public static string Ranges(IEnumerable<int> rising) =>
        string.Join(
            ',',
            rising
                .Select((number, place) => (Number: number, Run: number - place))
                .GroupBy(item => item.Run, item => item.Number)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    /// <param name="replicate">From zero.</param>
    public bool Includes(int replicate) => replicate % Count == Index - 1;

    public override string ToString() => $"{Index}/{Count}";

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
