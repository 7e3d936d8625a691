using StudyLang.Data.Formats;
using StudyLang.Plan;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

public class ParquetTests
{
    private static readonly byte[] Types = FileNamed("types.parquet");

    [Theory]
    [InlineData("i8", "-1|0|1")]
    [InlineData("u8", "200|0|1")]
    [InlineData("i16", "-300|0|1")]
    [InlineData("i32", "-5|?|7")]
    [InlineData("u32", "4000000000|0|1")]
    [InlineData("f32", "0.1|?|?")]
    [InlineData("f64", "0.1|?|-2.5")]
    [InlineData("dec", "12.34|?|-0.07")]
    public void Numbers_are_read_across_row_groups(string column, string values) =>
        Assert.Equal(values, Read(Types, Number(column)).Shown(0));

    [Theory]
    [InlineData("day", "1899-12-31|?|2021-03-04")]
    [InlineData("ms", "1969-12-31|?|2021-03-04")]
    [InlineData("us", "1969-12-31|?|2021-03-04")]
    [InlineData("ns", "1969-12-31|?|2021-03-04")]
    public void Dates_and_timestamps_give_their_day(string column, string values) =>
        Assert.Equal(values, Read(Types, Date(column)).Shown(0));

    [Theory]
    [InlineData("id", "007|?|Zoë")]
    [InlineData("bytes", "a|b|c")]
    [InlineData("i64", "9007199254740993|2|3")]
    [InlineData("u64", "18446744073709551615|0|1")]
    public void Ids_keep_every_digit(string column, string values) => Assert.Equal(values, Read(Types, Text(column)).Shown(0));

    [Fact]
    public void A_uuid_is_text() => Assert.StartsWith("00112233-4455-6677-8899-aabbccddeeff|", Read(Types, Text("uuid")).Shown(0));

    [Fact]
    public void A_boolean_is_a_flag() => Assert.Equal("1|?|0", Read(Types, Flag("yes")).Shown(0));

    [Fact]
    public void Times_in_UTC_are_pointed_out() => Assert.Contains("times in UTC in \"us\"", Read(Types, Date("us")).Source.Detected);

    [Fact]
    public void Lists_and_times_of_day_are_refused() =>
        Assert.Equal("SL3111 SL3111", Refusal(Types, Number("list"), Number("clock")).Codes());

    [Fact]
    public void A_footer_that_runs_past_its_end_is_kept_from_the_library()
    {
        // A struct whose first field is a list of 127 integers, with only one there.
        byte[] file = [.. "PAR1"u8, 0x19, 0xF5, 0x7F, 1, 4, 0, 0, 0, .. "PAR1"u8];
        Assert.Throws<InvalidDataException>(() => ParquetFooter.Check(new MemoryStream(file)));
    }

    [Fact]
    public void A_library_that_does_not_come_back_is_not_waited_for()
    {
        var gate = new TaskCompletionSource<int>();
        var refusal = Assert.Throws<RefusedException>(() => Library.CallWithin(TimeSpan.Zero, "Parquet", new("a"), Blocked));
        gate.SetResult(0);
        Assert.Equal("SL3006", refusal.Diagnostics.Codes());

        int Blocked() => gate.Task.GetAwaiter().GetResult();
    }

    [Fact]
    public void A_file_that_was_cut_short_is_refused() => Assert.Equal("SL3006", Refusal(Types[..^100], Text("id")).Codes());
}
