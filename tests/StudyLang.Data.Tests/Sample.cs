using System.IO.Compression;
using System.Text;
using StudyLang.Plan;

namespace StudyLang.Data.Tests;

/// <summary>Small tables, and what reading them gives, in a form that a test can state in one line.</summary>
internal static class Sample
{
    public static ColumnPlan Text(string name) => new(name, StudyType.Text, Optional: true);

    public static ColumnPlan Number(string name) => new(name, StudyType.Number, Optional: true);

    public static ColumnPlan Flag(string name) => new(name, StudyType.Flag, Optional: true);

    public static ColumnPlan Date(string name, string? format = null) => new(name, StudyType.Date, Optional: true) { DateFormat = format };

    public static ColumnPlan Category(string name, params string[] levels) =>
        new(name, levels.Length == 0 ? StudyType.OpenCategory : new(TypeKind.Category, [.. levels]), Optional: true);

    public static ColumnPlan Required(this ColumnPlan column) => column with { Optional = false };

    public static TablePlan PlanOf(params ColumnPlan[] columns) => new("people", "people.csv", null, [.. columns]);

    public static byte[] FileNamed(string name) => File.ReadAllBytes(Repository.PathTo("tests", "StudyLang.Data.Tests", "Files", name));

    public static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static Table Read(string text, params ColumnPlan[] columns) => Read(Encoding.UTF8.GetBytes(text), columns);

    public static Table Read(byte[] bytes, params ColumnPlan[] columns) => Read(bytes, PlanOf(columns));

    public static Table Read(byte[] bytes, TablePlan plan) => TableReader.Read(plan, new MemoryStream(bytes), "people.csv");

    public static Items<Diagnostic> Refusal(string text, params ColumnPlan[] columns) => Refusal(Encoding.UTF8.GetBytes(text), columns);

    public static Items<Diagnostic> Refusal(byte[] bytes, params ColumnPlan[] columns) => Refusal(bytes, PlanOf(columns));

    public static Items<Diagnostic> Refusal(byte[] bytes, TablePlan plan) =>
        Assert.Throws<RefusedException>(() => Read(bytes, plan)).Diagnostics;

    public static string Codes(this Items<Diagnostic> diagnostics) => string.Join(' ', diagnostics.Select(diagnostic => diagnostic.Code));

    /// <summary>A file with these cells in a column x, beside a column that keeps a row with an empty x from being empty.</summary>
    public static string ColumnX(string cells, char separator = '\t') =>
        $"n{separator}x\n" + string.Concat(cells.Split('|').Select(cell => $"1{separator}{cell}\n"));

    /// <summary>Each row's values, with bars between cells and " / " between rows, and ? for a missing value.</summary>
    public static string Shown(this Table table) =>
        string.Join(
            " / ",
            Enumerable
                .Range(0, table.RowCount)
                .Select(row => string.Join('|', table.Plan.Columns.Select(column => Shown(table, column, row))))
        );

    /// <summary>One column's values, with bars between them.</summary>
    public static string Shown(this Table table, int column) =>
        string.Join('|', Enumerable.Range(0, table.RowCount).Select(row => Shown(table, table.Plan.Columns[column], row)));

    private static string Shown(Table table, ColumnPlan column, int row) =>
        table[column].Values[row] switch
        {
            double.NaN => "?",
            var index when column.Type.IsLabelled => table[column].Labels![(int)index],
            var days when column.Type.Kind == TypeKind.Date => Days.DateText(days),
            var value => FormattableString.Invariant($"{value}"),
        };
}
