using System.IO.Compression;
using StudyLang.Plan;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

public class WorkbookTests
{
    private static readonly ColumnPlan Id = Text("id").Required();

    [Fact]
    public void An_empty_row_that_could_be_a_person_is_refused() =>
        Assert.Equal("SL3114", Refusal(FileNamed("book.xlsx"), Date("born")).Codes());

    [Theory]
    [InlineData("book.xlsx")]
    [InlineData("book_1904.xlsx")]
    [InlineData("book_1904.xls")]
    public void Both_date_systems_give_the_same_values(string file) =>
        Assert.Equal(
            "007|1969-12-31|0.1|1 / Zoë|2021-03-04|?|0",
            Read(FileNamed(file), Id, Date("born"), Number("weight"), Flag("ill")).Shown()
        );

    [Fact]
    public void What_was_found_is_stated_and_rows_keep_their_numbers()
    {
        var source = Read(FileNamed("book.xlsx"), Id, Flag("ill")).Source;
        Assert.Equal(
            [
                "the sheet \"People\" of an Excel workbook",
                "the header in row 3, below a title",
                "1 empty row, left out",
                "1 hidden row, read with the rest",
            ],
            source.Detected
        );
        Assert.Equal((4, 6), (source.RowNumber(0), source.RowNumber(1)));
    }

    [Theory]
    [InlineData("book.xlsx", "2021-03-04|?")]
    [InlineData("book_1904.xlsx", "2025-03-05|?")]
    public void A_bare_number_is_a_date_only_on_request_and_in_the_workbooks_system(string file, string dates)
    {
        Assert.Equal("SL3214", Refusal(FileNamed(file), Id, Date("serial")).Codes());
        Assert.Equal(dates, Read(FileNamed(file), Date("serial", "excel"), Id).Shown(0));
    }

    [Fact]
    public void Of_several_sheets_that_fit_one_must_be_named()
    {
        var (file, plan) = (FileNamed("faults.xlsx"), PlanOf(Number("n")));
        Assert.Equal("SL3016", Refusal(file, plan).Codes());
        Assert.Equal("3", Read(file, plan with { Sheet = "2021" }).Shown());
        Assert.Equal("SL3015", Refusal(file, plan with { Sheet = "other" }).Codes());
    }

    [Fact]
    public void Only_a_workbook_has_sheets() =>
        Assert.Equal("SL3013", Refusal("n\n1\n"u8.ToArray(), PlanOf(Number("n")) with { Sheet = "a" }).Codes());

    [Fact]
    public void Cells_that_only_seem_to_hold_a_value_are_refused()
    {
        var faults = Refusal(FileNamed("faults.xlsx"), Number("error"), Number("formula"), Text("merged"), Date("time"), Text("long"));
        Assert.Equal("SL3113 SL3112 SL3202 SL3211 SL3210", faults.Codes());
        Assert.Equal([2, 3, 2, 2, 2], faults.Select(fault => ((DataPlace)fault.Place!).Row));
        Assert.Contains("in 1 cell: \"#DIV/0!\" in row 2", faults[2].Message);
    }

    [Theory]
    [InlineData("book.xlsx")]
    [InlineData("book_1904.xls")]
    public void A_workbook_that_was_cut_short_is_refused(string file) =>
        Assert.Equal("SL3006", Refusal(FileNamed(file)[..3000], Text("id")).Codes());

    [Fact]
    public void A_workbook_that_states_too_large_a_part_is_refused_unread()
    {
        var file = FileNamed("book.xlsx");
        var entry = file.AsSpan().LastIndexOf("xl/styles.xml"u8) - 46;
        BitConverter.GetBytes(Limits.BytesInMemory + 1).CopyTo(file, entry + 24);
        Assert.Equal("SL3010", Refusal(file, Text("id")).Codes());
    }

    [Fact]
    public void A_sheet_that_claims_more_rows_than_Excel_has_is_refused()
    {
        // The DIMENSIONS record: its type and length, the first row, and then the last.
        var file = FileNamed("book_1904.xls");
        BitConverter.GetBytes(int.MaxValue).CopyTo(file, file.AsSpan().IndexOf((ReadOnlySpan<byte>)[0, 2, 14, 0]) + 8);
        Assert.Equal("SL3006", Refusal(file, Id).Codes());
    }

    [Fact]
    public void Another_archive_is_no_workbook()
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
            zip.CreateEntry("people.csv");
        Assert.Contains("ZIP archive", Refusal(file.ToArray(), Text("id")).Single().Message);
    }
}
