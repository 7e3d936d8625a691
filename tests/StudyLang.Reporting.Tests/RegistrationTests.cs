using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using StudyLang.Engine;
using StudyLang.Language;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting.Registering;

namespace StudyLang.Reporting.Tests;

/// <summary>The protocol document, and the verdict in a report.</summary>
public sealed class RegistrationTests
{
    private const string Study = """
        language 1
        study "Fever" {
          objective: "The rate ratio in the first week"
          seed: 1
        }
        data children from "children.csv" {
          exit: day
          dose, onset: day?
        }
        variables { risk: 7 days }
        population {
          include "followed long": exit > 20 days
          follow_up: after 0 days through exit
        }
        outcome fever { at: onset }
        exposure vaccine { window week1: after dose through dose + risk }
        design nested: nested_case_control(controls: 4)
        estimators {
          primary: conditional_logistic(vaccine, penalty: firth)
          tables: mantel_haenszel(vaccine)
        }

        """;

    private const string Simulate = """
        simulate children(size: 300) {
          exit: 100 days
          dose: uniform(1 day, 80 days)
          onset: first_event(null_cases: 60, effect: 3 * vaccine[week1])
        }
        simulation {
          replicates: 10
          truth vaccine[week1]: 3
        }

        """;

    private const string Amendment = "amendment 2025-06-01 { reason: \"<script>alert(1)</script>\" }\n";

    private static readonly string Wider = Study.Replace("7 days", "14 days", StringComparison.Ordinal);

    [Fact]
    public void The_document_states_the_plan_in_words_and_pictures()
    {
        var page = Document(Study + "scenario longer { risk: 2 weeks }");

        Assert.Contains("The rate ratio in the first week", page.Words("#summary"), StringComparison.Ordinal);
        Assert.Contains("Does not meet “followed long”", page.Words("#diagram .flow"), StringComparison.Ordinal);
        Assert.Equal("1 to 7 days", page.Words("#diagram .timeline .value"));
        Assert.Contains("days 1 to 7, where day 0 is the day of dose", page.Words("#design"), StringComparison.Ordinal);
        Assert.Equal(["A whole number of days.", "yes"], page.Cells("#data", "dose"));
        Assert.Equal(["firth"], page.Cells("#analyses", "penalty"));
        Assert.Equal(["wald (default)"], page.Cells("#analyses", "interval"));
        Assert.Equal(["Exposure vaccine, window week1 end: through dose + 14 days."], page.Cells("#scenarios", "longer"));
    }

    [Fact]
    public void It_has_the_power_where_the_study_is_simulated_and_otherwise_says_that_the_author_owes_it()
    {
        var (with, without) = (Document(Study + Simulate), Document(Study));

        Assert.Equal("100.0% (0.0)", with.Cells("#power", "primary")[2]);
        Assert.Null(without.QuerySelector("#power"));
        Assert.Equal(("In part", "Owed"), (with.Cells("#strobe", "10.")[0], without.Cells("#strobe", "10.")[0]));
        Assert.Equal(22, with.QuerySelectorAll("#strobe tbody tr").Length);
    }

    [Fact]
    public void It_lists_each_amendment_with_what_changed_and_keeps_the_reason_as_text()
    {
        var page = Document(Study, Wider + Amendment);

        Assert.Equal("Registered on 1 March 2025 Amended on 2 March 2025", page.Words("#history h3"));
        Assert.Contains("“<script>alert(1)</script>”", page.Words("#history"), StringComparison.Ordinal);
        Assert.Contains("ended at 7 days; it now ends at 14 days", page.Words("#history li"), StringComparison.Ordinal);
        Assert.Equal(CanonicalPlan.Of(Folder.Compile(Wider)).Fingerprint, page.Words(".fingerprint code"));
        Assert.Empty(page.QuerySelectorAll("script, [src], a:not([href^='#'])"));
        Assert.All(page.QuerySelectorAll("a"), link => Assert.NotNull(page.QuerySelector(link.GetAttribute("href")!)));
    }

    [Theory]
    [InlineData("cohort")]
    [InlineData("sampled")]
    [InlineData("records")]
    [InlineData("tests")]
    [InlineData("simulated")]
    public void It_spells_out_every_option_of_every_design_and_estimator(string name)
    {
        var text = File.ReadAllText(Repository.PathTo("tests", "StudyLang.Plan.Tests", "Locks", $"{name}.study"));
        var page = Document(string.Join('\n', text.Split('\n').Where(line => !line.Contains("published", StringComparison.Ordinal))));

        Assert.NotEmpty(page.QuerySelectorAll("#analyses table"));
        Assert.All(page.QuerySelectorAll("#analyses table"), table =>
        {
            var kind = table.Cells("", "kind")[0];
            var signature = Catalogue.Find(SignatureKind.Design, kind) ?? Catalogue.Find(SignatureKind.Estimator, kind)!;

            // These apply only to some designs, or stand in place of one another.
            string[] elsewhere = kind switch
            {
                "cox" => ["method"],
                "case_cohort" => ["size", "members"],
                "self_matched" => ["exposure"],
                _ => [],
            };
            Assert.Empty(
                signature
                    .Parameters.Select(own => own.Name)
                    .Except(elsewhere)
                    .Except(table.QuerySelectorAll("th").Select(own => own.TextContent))
            );
        });
    }

    [Fact]
    public void A_report_opens_with_the_verdict_and_its_results_follow_the_schema()
    {
        var now = Wider.Replace("tables: mantel_haenszel", "other: logistic", StringComparison.Ordinal) + Amendment;
        var folder = Folder.Of(
            now,
            "exit,dose,onset\n"
                + string.Concat(Enumerable.Range(0, 60).Select(row => $"90,{row},{(row % 4 == 0 ? 5 + (row * 7 % 50) : "")}\n"))
        );
        folder = folder with
        {
            Run = folder.Run with { Registration = new(Lock(Study, Wider + Amendment), folder.Protocol, simulated: false) },
        };
        var page = folder.Page;

        Assert.Equal(
            "The study differs from its registration of 2025-03-01, as amended on 2025-03-02.",
            page.Words("main > :first-child h2")
        );
        Assert.Equal(
            "Differences from the registered plan Registered, and not reported Amended on 2025-03-02",
            page.Words("#registration h3")
        );
        Assert.Contains(
            "Amended: primary on nested. Unregistered: other on nested.",
            page.Words("#registration"),
            StringComparison.Ordinal
        );
        Assert.Equal("Amended Unregistered", page.Words("#estimates mark"));
        Assert.Empty(page.QuerySelectorAll("script"));
        Assert.Equal(["amended", "unregistered"], folder.Rows("estimates.csv").Select(row => row["registration"]));
        Assert.Empty(ResultsSchema.Faults(folder.Json));
    }

    private static StudyLock Lock(params string[] versions) =>
        versions
            .Index()
            .Aggregate((StudyLock?)null, (present, version) =>
                StudyLock.Register(
                    present,
                    Folder.Compile(version.Item),
                    new(new(2025, 3, 1 + version.Index), "1.2.3", null),
                    "protocol.study"
                )
            )!;

    private static IDocument Document(params string[] versions)
    {
        var protocol = Folder.Compile(versions[^1]);
        var power = protocol.Simulated is { } simulated ? new SimulationRun(simulated).Execute("", new() { Threads = 1 }) : null;
        var html = Encoding.UTF8.GetString(ProtocolDocument.Write(protocol, Lock(versions), power, Folder.RunOf(versions[^1])));

        Assert.Contains(ProtocolDocument.Mark, html, StringComparison.Ordinal);
        return new HtmlParser(new() { IsStrictMode = true }).ParseDocument(html);
    }
}
