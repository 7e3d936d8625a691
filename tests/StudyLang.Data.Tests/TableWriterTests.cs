using System.Text;
using CsCheck;
using StudyLang.Plan;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

public class TableWriterTests
{
    private const double Missing = double.NaN;

    [Fact]
    public void Headers_formats_units_and_missing_codes_are_those_of_the_plan()
    {
        var table = TableOf(
            (Text("id"), new([1, 0, 2], ["007", "a, \"b\"", "=1+1"])),
            (
                Date("seen", "dd/MM/yyyy") with
                {
                    Header = "Seen on",
                    MissingCodes = ["-9"],
                },
                new([31, Missing, Missing]) { UnknownRows = [2] }
            ),
            (new("age", StudyType.Duration, true) { Unit = TimeUnit.Weeks }, new([14, 3.5, Missing])),
            (Flag("ill"), new([1, 0, Missing]))
        );
        Assert.Equal(
            "id,Seen on,age,ill\n\"a, \"\"b\"\"\",01/02/1970,2,1\n007,,0.5,0\n'=1+1,-9,,\n",
            Encoding.UTF8.GetString(Written(table))
        );
        Assert.Equal(table.Shown(), ReadBack(table).Shown());
        Assert.Equal([2], ReadBack(table).Columns[1].UnknownRows);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("dd/MM/yyyy")]
    [InlineData("M-d-yyyy")]
    [InlineData("yyyy.dd.MM")]
    [InlineData("ddMMyyyy")]
    [InlineData("%d%b%Y")]
    [InlineData("MMM d, yyyy")]
    [InlineData("dd MMMM yy from 1950")]
    [InlineData("yyMMdd from 1950")]
    [InlineData("yy-MMM-dd from 1950")]
    [InlineData("yyyy-MM-dd HH:mm")]
    [InlineData("excel")]
    [InlineData("days since 1960-01-01")]
    public void Dates_come_back_in_every_format(string? format)
    {
        double[] days = [.. Enumerable.Range(0, 3000).Select(step => -40_000.0 + (31 * step))];
        Assert.Equal(days, ReadBack(TableOf((Date("x", format), new(days)))).Columns[0].Values);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(',')]
    public void Numbers_come_back_to_the_last_bit(char? mark) =>
        Fuzz.Check(
            Gen.OneOf(Gen.Double.Where(double.IsFinite), Gen.Int[-9999, 9999].Select(count => count / 1000.0), Gen.Const(Missing)).Array[
                0,
                9
            ],
            values => Assert.Equal(values, ReadBack(TableOf((Number("x") with { DecimalMark = mark }, new(values)))).Columns[0].Values)
        );

    [Fact]
    public void Durations_come_back_in_any_unit() =>
        Fuzz.Check(Gen.Select(Gen.Enum<TimeUnit>(), Gen.Double[-40_000, 40_000].Select(Days.Snap).Array[0, 9]), sample =>
            Assert.Equal(
                sample.Item2,
                ReadBack(TableOf((new("x", StudyType.Duration, false) { Unit = sample.Item1 }, new(sample.Item2)))).Columns[0].Values
            )
        );

    [Fact]
    public void Texts_come_back_as_they_were() => Fuzz.Check(Gen.String[Gen.Char["ab1é,;|\"'=+-@"], 1, 6].Array[1, 5], texts =>
        {
            var table = TableOf((Text("x"), new([.. texts.Select((_, row) => (double)row)], texts)));
            Assert.Equal(table.Shown(), ReadBack(table).Shown());
        });

    [Fact]
    public void A_row_of_missing_values_stays_a_row() =>
        Assert.Equal("NA|?", ReadBack(TableOf((Category("x", "NA"), new([0, Missing], ["NA"])))).Shown(0));

    [Fact]
    public void A_value_that_would_come_back_as_another_is_refused()
    {
        Assert.Equal("SL3017", Assert.Throws<RefusedException>(() => Written(TableOf((Text("x"), new([0], ["NA"]))))).Diagnostics.Codes());
        Assert.Throws<RefusedException>(() => Written(TableOf((Number("x"), new([double.PositiveInfinity])))));
    }

    private static Table TableOf(params (ColumnPlan Plan, Column Column)[] columns) =>
        new(
            PlanOf([.. columns.Select(column => column.Plan)]),
            columns[0].Column.Values.Length,
            [.. columns.Select(column => column.Column)],
            new("simulated", "", [], row => row + 1)
        );

    private static byte[] Written(Table table)
    {
        using var file = new MemoryStream();
        TableWriter.Write(table, table.Plan, file);
        return file.ToArray();
    }

    private static Table ReadBack(Table table) => Read(Written(table), table.Plan);
}
