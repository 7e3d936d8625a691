using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using StudyLang.Plan.Registration;

namespace StudyLang.Cli.Registering;

/// <summary>A CSV file of results as a list of objects, so that it is compared as results.json is.</summary>
internal static class ResultRows
{
    /// <summary>The columns up to <c>term</c>, and <c>replicate</c>, name a row. Every other cell is a member.</summary>
    public static JsonArray Of(byte[] content)
    {
        var rows = Split(Encoding.UTF8.GetString(content).TrimStart('\ufeff')).ToList();
        var header = rows.FirstOrDefault() ?? [];
        var naming = header
            .Index()
            .Where(own => own.Index <= header.IndexOf("term") || own.Item == "replicate")
            .Select(own => own.Index)
            .ToList();
        JsonArray all = [];
        foreach (var cells in rows.Skip(1))
        {
            JsonObject row = [],
                parameters = [];
            foreach (var (index, (column, cell)) in header.Zip(cells).Index())
            {
                if (!naming.Contains(index))
                    row[column] = Value(cell);
                else if (column is "design" or "estimator" or "term")
                    row[column] = cell;
                else
                    parameters[column] = cell;
            }

            row["parameters"] = parameters;
            all.Add((JsonNode)row);
        }

        return all;
    }

    private static JsonNode? Value(string cell) =>
        cell.Length == 0 ? null
        : double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? JsonNode.Parse(CanonicalValue.Number(number))
        : cell;

    private static IEnumerable<List<string>> Split(string text)
    {
        var (cells, cell, quoted) = (new List<string>(), new StringBuilder(), false);
        for (var place = 0; place <= text.Length; place++)
        {
            var character = place < text.Length ? text[place] : '\n';
            if (character == '"')
            {
                if (!quoted && place > 0 && text[place - 1] == '"')
                    cell.Append('"');
                quoted = !quoted;
            }
            else if (quoted || character is not (',' or '\r' or '\n'))
            {
                cell.Append(character);
            }
            else if (character == ',' || cells.Count > 0 || cell.Length > 0)
            {
                cells.Add(cell.ToString());
                cell.Clear();
                if (character == ',')
                    continue;
                yield return cells;
                cells = [];
            }
        }
    }
}
