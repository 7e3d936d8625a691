using System.Text;
using StudyLang.Plan;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

public class TextTableTests
{
    private const string Clean = "id,age,town\n007,1.5,Århus\n8,,Oslo\n";
    private const string Values = "007|1.5|Århus / 8|?|Oslo";

    private static readonly ColumnPlan[] Columns = [Text("id").Required(), Number("age"), Text("town")];

    public static TheoryData<string, bool> Encodings =>
        new()
        {
            { "utf-8", false },
            { "utf-8", true },
            { "utf-16", false },
            { "utf-16", true },
            { "utf-16BE", false },
            { "utf-16BE", true },
            { "utf-32", true },
            { "windows-1252", false },
        };

    internal static byte[] Encoded(string text, string name, bool marked) =>
        (CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name)).GetBytes(marked ? "\uFEFF" + text : text);

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Every_encoding_gives_the_same_values(string encoding, bool marked)
    {
        var bytes = Encoded(Clean, encoding, marked);
        Assert.Equal(Values, Read(bytes, Columns).Shown());
        Assert.Equal(Values, Read(Gzipped(bytes), Columns).Shown());
    }

    [Theory]
    [InlineData("id;age;town\n007;1,5;Århus\n8;;Oslo\n")]
    [InlineData("id\tage\ttown\n007\t1.5\tÅrhus\n8\t\tOslo\n")]
    [InlineData("id|age|town\n007|1.5|Århus\n8||Oslo\n")]
    [InlineData("sep=;\nid;age;town\n007;1,5;Århus\n8;;Oslo\n")]
    [InlineData("id,age,town\r\n007,1.5,Århus\r\n8,,Oslo\r\n")]
    [InlineData("id,age,town\r007,1.5,Århus\r8,,Oslo")]
    [InlineData("id,age,town\r\r\n007,1.5,Århus\r\r\n8,,Oslo\r\r\n\u001A")]
    [InlineData("\"id\",\"age\",\"town\"\n\"007\",\"1,5\",\"Århus\"\n\"8\",\"\",\"Oslo\"\n")]
    [InlineData("Cohort, 2021\n\nid,age,town\n007,1.5,Århus\n8,,Oslo\n")]
    [InlineData("Cohort,,\n,,\nid,age,town\n007,1.5,Århus\n,,\n\n8,,Oslo\n,,\n")]
    [InlineData("id,age,town,,\n007,1.5,Århus,,\n8,,Oslo,,\n")]
    [InlineData("id,age,town\n007,1.5,Århus,\n8,,Oslo,\n")]
    [InlineData(" ID , Age\u00A0,TOWN\n 007 , \"1.5\" ,Århus\n8,NA,Oslo \n")]
    [InlineData("\"\",town,note,age,id\n1,Århus,\"a, \"\"b\"\"\nc\",1.5,=\"007\"\n2,Oslo,5\" tall,.,\"=\"\"8\"\"\"\n")]
    public void Every_spelling_gives_the_same_values(string text) => Assert.Equal(Values, Read(text, Columns).Shown());

    [Fact]
    public void A_clean_file_has_nothing_to_state() => Assert.Empty(Read(Clean, Columns).Source.Detected);

    [Fact]
    public void A_file_that_may_have_been_cut_in_its_last_cell_says_so() =>
        Assert.Equal(["no line end after the last row"], Read(Clean[..^2], Columns).Source.Detected);

    [Fact]
    public void What_was_detected_is_stated() =>
        Assert.Equal(
            [
                "gzip compression",
                "semicolons between cells",
                "the header in row 2, below a title",
                "Windows-1252",
                "1 empty row, left out",
                "decimal commas",
                "\"NA\" for a missing value",
            ],
            Read(Gzipped(Encoded("Cohort\nid;age;town\n007;1,5;Århus\n\n8;NA;Oslo\n", "windows-1252", false)), Columns).Source.Detected
        );

    [Fact]
    public void Rows_are_numbered_as_an_editor_shows_them()
    {
        var table = Read("Title\nid,age,town\n1,2,\"a\r\nb\"\n\n2,3,c\n", Columns);
        Assert.Equal("a\nb|c", table.Shown(2));
        Assert.Equal((3, 6), (table.Source.RowNumber(0), table.Source.RowNumber(1)));
    }

    [Fact]
    public void An_empty_row_that_could_be_a_person_is_refused()
    {
        ColumnPlan[] optional = [Number("dose"), Number("onset")];
        Assert.Equal("SL3114", Refusal("dose,onset\n1,2\n,\n3,\n", optional).Codes());
        Assert.Equal("SL3114", Refusal("dose\n1\n\n3\n", Number("dose")).Codes());
        Assert.Equal("1|2 / ?|? / 3|?", Read("dose,onset\n1,2\nNA,\n\n3,\n", optional).Shown());
    }

    [Fact]
    public void A_header_alone_is_a_table_without_rows() => Assert.Equal(0, Read("id,age,town\n", Columns).RowCount);

    [Theory]
    [InlineData("", "SL3004", null)]
    [InlineData("\n \n", "SL3004", null)]
    [InlineData("id,age,town\n1,2,a\n2,\0\0,b\n", "SL3005", 3)]
    [InlineData("id,aeg,town\n1,2,a\n", "SL3101", 1)]
    [InlineData("1,2,a\n2,3,b\n", "SL3102", 1)]
    [InlineData("id,age,town,Age\n1,2,a,3\n", "SL3103", 1)]
    [InlineData("id,age,town\n1,2,a\n2,3\n3,4,c,d\n", "SL3104", 3)]
    [InlineData("id,age,town\n1,2,a\n2,3,5,\n", "SL3104", 3)]
    [InlineData("id,age,town\n1,2,a\n2,3", "SL3105", 3)]
    [InlineData("id,age,town\n1,2,\"a\n2,3,b\n", "SL3106", 2)]
    [InlineData("id,age,town\n1,2,\"a\"b\n", "SL3107", 2)]
    [InlineData("id,age,town\n1,2,\"\n2,3,\"\n", "SL3107", 2)]
    [InlineData("id,age,town\n1,2,a\nid,age,town\n2,3,b\n", "SL3109", 3)]
    [InlineData("1,2,a\nid,age,town\n2,3,b\n", "SL3110", 1)]
    public void A_file_that_contradicts_itself_is_refused_at_its_row(string text, string code, int? row)
    {
        var refusal = Refusal(text, Columns).Single();
        Assert.Equal((code, (long?)row), (refusal.Code, ((DataPlace)refusal.Place!).Row));
    }

    [Fact]
    public void A_gzip_file_cut_at_any_byte_is_refused()
    {
        var file = Gzipped(Encoding.UTF8.GetBytes(Clean));
        for (var length = 2; length < file.Length; length++)
            Assert.Equal("SL3006", Refusal(file[..length], Columns).Codes());
    }

    [Fact]
    public void Gzip_files_that_were_joined_are_read_to_the_end() =>
        Assert.Equal(3, Read([.. Gzipped(Encoding.UTF8.GetBytes(Clean)), .. Gzipped("9,1,a\n"u8.ToArray())], Columns).RowCount);

    [Fact]
    public void A_message_holds_nothing_that_a_terminal_would_obey() =>
        Assert.Contains("\"\\u001B[2J\"", Refusal("id,age,town\n1,\u001B[2J,a\n", Columns).Single().Message);

    [Fact]
    public void Rows_are_whole_wherever_a_block_of_the_file_ends()
    {
        for (var shift = 0; shift < 24; shift++)
        {
            var rows = new StringBuilder().Insert(0, "7,1.5,\"é\"\"\r\nb\"\r\n", 5000);
            var table = Read($"id,age,town{new string(' ', shift)}\r\n{rows}", Columns);
            Assert.Equal((5000, 10_000), (table.RowCount, table.Source.RowNumber(4999)));
            Assert.Equal(["é\"\nb"], table.Columns[2].Labels);
        }
    }
}
