using System.Text;
using StudyLang.Data.Rows;
using StudyLang.Plan;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

public sealed class FileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("infert.sav", "haven::read_sav(\"people.csv\"), \"people-text.csv\"")]
    [InlineData("infert_v5.xpt", "haven::read_xpt(")]
    [InlineData("table.sas7bdat", "proc export data=NAME outfile=\"people-text.csv\"")]
    [InlineData("table.rds", "write.csv(readRDS(")]
    [InlineData("table.RData", "write.csv(get(load(")]
    public void Other_programs_files_are_known_by_content_and_refused_with_the_line_that_exports_them(string file, string line)
    {
        var refusal = Refusal(FileNamed(file), Number("x")).Single();
        Assert.Equal("SL3014", refusal.Code);
        Assert.Contains(line, refusal.Remedy);
    }

    [Fact]
    public void A_files_name_cannot_end_the_quotes_of_that_line()
    {
        var file = new MemoryStream(FileNamed("table.rds"));
        var refusal = Assert.Throws<RefusedException>(() => TableReader.Read(PlanOf(Number("x")), file, "a\"$`.rds"));
        Assert.Contains("readRDS(\"a___.rds\")", refusal.Diagnostics.Single().Remedy);
    }

    [Fact]
    public void A_missing_file_is_matched_with_its_neighbours()
    {
        Saved("people.csv", []);
        var refusal = RefusalOf(() => TableReader.Read(PlanOf(Number("x")), Path.Combine(folder.FullName, "peolpe.csv"), "peolpe.csv"));
        Assert.Equal(("SL3001", "Did you mean \"people.csv\"?"), (refusal.Code, refusal.Remedy));
    }

    [Fact]
    public void A_folder_is_no_file() => Assert.Equal("SL3002", RefusalOf(() => TableReader.Infer(folder.FullName)).Code);

    [Fact]
    public void A_file_that_changes_while_it_is_read_is_refused()
    {
        var path = Saved("people.csv", [1]);
        var refusal = RefusalOf(() => InputFile.Read(path, path, content =>
            {
                File.SetLastWriteTimeUtc(path, new DateTime(2021, 3, 4, 0, 0, 0, DateTimeKind.Utc));
                return content.ReadByte();
            }));
        Assert.Equal("SL3003", refusal.Code);
    }

    // From sha256sum.
    [Fact]
    public void The_hash_is_that_of_the_stored_bytes() =>
        Assert.Equal(
            "933f44dd311b3101b73d6aabc83ad1ab0e81b4bb3c28cb562304c2ddac56de8f",
            Read(FileNamed("infert.csv"), Number("age")).Source.Sha256
        );

    [Theory]
    [MemberData(nameof(TextTableTests.Encodings), MemberType = typeof(TextTableTests))]
    public void A_study_is_read_in_any_encoding(string encoding, bool marked)
    {
        const string Study = "language 1\nstudy \"Zoë’s study\" {}\n";
        Assert.Equal(Study, StudyFile.Read(Saved("a.study", TextTableTests.Encoded(Study, encoding, marked))));
    }

    [Fact]
    public void A_study_has_a_size_limit()
    {
        var text = new string('#', Limits.StudyBytes);
        Assert.Equal(text, StudyFile.Read(Saved("a.study", Encoding.UTF8.GetBytes(text))));
        Assert.Equal("SL3007", RefusalOf(() => StudyFile.Read(Saved("b.study", Encoding.UTF8.GetBytes(text + "#")))).Code);
    }

    [Fact]
    public void A_binary_file_is_no_study() =>
        Assert.Equal("SL3008", RefusalOf(() => StudyFile.Read(Saved("a.study", FileNamed("book.xlsx")))).Code);

    [Fact]
    public void A_row_has_a_length_limit()
    {
        Assert.Equal(1, Read($"x\n{new string('a', Limits.LineLength)}\n", Text("x")).RowCount);
        Assert.Equal("SL3108", Refusal($"x\n{new string('a', Limits.LineLength + 1)}\n", Text("x")).Codes());
        Assert.Equal("SL3108", Refusal(new string('a', Limits.LineLength + 1), Text("x")).Codes());
    }

    [Fact]
    public void A_compressed_file_has_a_limit_on_what_it_expands_to()
    {
        var file = Gzipped(new byte[1 << 20]);
        Assert.Equal(new byte[512], new Content(new MemoryStream(file), new("a.gz"), expansionLimit: 1 << 20).Start);
        Assert.Equal("SL3009", RefusalOf(() => new Content(new MemoryStream(file), new("a.gz"), expansionLimit: (1 << 20) - 1)).Code);
    }

    [Fact]
    public void Too_many_cells_are_refused_before_any_is_stored()
    {
        var columns = Enumerable.Range(0, 2000).Select(index => Number($"x{index}")).ToArray();
        var rows = (int)(Limits.TableCells / columns.Length) + 1;
        var text = string.Join(',', columns.Select(column => column.Name)) + "\n" + new StringBuilder().Insert(0, "1\n", rows);
        Assert.Equal("SL3011", Refusal(text, columns).Codes());
    }

    [Fact]
    public void Too_many_rows_are_refused_while_they_are_counted()
    {
        // Gzip files can be joined end to end, so one member of a million rows is repeated.
        var million = Gzipped(Encoding.ASCII.GetBytes(new StringBuilder().Insert(0, "1\n", 1_000_000).ToString()));
        byte[] file =
        [
            .. Gzipped("x\n"u8.ToArray()),
            .. Enumerable.Repeat(million, (int)(Limits.TableRows / 1_000_000) + 1).SelectMany(bytes => bytes),
        ];
        Assert.Equal("SL3011", Refusal(file, Number("x")).Codes());
    }

    [Fact]
    public void A_lock_that_is_too_large_is_refused()
    {
        var study = Saved("a.study", []);
        using (var file = File.Create(LockFile.PathFor(study)))
            file.SetLength(Limits.LockBytes + 1L);
        Assert.Equal("SL7004", RefusalOf(() => LockFile.Find(study)!).Code);
    }

    private static Diagnostic RefusalOf(Func<object> read) => Assert.Throws<RefusedException>(read).Diagnostics.Single();

    private string Saved(string name, byte[] bytes)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
