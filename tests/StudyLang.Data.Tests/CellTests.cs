using StudyLang.Plan;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

public class CellTests
{
    [Theory]
    [InlineData("1|-2.5|+3|.5|5.|1e3|1.5E-2|−4|-0", "1|-2.5|3|0.5|5|1000|0.015|-4|0")]
    [InlineData("0,5|12,25|3", "0.5|12.25|3")]
    [InlineData("1,234|0.5", "1234|0.5")]
    [InlineData("1,234|0,5", "1.234|0.5")]
    [InlineData("1.234|0,5", "1234|0.5")]
    [InlineData("1,234,567.5|1,234", "1234567.5|1234")]
    [InlineData("1.234.567,5|12", "1234567.5|12")]
    [InlineData("1 234|1'234|1\u00A0234|1\u202F234|12,34,567", "1234|1234|1234|1234|1234567")]
    [InlineData("NA|.|NULL|N/A|#N/A|nan|| 7 ", "?|?|?|?|?|?|?|7")]
    public void Numbers_are_read_in_any_spelling(string cells, string values) =>
        Assert.Equal(values, Read(ColumnX(cells), Number("x")).Shown(0));

    [Theory]
    [InlineData("12 kg", "SL3202")]
    [InlineData("<5", "SL3202")]
    [InlineData("Inf", "SL3202")]
    [InlineData("1e999", "SL3202")]
    [InlineData("1,23,4", "SL3202")]
    [InlineData("-", "SL3202")]
    [InlineData("1,234|5", "SL3203")]
    [InlineData("0.5|0,5", "SL3204")]
    public void A_doubtful_number_is_refused(string cells, string code) => Assert.Equal(code, Refusal(ColumnX(cells), Number("x")).Codes());

    [Fact]
    public void A_declared_decimal_mark_settles_the_doubt()
    {
        Assert.Contains("decimal:", Refusal(ColumnX("1,234"), Number("x")).Single().Remedy);
        Assert.Equal("1.234|2000", Read(ColumnX("1,234|2.000"), Number("x") with { DecimalMark = ',' }).Shown(0));
        Assert.Equal("1234|2", Read(ColumnX("1,234|2.000"), Number("x") with { DecimalMark = '.' }).Shown(0));
        Assert.Equal("SL3204", Refusal(ColumnX("0,5"), Number("x") with { DecimalMark = '.' }).Codes());
    }

    [Theory]
    [InlineData("2021-03-04|1899-12-31|2020-02-29", null, "2021-03-04|1899-12-31|2020-02-29")]
    [InlineData("2021-03-04 23:59:59|2021-03-04T00:00:00Z|2021-03-04T23:30:00.5-08:00", null, "2021-03-04|2021-03-04|2021-03-04")]
    [InlineData("03MAR2021|3 March 2021|Mar 3, 2021|03-mar-2021", null, "2021-03-03|2021-03-03|2021-03-03|2021-03-03")]
    [InlineData("2021/3/4|20210304|04MAR2021:10:00:00", null, "2021-03-04|2021-03-04|2021-03-04")]
    [InlineData("03/04/2021|13/04/2021", null, "2021-04-03|2021-04-13")]
    [InlineData("3/4/2021 9:30 PM|4/13/2021", null, "2021-03-04|2021-04-13")]
    [InlineData("03.04.2021", "dd.MM.yyyy", "2021-04-03")]
    [InlineData("03/04/2021", "MM/dd/yyyy", "2021-03-04")]
    [InlineData("03/04/29|03/04/30", "dd/MM/yy from 1930", "2029-04-03|1930-04-03")]
    [InlineData("3042021", "ddMMyyyy", "2021-04-03")]
    [InlineData("33117", "excel", "1990-09-01")]
    [InlineData("-1|366", "days since 1960-01-01", "1959-12-31|1961-01-01")]
    public void Dates_are_read_in_any_spelling(string cells, string? format, string values) =>
        Assert.Equal(values, Read(ColumnX(cells), Date("x", format)).Shown(0));

    [Theory]
    [InlineData("2021-02-29", null, "SL3211")]
    [InlineData("13/04/2021", "MM/dd/yyyy", "SL3211")]
    [InlineData("03/04/2021|05/06/2021", null, "SL3212")]
    [InlineData("13/04/2021|04/13/2021", null, "SL3213")]
    [InlineData("33117", null, "SL3214")]
    [InlineData("13/04/21", null, "SL3215")]
    [InlineData("2021-03-04", "whenever", "SL3216")]
    public void A_doubtful_date_is_refused(string cells, string? format, string code) =>
        Assert.Equal(code, Refusal(ColumnX(cells), Date("x", format)).Codes());

    [Theory]
    [InlineData("03/04/2021")]
    [InlineData("33117")]
    public void A_date_that_the_file_does_not_settle_asks_for_a_format(string cell) =>
        Assert.Contains("format:", Refusal(ColumnX(cell), Date("x")).Single().Remedy);

    [Fact]
    public void Flags_are_read_in_any_letter_case() =>
        Assert.Equal("1|0|1|0|1|0|1|0|1|?", Read(ColumnX("1|0|TRUE|False|yes|NO|Y|n|1.0|NA"), Flag("x")).Shown(0));

    [Fact]
    public void Two_is_no_flag() => Assert.Equal("SL3207", Refusal(ColumnX("1|2"), Flag("x")).Codes());

    [Fact]
    public void Levels_match_whatever_their_case_and_keep_their_declared_order()
    {
        var column = Read(ColumnX("F| m |M|f"), Category("x", "m", "f")).Columns[0];
        Assert.Equal(["m", "f"], column.Labels);
        Assert.Equal([1, 0, 0, 1], column.Values);
    }

    [Fact]
    public void A_declared_level_is_never_missing() =>
        Assert.Equal("NA|EU|?", Read(ColumnX("NA|EU|NULL"), Category("x", "EU", "NA")).Shown(0));

    [Fact]
    public void Levels_from_the_data_are_in_natural_order() =>
        Assert.Equal(["<25", "25-34", "100+"], Read(ColumnX("100+|25-34|<25"), Category("x")).Columns[0].Labels);

    [Fact]
    public void Ids_keep_their_leading_zeros_and_are_in_ordinal_order()
    {
        var column = Read(ColumnX("7|007|10|=\"07\"|7"), Text("x")).Columns[0];
        Assert.Equal(["007", "07", "10", "7"], column.Labels);
        Assert.Equal([3, 0, 2, 1, 3], column.Values);
    }

    [Fact]
    public void An_id_that_R_wrote_with_an_exponent_is_the_same_id() =>
        Assert.Equal(["100000", "12"], Read(ColumnX("1e+05|100000|1.2E+01"), Text("x")).Columns[0].Labels);

    [Fact]
    public void Codes_that_were_held_as_fractions_are_still_codes()
    {
        var table = Read(ColumnX("1.000000e+00|0,0"), Flag("x"), Category("y", "1", "0") with { Header = "x" });
        Assert.Equal("1|1 / 0|0", table.Shown());
    }

    [Fact]
    public void Full_width_digits_are_digits() =>
        Assert.Equal(
            "12|12|1.5|2021-03-04",
            Read("a,b,c,d\n１２,１２,１．５,２０２１／３／４\n", Text("a"), Category("b", "12"), Number("c"), Date("d")).Shown()
        );

    [Fact]
    public void A_spreadsheets_error_is_no_id_or_level() =>
        Assert.Equal("SL3217 SL3217", Refusal("a,b\n#REF!,#NAME?\n", Text("a"), Category("b")).Codes());

    [Fact]
    public void A_word_among_numbered_ids_is_pointed_out() =>
        Assert.Contains(
            "only whole numbers in \"x\", except \"inf\"",
            Read(ColumnX(string.Join('|', Enumerable.Range(1, 30)) + "|inf"), Text("x")).Source.Detected
        );

    [Fact]
    public void A_fault_in_the_last_row_alone_may_be_a_total() =>
        Assert.Contains("total", Refusal("id,ill\n1,1\n2,1\nTotal,2\n", Text("id"), Flag("ill")).Single().Remedy);

    [Fact]
    public void Ids_that_a_spreadsheet_rounded_are_refused() => Assert.Equal("SL3210", Refusal(ColumnX("1.23457E+15"), Text("x")).Codes());

    [Fact]
    public void Missing_codes_are_told_apart_from_empty_cells()
    {
        var column = Read(ColumnX("-9||4|Unknown|-9.0"), Number("x") with { MissingCodes = ["-9", "unknown"] }).Columns[0];
        Assert.Equal([double.NaN, double.NaN, 4, double.NaN, double.NaN], column.Values);
        Assert.Equal([0, 3, 4], column.UnknownRows);
    }

    [Fact]
    public void Durations_become_days() =>
        Assert.Equal("730.5", Read(ColumnX("2"), new ColumnPlan("x", StudyType.Duration, false) { Unit = TimeUnit.Years }).Shown(0));

    [Fact]
    public void A_day_is_whole() => Assert.Equal("SL3205", Refusal(ColumnX("2.5"), new ColumnPlan("x", StudyType.Day, false)).Codes());

    [Fact]
    public void All_faults_come_at_once_with_their_places_and_counts()
    {
        var faults = Refusal(
            "id,age,sex\n1,a,f\n,b,male\n3,c,m\n4,d,m\n",
            Text("id").Required(),
            Number("age"),
            Category("sex", "f", "m"),
            Date("born")
        );
        Assert.Equal("SL3101 SL3201 SL3202 SL3208", faults.Codes());
        Assert.Equal(new DataPlace("people.csv", 3, "id"), faults[1].Place);
        Assert.Equal(
            "Column \"age\" has something other than a number in 4 cells: \"a\" in row 2, \"b\" in row 3, \"c\" in row 4 and 1 more.",
            faults[2].Message
        );
    }
}
