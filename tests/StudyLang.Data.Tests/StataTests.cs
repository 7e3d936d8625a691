using StudyLang.Data.Stata;
using StudyLang.Plan;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

public class StataTests
{
    private static readonly ColumnPlan[] Infert =
    [
        Text("stratum"),
        Flag("case"),
        Number("spont"),
        Category("induced", "0", "1", "2"),
        Number("age"),
        Category("educ_txt"),
        Date("visit"),
    ];

    public static TheoryData<string> Releases =>
        [.. from release in new[] { 114, 117, 118, 119 } from order in new[] { "little", "big" } select $"types_{release}_{order}.dta"];

    [Theory]
    [InlineData("infert_v12.dta")]
    [InlineData("infert_v14.dta")]
    public void A_real_study_equals_its_text_table(string file)
    {
        var table = Read(FileNamed(file), Infert);
        Assert.Equal(248, table.RowCount);
        Assert.Equal(Read(FileNamed("infert.csv"), Infert).Shown(), table.Shown());
        Assert.Equal(table.Shown(), Read(Gzipped(FileNamed(file)), Infert).Shown());
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Every_type_is_read_in_every_release_and_byte_order(string file) =>
        Assert.Equal(
            "-127|-32767|-2147483647|0.1|0.1|Zoë|a long text|male|1959-12-31|1959-12-31|1959m12"
                + " / 0|0|0|?|?|?|?|female|?|?|?"
                + " / 100|32740|2147483620|-20000000|-1E+300|007|a long text|?|2021-03-04|2021-03-04|2021m3",
            Read(
                    FileNamed(file),
                    Number("i8"),
                    Number("i16"),
                    Number("i32"),
                    Number("f32"),
                    Number("f64"),
                    Text("name"),
                    Text("note"),
                    Category("sex"),
                    Date("day"),
                    Date("clock"),
                    Text("month")
                )
                .Shown()
        );

    // The first observation of these files starts with a byte, an int, a long, a float and a double.
    [Theory]
    [InlineData(0, "65", "66", "7F")]
    [InlineData(1, "7FE5", "7FE6", "7FFF")]
    [InlineData(3, "7FFFFFE5", "7FFFFFE6", "7FFFFFFF")]
    [InlineData(7, "7F000000", "7F000800", "7F00D000")]
    [InlineData(11, "7FE0000000000000", "7FE0010000000000", "7FE01A0000000000")]
    public void Each_type_has_its_missing_codes(int offset, string plain, string a, string z)
    {
        var name = offset switch
        {
            0 => "i8",
            1 => "i16",
            3 => "i32",
            7 => "f32",
            _ => "f64",
        };
        foreach (var (bits, shown) in new[] { (plain, "empty"), (a, "\".a\""), (z, "\".z\"") })
        {
            var file = FileNamed("types_118_big.dta");
            Convert.FromHexString(bits).CopyTo(file, file.AsSpan().IndexOf("<data>"u8) + 6 + offset);
            Assert.StartsWith("?|", Read(file, Number(name)).Shown(0));
            Assert.Contains($"{shown} in row 1", Refusal(file, Number(name).Required()).Single().Message);
        }
    }

    [Theory]
    [InlineData(".a")]
    [InlineData("refused")]
    public void A_lettered_missing_value_can_be_declared_unknown(string code) =>
        Assert.Equal([3], Read(FileNamed("labels_117.dta"), Flag("smoker") with { MissingCodes = [code] }).Columns[0].UnknownRows);

    [Fact]
    public void A_flag_follows_its_labels() => Assert.Equal("1|0|?|?|?", Read(FileNamed("labels_117.dta"), Flag("smoker")).Shown(0));

    [Fact]
    public void Levels_are_declared_by_label_or_by_code_but_not_both()
    {
        var file = FileNamed("labels_117.dta");
        Assert.Equal("yes|no|?|?|?", Read(file, Category("smoker", "no", "yes")).Shown(0));
        Assert.Equal("1|2|?|?|?", Read(file, Category("smoker", "2", "1")).Shown(0));
        Assert.Equal("SL3209", Refusal(file, Category("smoker", "yes", "2")).Codes());
    }

    [Fact]
    public void A_labelled_code_among_numbers_is_pointed_out()
    {
        var file = FileNamed("labels_117.dta");
        Assert.Contains("labels such as \"unknown\" in \"age\", read as their codes", Read(file, Number("age")).Source.Detected);
        Assert.Equal("30|?|41|52|63", Read(file, Number("age") with { MissingCodes = ["unknown"] }).Shown(0));
    }

    [Fact]
    public void A_count_of_months_never_passes_for_days() =>
        Assert.Equal("SL3211", Refusal(FileNamed("types_118_little.dta"), Date("month", "days since 1960-01-01")).Codes());

    [Fact]
    public void An_id_too_long_for_a_float_is_refused() =>
        Assert.Equal("SL3210", Refusal(FileNamed("types_118_little.dta"), Text("f32")).Codes());

    // 1 January 2021 is day 22,281, and 27 leap seconds precede it.
    [Theory]
    [InlineData(26, "2020-12-31 23:59:59")]
    [InlineData(27, "2021-01-01")]
    public void Leap_seconds_are_taken_out(int seconds, string shown) =>
        Assert.Equal(shown, DtaTimes.CellOf(((22_281 * 86_400.0) + seconds) * 1000, DtaTimes.Of("%tC")).ToString());

    [Fact]
    public void A_file_cut_at_any_byte_is_refused()
    {
        var file = FileNamed("labels_117.dta");
        for (var length = 11; length < file.Length; length++)
            Assert.Equal("SL3006", Refusal(file[..length], Number("age")).Codes());
    }

    [Fact]
    public void An_untagged_file_cut_in_its_observations_is_refused() =>
        Assert.Equal("SL3006", Refusal(FileNamed("infert_v12.dta")[..8000], Infert).Codes());
}
