using System.Globalization;

namespace StudyLang.Statistics.Tests;

/// <summary>Cases and a base series, for an exposure in the seven days after a dose. Terms are sex, region 2 and region 3.</summary>
internal sealed record CaseBaseSample(bool[] Exposed, DoseWindows Windows, BaseSeries Series, double[][] CaseTerms, double[][] BaseTerms)
{
    public const long Day = 1_000_000_000;

    public static CaseBaseSample Read(string name)
    {
        var rows = File.ReadLines(Repository.PathTo("tests", "StudyLang.Statistics.Tests", "Prevalence", "Data", name + ".csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cell =>
                (
                    Exit: Ticks(cell[0]),
                    Case: cell[1] == "1",
                    End: Ticks(cell[2]),
                    Dose: Ticks(cell[3]),
                    Base: cell[6] == "1",
                    Terms: new double[] { cell[4] == "1" ? 1 : 0, cell[5] == "2" ? 1 : 0, cell[5] == "3" ? 1 : 0 }
                )
            )
            .ToArray();
        var (cases, members) = (rows.Where(row => row.Case).ToArray(), rows.Where(row => row.Base).ToArray());
        return new(
            [.. cases.Select(row => row.Dose >= row.Exit - (7 * Day) && row.Dose < row.Exit)],
            WeekBefore([.. cases.Select(row => row.Exit)]),
            new([.. members.Select(row => Math.Min(row.Dose, row.End))], [.. members.Select(row => row.Dose != BaseSeries.Never)]),
            [.. Enumerable.Range(0, 3).Select(k => cases.Select(row => row.Terms[k]).ToArray())],
            [.. Enumerable.Range(0, 3).Select(k => members.Select(row => row.Terms[k]).ToArray())]
        );
    }

    public static DoseWindows WeekBefore(long[] times) => new([.. times.Select(time => time - (7 * Day))], times);

    public static int[] Strata(double[][] terms) => [.. terms[0].Select((sex, i) => (int)(sex + (2 * terms[1][i]) + (4 * terms[2][i])))];

    public FirstStep Fit(string model, int origin = 0) =>
        model switch
        {
            "gamma" => GammaPrevalence.Fit(Windows, Series, origin * Day, Day),
            "empirical" => EmpiricalPrevalence.Fit(Windows, Series),
            "stratified" => StratifiedPrevalence.Fit(Windows, Strata(CaseTerms), Series, Strata(BaseTerms)),
            _ => ModelledPrevalence.Fit(Windows, CaseTerms, Series, BaseTerms, model == "logistic_cox"),
        };

    private static long Ticks(string cell) =>
        cell.Length == 0 ? BaseSeries.Never : (long)(decimal.Parse(cell, CultureInfo.InvariantCulture) * Day);
}
