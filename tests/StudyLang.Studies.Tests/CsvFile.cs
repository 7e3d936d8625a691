using Microsoft.VisualBasic.FileIO;

namespace StudyLang.Studies.Tests;

internal static class CsvFile
{
    /// <summary>Each row by its headers. The parser is not the product's, so it also shows that others can read the outputs.</summary>
    public static List<Dictionary<string, string>> Rows(string path)
    {
        using var parser = new TextFieldParser(path) { Delimiters = [","], TrimWhiteSpace = false };
        var headers = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(headers.Length, cells.Length);
            rows.Add(headers.Zip(cells).ToDictionary());
        }

        return rows;
    }
}
