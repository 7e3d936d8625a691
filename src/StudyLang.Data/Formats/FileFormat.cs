using StudyLang.Data.Delimited;
using StudyLang.Data.Rows;
using StudyLang.Data.Stata;
using StudyLang.Plan;

namespace StudyLang.Data.Formats;

/// <summary>Knows a file by its content, whatever its name.</summary>
internal static class FileFormat
{
    /// <param name="columns">What to look for in a header. With none, the header is found by the shape of the rows.</param>
    public static RowSource Open(Content content, string? sheet, Items<ColumnPlan> columns, ReadingLog log)
    {
        var start = content.Start.AsSpan();
        if (start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return OpenWorkbook(content, sheet, columns, log);
        if (ForeignFormats.Recognise(start, log.File) is { } foreign)
            throw log.Refusal(foreign);
        if (sheet is not null)
            throw log.Refusal(DataErrors.NotAWorkbook(log.File, sheet));
        if (start is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15, ..])
            return OpenParquet(content, log);
        return DtaLayout.ReleaseOf(start) switch
        {
            null => new TextRows(content, columns, log),
            >= StataRows.OldestRelease and <= StataRows.NewestRelease and not 116 and int release => new StataRows(content, release, log),
            int release => throw log.Refusal(ForeignFormats.OtherStata(log.File, release)),
        };
    }

    // Each library is named only behind a call, so that it is not loaded for a text table.
    private static RowSource OpenWorkbook(Content content, string? sheet, Items<ColumnPlan> columns, ReadingLog log) =>
        SheetRows.Open(content, sheet, columns, log);

    private static RowSource OpenParquet(Content content, ReadingLog log) => ParquetRows.Open(content, log);
}
