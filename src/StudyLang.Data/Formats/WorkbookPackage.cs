using System.IO.Compression;
using System.Xml;
using StudyLang.Plan;

namespace StudyLang.Data.Formats;

/// <summary>
/// What ExcelDataReader does not tell about an .xlsx file (ECMA-376): how far it expands, its date system,
/// and which of the cells that it gives as empty hold an error or a formula that was never worked out.
/// </summary>
internal sealed class WorkbookPackage : IDisposable
{
    /// <summary>Stands for the value of a formula that has none.</summary>
    public const string NotCalculated = "=";

    private const string Workbook = "xl/workbook.xml";

    private readonly ZipArchive zip;

    public WorkbookPackage(Stream file, ReadingLog log)
    {
        zip = new(file, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.GetEntry(Workbook) is null)
        {
            throw log.Refusal(
                zip.GetEntry("content.xml") is null && zip.GetEntry("xl/workbook.bin") is null
                    ? DataErrors.ForeignFormat(log.File, "a ZIP archive", "Unpack it, and name the table within it.")
                    : DataErrors.ForeignFormat(log.File, "an .ods or .xlsb spreadsheet", "Save it as an Excel workbook (.xlsx), or as CSV.")
            );
        }

        // No entry is expanded beyond the length that it states. Sheets are streamed, and the other parts are held.
        var held = zip.Entries.Where(entry =>
            entry.Name.EndsWith(".xml", StringComparison.Ordinal) && !entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
        );
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.ExpandedBytes)
            throw log.Refusal(DataErrors.ExpandsTooFar(log.File));
        if (held.Sum(entry => entry.Length) > Limits.BytesInMemory)
            throw log.Refusal(DataErrors.TooLargeToHold(log.File));
        CountsFrom1904 = Elements(Workbook, "workbookPr").Any(settings => settings["date1904"] is "1" or "true");
    }

    public bool CountsFrom1904 { get; }

    /// <summary>The text of each error, or <see cref="NotCalculated"/>, by row from 1 and column from 0.</summary>
    public Dictionary<(long Row, int Column), string> Faults(string sheet)
    {
        var id = Elements(Workbook, "sheet").Where(entry => entry["name"] == sheet).Select(RelationId).First();
        var target = Elements("xl/_rels/workbook.xml.rels", "Relationship")
            .Where(link => link["Id"] == id)
            .Select(link => link["Target"])
            .First()!;
        using var xml = Open(target.StartsWith('/') ? target[1..] : "xl/" + target);
        var faults = new Dictionary<(long, int), string>();
        var (row, column, type) = (0L, 0, default(string));
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            switch (xml.LocalName)
            {
                case "row":
                    (row, column) = (xml["r"] is { } number ? XmlConvert.ToInt64(number) : row + 1, -1);
                    break;
                case "c":
                    (column, type) = (xml["r"] is { } name ? ColumnOf(name) : column + 1, xml["t"]);
                    break;
                case "f" when type is not ("str" or "inlineStr") && xml.Depth == 4:
                    faults[(row, column)] = NotCalculated;
                    break;
                case "v" when !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text:
                    if (type == "e")
                        faults[(row, column)] = xml.Value;
                    else
                        faults.Remove((row, column));
                    break;
            }
        }

        return faults;
    }

    public void Dispose() => zip.Dispose();

    private static int ColumnOf(string cell) =>
        cell.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1;

    // Its namespace differs between the strict and the usual form of the standard.
    private static string? RelationId(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
                return sheet.Value;
        }

        return null;
    }

    private XmlReader Open(string part) =>
        XmlReader.Create(
            zip.Entries.First(entry => entry.FullName.Equals(part, StringComparison.OrdinalIgnoreCase)).Open(),
            new() { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit }
        );

    private IEnumerable<XmlReader> Elements(string part, string name)
    {
        using var xml = Open(part);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
                yield return xml;
        }
    }
}
