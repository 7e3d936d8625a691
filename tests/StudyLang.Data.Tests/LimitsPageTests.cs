using System.Globalization;
using StudyLang.Plan;

namespace StudyLang.Data.Tests;

public class LimitsPageTests
{
    [Fact]
    public void The_page_gives_every_limit_with_its_value_and_a_reason()
    {
        var rows = File.ReadLines(Repository.PathTo("docs", "limits.md"))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .ToList();
        var inCode = typeof(Limits)
            .GetFields()
            .Select(field => (field.Name, Convert.ToInt64(field.GetRawConstantValue(), CultureInfo.InvariantCulture)));
        Assert.Equal(inCode.Order(), rows.Select(cells => (cells[0].Trim('`'), ValueOf(cells[1]))).Order());
        Assert.All(rows, cells => Assert.Equal(4, cells.Length));
    }

    private static long ValueOf(string cell)
    {
        var words = cell.Split(' ');
        var count = long.Parse(words[0], NumberStyles.AllowThousands, CultureInfo.InvariantCulture);
        return words switch
        {
            [_, "MiB"] => count << 20,
            [_, "GiB"] => count << 30,
            _ => count,
        };
    }
}
