using System.Globalization;
using System.Text;

namespace StudyLang.Library.Tests;

public sealed class StudyTests : IDisposable
{
    private const string Pairs = """"
        language 1
        study "Pairs" { seed: 7 }
        data people from "people.csv" {
          pair: text
          case: flag
          dose: category("none", """low, "or" middle""")
        }
        outcome disease { when: case }
        design pairs: matched_case_control(set: pair)
        estimators { main: conditional_logistic(dose) }

        """";

    private const string Simulation = """
        language 1
        study "Power" { seed: 7 }
        data people from "people.csv" { case, exposed: flag }
        outcome disease { when: case }
        design all: case_control
        estimators { main: logistic(exposed) }
        simulate people(size: 200) {
          exposed: bernoulli(share)
          case: bernoulli(0.3)
        }
        vary { share: [0.25, 0.5] }
        simulation {
          replicates: 20
          truth exposed: 0
        }

        """;

    private readonly Scratch scratch = new();

    public StudyTests() => scratch.Write("people.csv", Rows(caseOnly: 6, controlOnly: 2));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_lock_beside_the_study_counts_as_it_does_on_the_command_line()
    {
        var file = scratch.Write("locked.study", Pairs);
        Invocation.Succeeding("register", file);
        scratch.Write("locked.study", Pairs.Replace("(dose)", "(dose, penalty: firth)", StringComparison.Ordinal));
        Invocation.Succeeding("run", file);
        var estimates = Encoding.UTF8.GetString(Study.Load(file).Run().Files["estimates.csv"]);

        Assert.Contains(",unregistered,", estimates, StringComparison.Ordinal);
        Assert.Equal(scratch.Read("results/estimates.csv"), estimates);
    }

    [Fact]
    public void A_run_gives_the_ratio_of_discordant_pairs_and_writes_nothing()
    {
        var before = scratch.Snapshot();
        var output = Compile(Pairs).Run();
        var row = Assert.Single(output.Rows);
        Assert.Equal(("dose[low, \"or\" middle]", "ok"), (row.Text("term"), row.Text("status")));
        Assert.Equal(3, row.Number("ratio"), 1e-12);
        Assert.Equal(double.NaN, row.Number("bootstrap_se"));
        Assert.Equal(["design", "estimator", "term"], output.Columns.Take(3));
        Assert.Contains(
            "The columns are: design, ",
            Assert.Throws<ArgumentException>(() => row.Text("odds")).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(before, scratch.Snapshot());
    }

    [Theory]
    [InlineData("")]
    [InlineData("bootstrap { replicates: 50 }")]
    [InlineData("report { suppress_below: 10 }")]
    public void A_run_gives_the_bytes_of_the_command(string section) => AssertAsCommand("run", Pairs + section, study => study.Run());

    [Fact]
    public void A_simulation_gives_the_bytes_of_the_command() =>
        AssertAsCommand("simulate", Simulation, study => study.Simulate(new() { Threads = 1 }));

    [Fact]
    public void The_studys_own_template_makes_the_report()
    {
        scratch.Write("own.html", "<p>{{ 1 + 1 }}</p>");
        var output = Compile(Pairs + "report { template: \"own.html\" }").Run();
        Assert.Equal("<p>2</p>", Encoding.UTF8.GetString(output.Files["report.html"]));
    }

    [Fact]
    public void The_callers_culture_changes_nothing_and_is_kept()
    {
        var expected = Compile(Simulation).Simulate();
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "−");
        var usual = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = commas;
            var output = Compile(Simulation).Simulate();
            Assert.Equal(expected.Files["results.json"], output.Files["results.json"]);
            Assert.Equal([0.25, 0.5], output.Rows.Select(row => row.Number("share")));
            Assert.Same(commas, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void Another_file_is_read_and_the_report_says_so()
    {
        var files = new Dictionary<string, string> { ["people"] = scratch.Write("other.csv", Rows(caseOnly: 5, controlOnly: 1)) };
        var output = Compile(Pairs).Run(new() { DataFiles = files });
        Assert.Equal(5, output.Rows[0].Number("ratio"), 1e-12);
        Assert.Contains("was read from another file", Encoding.UTF8.GetString(output.Files["report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_mistake_in_the_study_or_the_data_is_thrown_with_its_place()
    {
        static StudyDiagnostic Refusal(Func<object> work) => Assert.Throws<StudyException>(work).Diagnostics.Single(own => own.IsError);

        var mistake = Refusal(() => Compile(Pairs.Replace("when: case", "when: cases", StringComparison.Ordinal)));
        Assert.Equal((scratch["protocol.study"], 8, 25), (mistake.File, mistake.Line, mistake.Column));
        Assert.StartsWith($"{mistake.File}:8:25: error {mistake.Code}: ", mistake.ToString(), StringComparison.Ordinal);

        scratch.Write("people.csv", "pair,case,dose\n1,1,none\n1,maybe,none\n");
        var cell = Refusal(() => Compile(Pairs).Run());
        Assert.Equal((scratch["people.csv"], 3, "case"), (cell.File, cell.Line, cell.Header));
        Assert.StartsWith("SL3", Refusal(() => Study.Load(scratch["absent.study"])).Code, StringComparison.Ordinal);
    }

    [Fact]
    public void A_wrong_call_is_no_refusal_of_the_study()
    {
        var study = Compile(Pairs);
        var unknown = new StudyOptions { DataFiles = new Dictionary<string, string> { ["persons"] = "other.csv" } };
        Assert.Equal((true, false), (study.CanRun, study.CanSimulate));
        Assert.Throws<InvalidOperationException>(() => study.Simulate());
        Assert.Throws<ArgumentException>("options", () => study.Run(unknown));
        Assert.Throws<ArgumentException>("options", () => Compile(Simulation).Simulate(unknown));
        Assert.Throws<ArgumentException>("options", () => study.Run(new() { Threads = 0 }));
        Assert.Throws<OperationCanceledException>(() => study.Run(cancellation: new(canceled: true)));
    }

    private static string Rows(int caseOnly, int controlOnly) =>
        "pair,case,dose\n"
        + string.Concat(
            Enumerable
                .Range(0, caseOnly + controlOnly)
                .Select(pair => $"{pair},{(pair < caseOnly ? 1 : 0)},\"low, \"\"or\"\" middle\"\n{pair},{(pair < caseOnly ? 0 : 1)},none\n")
        );

    private Study Compile(string text) => Study.Compile(text, scratch["protocol.study"]);

    private void AssertAsCommand(string command, string text, Func<Study, StudyOutput> call)
    {
        var path = scratch.Write("protocol.study", text);
        Invocation.Succeeding(command, path, "--out", scratch["out"]);
        var files = call(Study.Load(path)).Files;
        Assert.Equal(scratch.NamesIn("out").Where(name => name[0] != '.'), files.Keys.Order(StringComparer.Ordinal));

        // The other two hold the time of the run.
        foreach (var name in files.Keys.Except(["report.html", "manifest.json"]))
        {
            Assert.Equal(scratch.Read($"out/{name}"), Encoding.UTF8.GetString(files[name]));
        }
    }
}
