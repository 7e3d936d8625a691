using System.Text;
using StudyLang.Plan;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

public class InferenceTests
{
    [Theory]
    [InlineData("0|1|1", "Flag")]
    [InlineData("Yes|no|NA", "Flag?")]
    [InlineData("F|F|F", "Category [F]")]
    [InlineData("0|1|2,5", "Number")]
    [InlineData("007|12|13", "Text")]
    [InlineData("1234567890123456789|12|13", "Text")]
    [InlineData("m|f|m||f", "Category? [f, m]")]
    [InlineData("a1|a2|a3|a4", "Text")]
    [InlineData("2021-03-04|3 March 2021", "Date")]
    [InlineData("03.04.2021|13.04.2021", "Date dd.MM.yyyy")]
    [InlineData("3/4/2021|4/13/2021", "Date MM/dd/yyyy")]
    [InlineData("03/04/2021|05/06/2021", "Date !")]
    [InlineData("13/04/21", "Date !")]
    [InlineData("1|2|3|4|5|6|7|8|9|10|11|12|<1", "Number !")]
    [InlineData("|", "Text? !")]
    public void A_column_gets_the_narrowest_type_that_holds_it(string cells, string inferred) =>
        Assert.Equal(inferred, Described(Infer(Encoding.UTF8.GetBytes(ColumnX(cells))).Columns[1]));

    [Fact]
    public void Value_labels_become_levels_in_the_order_of_their_codes()
    {
        var columns = Infer(FileNamed("infert_v14.dta")).Columns.ToDictionary(column => column.Header, Described);
        Assert.Equal("Category [none, one, two or more]", columns["spont"]);
        Assert.Equal("Category [control, case]", columns["case"]);
        Assert.Equal("Date?", columns["visit"]);
    }

    [Fact]
    public void Columns_that_cannot_be_declared_are_left_out()
    {
        var table = Infer("Title\n\n;a;b;B;c\n1;2;3;4;5\n2;2;3;4;5\n"u8.ToArray());
        Assert.Equal(["a", "c"], table.Columns.Select(column => column.Header));
        Assert.Equal(2, table.RowCount);
        Assert.Contains("several columns headed \"b\", left out", table.Detected);
    }

    [Theory]
    [InlineData("infert.csv", 248)]
    [InlineData("infert_v12.dta", 248)]
    [InlineData("labels_117.dta", 5)]
    [InlineData("types_118_little.dta", 3)]
    [InlineData("types.parquet", 3)]
    [InlineData("book.xlsx", 2)]
    [InlineData("book_1904.xls", 2)]
    public void What_is_inferred_reads_the_file(string file, int rows)
    {
        var inferred = Infer(FileNamed(file));
        var columns = inferred.Columns.Select(column => new ColumnPlan(column.Header, column.Type, column.HasEmptyCells)
        {
            DateFormat = column.DateFormat,
            MissingCodes = column.MissingCodes,
        });
        Assert.Equal(rows, inferred.RowCount);
        Assert.Equal(rows, Read(FileNamed(file), PlanOf([.. columns]) with { Sheet = inferred.Sheet }).RowCount);
    }

    private static InferredTable Infer(byte[] file) => TableReader.Infer(new MemoryStream(file), "people.csv");

    private static string Described(InferredColumn column) =>
        string.Join(
            ' ',
            new[]
            {
                column.Type.Kind + (column.HasEmptyCells ? "?" : ""),
                column.Type.Levels?.ToString(),
                column.DateFormat,
                column.Doubt is null ? null : "!",
            }.OfType<string>()
        );
}
