using StudyLang.Reporting.Files;

namespace StudyLang.Reporting.Tests;

public class UsersTextTests
{
    [Theory]
    [InlineData("x<script>document.title = 1</script>")]
    [InlineData("x\"><img src=x onerror='f()'>")]
    [InlineData("x</title></style></svg></pre><b id=mine>")]
    [InlineData("x{{ 6 * 7 }} {0} &amp; ñ 疫苗")]
    [InlineData("x, y; z")]
    public void Text_from_a_study_or_its_data_stays_text(string text)
    {
        var folder = Studies.WithText(text);
        var page = folder.Page;
        Assert.Equal(Studies.WithText("x").Page.All.Select(Shape), page.All.Select(Shape));
        Assert.All(["title", "h1", ".objective", ".lead", "#flow", "#characteristics", "#warnings", "#provenance"], part =>
            Assert.Contains(text, page.Words(part))
        );
        Assert.Contains(text, page.QuerySelector("#result .picture svg")!.GetAttribute("aria-label"));
        Assert.Equal($"job[{text}]", Assert.Single(folder.Rows("estimates.csv"))["term"]);

        static string Shape(AngleSharp.Dom.IElement element) =>
            $"{element.LocalName} {string.Join(' ', element.Attributes.Select(a => a.Name))}";
    }

    [Fact]
    public void A_character_that_reorders_the_page_is_made_visible() =>
        Assert.Equal("a\ufffdb", Studies.WithText("a\u202eb").Page.Words("h1"));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+a", "'+a")]
    [InlineData("-age", "'-age")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("\t=1", "\"'\t=1\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("say \"no\"", "\"say \"\"no\"\"\"")]
    [InlineData("-0.5", "-0.5")]
    [InlineData("-7 days", "-7 days")]
    public void A_cell_is_never_a_formula_and_a_quantity_stays_as_written(string text, string cell) =>
        Assert.Equal(cell, CsvText.Text(text));
}
