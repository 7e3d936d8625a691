using System.Text;
using CsCheck;
using StudyLang.Plan;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

/// <summary>However a file is damaged, it gives a sound table or a coded refusal.</summary>
public class MutationTests
{
    private const string Csv = """"
        id,name,f64,sex,day,ill
        007,"Zoë, ""Z""", 1.5,male,2021-03-04,yes
        8,"two
        lines","1,234.5",female,13/04/2021,0
        9,,-9,NA,03MAR2021:10:00:00,
        10,=1,1e3,MALE,"March 3rd, 2021 9:30 PM",TRUE

        """";

    private static readonly byte[][] Pieces =
    [
        .. "\"|\"\"|,|;|\t|\r|\n|\r\n|sep=|NA|-|.|/|:|e|=|'|9999999999|\uFEFF|\u00A0|é".Split('|').Select(Encoding.UTF8.GetBytes),
        [0],
        [0xFF],
        [0xC2],
        [0x7F],
        [0x80],
        [0, 0, 0, 0],
        [0xFF, 0xFF, 0xFF, 0x7F],
        [0xFF, 0xFF, 0xFF, 0xFF],
    ];

    private enum Change
    {
        SetByte,
        Overwrite,
        Insert,
        Remove,
        Repeat,
        Cut,
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("gzip")]
    public void A_text_table_survives_any_damage(string form) =>
        Survives(
            form == "gzip" ? Gzipped(Encoding.UTF8.GetBytes(Csv)) : TextTableTests.Encoded(Csv, form, marked: true),
            Text("id"),
            Category("name"),
            Number("f64") with
            {
                MissingCodes = ["-9"],
            },
            Category("sex", "male", "female"),
            Date("day"),
            Flag("ill")
        );

    [Theory]
    [InlineData("types_114_little.dta")]
    [InlineData("types_117_big.dta")]
    [InlineData("types_118_little.dta")]
    public void A_Stata_file_survives_any_damage(string file) =>
        Survives(
            FileNamed(file),
            Text("i8"),
            Number("i16"),
            Category("i32"),
            Number("f32"),
            Number("f64"),
            Text("name"),
            Text("note"),
            Category("sex", "male", "female"),
            Date("day"),
            Date("clock"),
            Category("month")
        );

    [Theory]
    [InlineData("book.xlsx")]
    [InlineData("book_1904.xls")]
    public void A_workbook_survives_any_damage(string file) =>
        Survives(FileNamed(file), Text("id").Required(), Date("born"), Number("weight"), Flag("ill"));

    [Fact]
    public void A_Parquet_file_survives_any_damage() =>
        Survives(FileNamed("types.parquet"), Text("id"), Number("i32"), Number("dec"), Flag("yes"), Date("day"), Date("ns"), Text("u64"));

    [Fact]
    public void Rows_read_in_runs_equal_rows_read_one_by_one()
    {
        string[] cells =
        [
            "1",
            "1",
            "2.5",
            "a",
            "b",
            "",
            " ",
            "NA",
            "-9",
            "'=a",
            "=\"7\"",
            "\"a\"",
            "\"a\"\"\"",
            "\"a\nb\"",
            "é",
            "1,",
            "\"",
        ];
        var cell = Gen.Int[0, cells.Length - 1].Select(index => cells[index]);
        var rest = Gen.Int[0, 30].Select(choice => choice < 28 ? "1" : cells[choice - 25]);
        var row = Gen.Select(cell, rest, Gen.Int[0, 40], (a, b, end) => end == 0 ? "a,b\n" : $"{a},{b}{(end < 9 ? "\r\n" : "\n")}");
        var plan = PlanOf(Text("a") with { MissingCodes = ["-9"] }, Number("b"));
        Fuzz.Check(row.Array[0, 10], rows =>
        {
            var file = Encoding.UTF8.GetBytes("a,b\n" + string.Concat(rows));
            Assert.Equal(Outcome(file, plan, inRuns: false), Outcome(file, plan, inRuns: true));
        });
    }

    private static string Outcome(byte[] file, TablePlan plan, bool inRuns)
    {
        try
        {
            var table = TableReader.Read(plan, new MemoryStream(file), "people.csv", inRuns);
            var numbers = Enumerable.Range(0, table.RowCount).Select(table.Source.RowNumber);
            return $"{table.Shown()} {table.Source.Detected} {string.Join(' ', numbers)} {string.Join(' ', table.Columns[0].UnknownRows)}";
        }
        catch (RefusedException refusal)
        {
            return refusal.Message;
        }
    }

    private static void Survives(byte[] original, params ColumnPlan[] columns)
    {
        AssertSound(Read(original, columns));
        var change = Gen.Select(Gen.Enum<Change>(), Gen.Int[0, original.Length], Gen.Int[0, 255]);
        Fuzz.Check(change.Array[1, 3], changes =>
        {
            var file = changes.Aggregate(original, (bytes, next) =>
                Changed(bytes, next.Item1, Math.Min(next.Item2, bytes.Length), next.Item3)
            );
            AssertNoCrash(() => AssertSound(Read(file, columns)));
            AssertNoCrash(() => TableReader.Infer(new MemoryStream(file), "people.csv"));
        });
    }

    private static byte[] Changed(byte[] bytes, Change change, int at, int choice)
    {
        var piece = change == Change.SetByte ? [(byte)choice] : Pieces[choice % Pieces.Length];
        var end = Math.Min(at + (change is Change.SetByte or Change.Overwrite ? piece.Length : 1 + (choice % 16)), bytes.Length);
        return change switch
        {
            Change.SetByte or Change.Overwrite => [.. bytes[..at], .. piece, .. bytes[end..]],
            Change.Insert => [.. bytes[..at], .. piece, .. bytes[at..]],
            Change.Remove => [.. bytes[..at], .. bytes[end..]],
            Change.Repeat => [.. bytes[..end], .. bytes[at..]],
            _ => bytes[..at],
        };
    }

    private static void AssertNoCrash(Action read)
    {
        try
        {
            read();
        }
        catch (RefusedException refusal)
        {
            Assert.NotEmpty(refusal.Diagnostics);
            Assert.All(refusal.Diagnostics, fault =>
                Assert.True(fault is { Code: ['S', 'L', '3', _, _, _], Place: DataPlace, Remedy: not "" })
            );
        }
    }

    private static void AssertSound(Table table)
    {
        foreach (var (plan, column) in table.Plan.Columns.Zip(table.Columns))
        {
            Assert.Equal(table.RowCount, column.Values.Length);
            Assert.All(column.Values, value => Assert.True(
                    double.IsNaN(value)
                        || plan.Type.Kind switch
                        {
                            TypeKind.Flag => value is 0 or 1,
                            TypeKind.Date => double.IsInteger(value) && Days.ToDate(value) is not null,
                            TypeKind.Text or TypeKind.Category => column.Labels![(int)value].Length > 0,
                            _ => double.IsFinite(value),
                        }
                ));
        }
    }
}
