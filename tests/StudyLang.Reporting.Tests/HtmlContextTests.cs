using Scriban.Runtime;
using Scriban.Syntax;
using StudyLang.Reporting.Page;

namespace StudyLang.Reporting.Tests;

/// <summary>Each of these goes wrong in silence under Scriban's defaults.</summary>
public class HtmlContextTests
{
    [Fact]
    public void Values_are_escaped() => Assert.Equal("<p>&lt;b&gt; &amp; &quot;</p>", Render("<p>{{ text }}</p>", "<b> & \""));

    [Theory]
    [InlineData("{{ txet }}")]
    [InlineData("{{ part.txet }}")]
    public void A_misspelt_name_is_an_error(string template) =>
        Assert.Contains("txet", Assert.Throws<ScriptRuntimeException>(() => Render(template, "a")).Message);

    [Fact]
    public void A_loop_runs_past_a_thousand_turns() => Assert.Equal(5000, Render("{{ for i in 1..5000; text; end }}", "a").Length);

    [Fact]
    public void A_page_is_not_cut_at_a_megabyte() =>
        Assert.Equal(4_000_003, Render("{{ text }}{{ text }}end", new string('a', 2_000_000)).Length);

    private static string Render(string template, string text) =>
        HtmlContext.Render(
            Templates.Parse(template, "test"),
            new()
            {
                ["text"] = text,
                ["part"] = new ScriptObject { ["text"] = text },
            }
        );
}
