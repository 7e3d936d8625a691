using System.Text.RegularExpressions;
using StudyLang.Plan;

namespace StudyLang.Reporting.Tests;

public class UserTemplateTests
{
    private const string FirstTerm = "results.scenarios[0].estimators[0].terms[0]";

    [Fact]
    public void A_template_reads_the_results() =>
        Assert.Equal(
            "SMOKING IN PAIRS: 3.00 from 80",
            Render($$$"""{{ title | string.upcase }}: {{ {{{FirstTerm}}}.ratio | math.format "F2" }} from {{ {{{FirstTerm}}}.cases }}""")
        );

    [Fact]
    public void A_template_sees_only_suppressed_counts() =>
        Assert.Equal(
            "hidden",
            Render($$$"""{{ {{{FirstTerm}}}.cases ?? "hidden" }}""", Studies.Pairs(2, 1, 1, 1, "report { suppress_below: 8 }"))
        );

    [Fact]
    public void Users_text_is_escaped_in_a_template_too() =>
        Assert.Equal("job[x&lt;b&gt;]", Render($"{{{{ {FirstTerm}.term }}}}", Studies.WithText("x<b>")));

    [Fact]
    public void The_manuals_template_runs()
    {
        var manual = File.ReadAllText(Repository.PathTo("docs", "report-templates.md"));
        var page = Render(Regex.Match(manual, "```html\n(.*?)```", RegexOptions.Singleline).Groups[1].Value);
        Assert.Contains("<td>3.00</td>", page);
        Assert.Contains("<section id=\"flow\">", page);
    }

    [Theory]
    [InlineData("a\n{{ for x in }}", "SL3901", 2)]
    [InlineData("a\nb\n{{ results.scenarioes }}", "SL3902", 3)]
    [InlineData("{{ include \"header.html\" title }}", "SL3902", 1)]
    [InlineData("{{ include \"flow\" title }}", "SL3902", null)]
    [InlineData("{{ date.now }}", "SL3902", 1)]
    [InlineData("{{ math.random 1 9 }}", "SL3902", 1)]
    [InlineData("{{ object.eval \"1\" }}", "SL3902", 1)]
    [InlineData("{{ style.html }}", "SL3902", 1)]
    [InlineData("{{ 1 // 0 }}", "SL3902", 1)]
    [InlineData("{{ func again; again; end; again }}", "SL3902", 1)]
    [InlineData("{{ a = []; a[0] = a; a }}", "SL3902", 1)]
    [InlineData("{{ while true; end }}", "SL3902", 1)]
    [InlineData("{{ \"a\" | string.pad_left 2000000000 }}", "SL3902", 1)]
    public void A_mistake_is_refused_with_its_line(string template, string code, int? line)
    {
        var refusal = Assert.Single(Assert.Throws<RefusedException>(() => Render(template)).Diagnostics);
        Assert.Equal((code, new DataPlace("own.html", line)), (refusal.Code, refusal.Place));
    }

    [Fact]
    public void A_template_is_stopped_when_its_time_is_up()
    {
        var template = UserTemplate.Parse("own.html", "{{ while true; end }}");
        Assert.Equal(
            "SL3903",
            Assert.Throws<RefusedException>(() => template.Render([], "{}"u8.ToArray(), TimeSpan.Zero)).Diagnostics[0].Code
        );
    }

    private static string Render(string template, Folder? folder = null)
    {
        folder ??= Studies.Pairs();
        return (folder with { Run = folder.Run with { Template = UserTemplate.Parse("own.html", template) } })["report.html"];
    }
}
