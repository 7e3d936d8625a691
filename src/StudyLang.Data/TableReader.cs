using System.Text;
using StudyLang.Data.Cells;
using StudyLang.Data.Formats;
using StudyLang.Data.Inference;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data;

/// <summary>Reads the declared columns of a data file.</summary>
internal static class TableReader
{
    private const int ManyRows = 2_000_000;

    /// <param name="shownPath">The path as the user would type it, for messages and the report.</param>
    /// <exception cref="RefusedException">With all of the file's problems.</exception>
    public static Table Read(TablePlan plan, string path, string shownPath) =>
        InputFile.Read(path, shownPath, content => Read(plan, content, shownPath));

    /// <inheritdoc cref="Read(TablePlan, string, string)"/>
    /// <param name="inRuns">False reads every row by itself, which is slower and gives the same.</param>
    public static Table Read(TablePlan plan, Stream content, string shownPath, bool inRuns = true)
    {
        var log = new ReadingLog(shownPath);
        var file = new Content(content, log);
        var numbers = new RowNumbers();
        var columns = new List<Column>();
        int count;
        using (var rows = FileFormat.Open(file, plan.Sheet, plan.Columns, log))
        {
            if (rows.ExpectedRows > Limits.TableRows || rows.ExpectedRows * plan.Columns.Count > Limits.TableCells)
                throw log.Refusal(DataErrors.TooManyRows(shownPath));
            var fields = Locate(plan, rows, log);
            count = ReadRows(rows, fields, numbers, inRuns, log);
            foreach (var field in fields)
                columns.Add(field.Reader.Finish(numbers));
            log.RefuseIfAnyProblem(count > 1 && rows.HeaderRow is not null ? numbers.Of(count - 1) : null);
        }

        // Sorting many ids leaves large arrays behind, which the runtime would otherwise keep while the analysis allocates its own.
        if (count > ManyRows)
            GC.Collect();
        return new(plan, count, columns, new(shownPath, file.Sha256(), log.Detected, numbers.Of));
    }

    /// <summary>What each of a file's columns seems to be. A workbook's sheet is by default the largest.</summary>
    /// <exception cref="RefusedException">The file's rows and cells cannot be told apart.</exception>
    public static InferredTable Infer(string path, string? sheet = null) =>
        InputFile.Read(path, path, content => Infer(content, path, sheet));

    /// <inheritdoc cref="Infer(string, string)"/>
    public static InferredTable Infer(Stream content, string shownPath, string? sheet = null)
    {
        var log = new ReadingLog(shownPath);
        using var rows = FileFormat.Open(new Content(content, log), sheet, [], log);
        return TableProfile.Of(rows, log);
    }

    private static Field[] Locate(TablePlan plan, RowSource rows, ReadingLog log)
    {
        var keys = rows.Header.Select(Names.Key).ToArray();
        var wanted = plan.Columns.Select(column => Names.Key(column.Header)).ToArray();
        if (wanted.Length > 1 && !wanted.Any(keys.Contains))
            throw log.Refusal(DataErrors.NoDeclaredColumn(log.File, rows.HeaderRow, plan, rows.Header));
        var marks = new DecimalMarks();
        var fields = new List<Field>();
        foreach (var column in plan.Columns)
        {
            var key = Names.Key(column.Header);
            var (first, last) = (Array.IndexOf(keys, key), Array.LastIndexOf(keys, key));
            if (first < 0)
            {
                var nearest = Names.Nearest(column.Header, rows.Header.Where(name => !wanted.Contains(Names.Key(name))));
                log.Report(DataErrors.NoSuchColumn(log.File, rows.HeaderRow, column, nearest, rows.Header));
            }
            else if (first != last)
            {
                log.Report(DataErrors.DuplicateHeader(log.File, rows.HeaderRow, column, first + 1, last + 1));
            }
            else if (!rows.HoldsValues(first))
            {
                log.Report(DataErrors.NoPlainValues(log.File, column));
            }
            else
            {
                fields.Add(new(first, Encoding.UTF8.GetBytes(rows.Header[first]), ColumnReader.For(column, rows, log, marks)));
            }
        }

        return [.. fields];
    }

    private static int ReadRows(RowSource rows, Field[] fields, RowNumbers numbers, bool inRuns, ReadingLog log)
    {
        var most = Math.Min(Limits.TableRows, Limits.TableCells / Math.Max(fields.Length, 1));
        var repeatedHeaders = new Tally();
        var count = 0;
        while (count <= most)
        {
            if (inRuns && rows.NextRun() is { } run)
            {
                numbers.Add(count, run.FirstNumber);
                count += run.Count;
                foreach (var field in fields)
                    field.Reader.Add(run, field.Position);
            }
            else if (!rows.Next())
            {
                break;
            }
            else if (RepeatsHeader(rows, fields))
            {
                repeatedHeaders.Add(rows.Number);
            }
            else
            {
                numbers.Add(count++, rows.Number);
                foreach (var field in fields)
                    field.Reader.Add(rows[field.Position]);
            }
        }

        if (count > most)
            throw log.Refusal(DataErrors.TooManyRows(log.File));
        if (repeatedHeaders.Count > 0)
            log.Report(DataErrors.RepeatedHeader(log.File, repeatedHeaders));
        return count;
    }

    private static bool RepeatsHeader(RowSource rows, Field[] fields)
    {
        if (fields.Length == 0 || rows.HeaderRow is null || !rows[fields[0].Position].Text.SequenceEqual(fields[0].Name))
            return false;
        for (var column = 0; column < rows.Header.Count; column++)
        {
            if (rows[column].ToString() != rows.Header[column])
                return false;
        }

        return true;
    }

    /// <summary>A declared column, and where the file has it.</summary>
    private sealed record Field(int Position, byte[] Name, ColumnReader Reader);
}
