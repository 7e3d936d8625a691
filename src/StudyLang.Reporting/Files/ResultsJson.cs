using System.Text.Json;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting.Disclosure;

namespace StudyLang.Reporting.Files;

/// <summary>results.json, as docs/results.schema.json describes it.</summary>
internal sealed class ResultsJson(Utf8JsonWriter json, Verdict? verdict = null)
{
    public static byte[] Write(Protocol protocol, StudyResults results, Verdict? verdict) =>
        Json.Document(format: 1, json => new ResultsJson(json, verdict).Study(protocol.Main, results));

    public void Header(StudyHeader header)
    {
        json.WriteStartObject("study");
        json.WriteString("title", header.Title.ReplaceLineEndings("\n"));
        json.WriteString("objective", header.Objective?.ReplaceLineEndings("\n"));
        json.Texts("authors", header.Authors);
        if (header.Seed is { } seed)
            json.WriteNumber("seed", seed);
        else
            json.WriteNull("seed");
        json.WriteNumber("confidence", header.Confidence);
        json.WriteEndObject();
        RegistrationJson.Write(json, verdict);
    }

    public void Naming(Scenario scenario)
    {
        json.WriteString("name", scenario.Name);
        json.WriteStartObject("parameters");
        foreach (var parameter in scenario.Parameters)
            json.WriteString(parameter.Name, parameter.Value);
        json.WriteEndObject();
    }

    public void Naming(Scenario scenario, EstimatorPlan estimator)
    {
        json.WriteString("design", estimator.Design.Name);
        json.WriteString("name", estimator.Label);
        json.WriteString("kind", Keywords.Of(estimator.Method));
        json.WriteString("measure", Measure.Of(estimator));
        json.WriteString("registration", verdict?.Word(scenario, estimator));
    }

    private void Study(StudyPlan plan, StudyResults results)
    {
        Header(plan.Header);
        json.Object("suppression", plan.Report.SuppressBelow is null ? null : plan.Report, report =>
        {
            json.WriteNumber("below", report.SuppressBelow!.Value);
            json.WriteNumber("rounded_to", Grain.Of(report.SuppressBelow.Value).Step);
        });
        json.Objects("tables", results.Tables, table =>
        {
            json.WriteString("name", table.Name);
            json.Count("rows", table.Rows);
        });
        json.Objects("scenarios", results.Scenarios, Scenario);
    }

    private void Scenario(ScenarioResults scenario)
    {
        Naming(scenario.Scenario);
        json.Objects("designs", scenario.Designs, Design);
        json.Objects("estimators", scenario.Estimators, estimator => Estimator(scenario.Scenario, estimator));
    }

    private void Design(DesignResults design)
    {
        json.WriteString("name", design.Design.Name);
        json.WriteString("kind", Keywords.Of(design.Design.Sampling));
        json.WriteString("outcome", design.Design.Outcome.Name);
        json.Count("cases", design.Size.Cases);
        json.Count("controls", design.Size.Controls);
        json.Count("sets", design.Size.Sets);
        json.Real("person_days", design.Size.PersonDays);
        json.Objects("eligibility", design.Eligibility, Step);
        json.Objects("sampling", design.Sampling, Step);
        json.Objects("records", design.Records, records =>
        {
            json.WriteString("table", records.Table);
            json.WriteString("use", records.Use);
            json.Objects("steps", records.Steps, Step);
        });
        json.Objects("characteristics", design.Characteristics, characteristic =>
        {
            json.WriteString("name", characteristic.Name);
            json.WriteString("type", Keywords.Of(characteristic.Type.Kind));
            json.Texts("levels", characteristic.Levels);
            json.Object("cases", characteristic.Cases, Group);
            json.Object("controls", characteristic.Controls, Group);
        });
        json.Objects("set_tables", design.SetTables, Sets);
        json.Objects("rate_tables", design.RateTables, Rates);
        json.Objects("days_since_dose", design.DaysSinceDose?.Ratios ?? [], ratio =>
        {
            json.WriteString("dose", ratio.Dose);
            json.WriteNumber("first_day", ratio.FirstDay);
            json.Real("last_day", ratio.LastDay);
            json.Count("cases", ratio.Cases);
            json.Count("controls", ratio.Controls);
            json.WriteString("status", Keywords.Of(ratio.Estimate.Status));
            json.Real("ratio", Math.Exp(ratio.Estimate.Reported()));
            json.Real("ratio_lower", Math.Exp(ratio.Estimate.Lower));
            json.Real("ratio_upper", Math.Exp(ratio.Estimate.Upper));
        });
        json.Objects("findings", design.Findings, Finding);
    }

    private void Step(FlowStep step)
    {
        json.WriteString("kind", Keywords.Of(step.Kind));
        json.WriteString("label", step.Label);
        json.Count("count", step.Count);
        json.WriteString("unit", step.Unit);
    }

    private void Group(GroupSummary group)
    {
        json.Count("total", group.Total);
        json.Count("missing", group.Missing);
        json.Values("counts", group.Counts, count => json.CountValue(count));
        json.Object("quartiles", group.Spread, spread =>
        {
            json.Real("lower", spread.Lower);
            json.Real("median", spread.Median);
            json.Real("upper", spread.Upper);
        });
    }

    private void Sets(SetTable table)
    {
        json.WriteString("exposure", table.Exposure);
        json.Objects("patterns", table.Patterns, pattern =>
        {
            json.WriteNumber("cases", pattern.Cases);
            json.WriteNumber("exposed_cases", pattern.ExposedCases);
            json.WriteNumber("controls", pattern.Controls);
            json.WriteNumber("exposed_controls", pattern.ExposedControls);
            json.Count("sets", pattern.Sets);
        });
    }

    private void Rates(RateTable table)
    {
        json.WriteString("exposure", table.Exposure);
        json.Objects("levels", table.Rows, row =>
        {
            json.WriteString("level", row.Level);
            json.Count("events", row.Events);
            json.Real("person_days", row.PersonDays);
        });
    }

    private void Finding(Finding finding)
    {
        json.WriteString("code", finding.Code);
        json.WriteString("severity", finding.IsWarning ? "warning" : "note");
        json.WriteString("message", finding.Message);
        json.WriteString("advice", finding.Advice.Length == 0 ? null : finding.Advice);
    }

    private void Estimator(Scenario scenario, EstimatorResults estimator)
    {
        var confidence = scenario.Plan.Header.Confidence;
        Naming(scenario, estimator.Estimator);
        json.Count("cases", estimator.Cases);
        json.Objects("terms", estimator.Terms, term => Term(term, confidence));
        json.Objects("interaction_tests", estimator.Interactions, test =>
        {
            json.WriteString("subgroups", test.Subgroups);
            json.Real("chi_squared", test.ChiSquared);
            json.WriteNumber("df", test.DegreesOfFreedom);
            json.Real("p", test.P);
        });
        json.Object("bootstrap", estimator.Bootstrap, run =>
        {
            json.WriteNumber("replicates", run.Replicates);
            json.WriteString("interval", Keywords.Of(run.Interval));
            json.WriteString("units", run.Units);
        });
        json.Objects("flow", estimator.Flow, Step);
        json.Objects("findings", estimator.Findings, Finding);
    }

    private void Term(TermEstimate term, double confidence)
    {
        json.WriteString("term", term.Term);
        json.WriteString("role", Keywords.Of(term.Role));
        json.WriteString("contrast", Keywords.Of(term.Contrast));
        json.WriteString("reference", term.Reference);
        json.WriteString("subgroup", term.Subgroup);
        json.WriteString("status", Keywords.Of(term.Status));
        json.Real("estimate", term.Reported());
        json.Real("se", term.Se);
        json.Real("lower", term.Lower);
        json.Real("upper", term.Upper);
        json.Real("ratio", Math.Exp(term.Reported()));
        json.Real("ratio_lower", Math.Exp(term.Lower));
        json.Real("ratio_upper", Math.Exp(term.Upper));
        json.Real("margin_of_error", term.MarginOfError(confidence));
        json.Real("p", term.P);
        json.Real("se_naive", term.SeNaive);
        json.Count("cases", term.Cases);
        json.Object("bootstrap", term.Bootstrap, Bootstrap);
    }

    private void Bootstrap(BootstrapEstimate bootstrap)
    {
        json.Real("se", bootstrap.Se);
        json.Real("lower", bootstrap.Lower);
        json.Real("upper", bootstrap.Upper);
        json.WriteNumber("separated", bootstrap.Separated);
        json.WriteNumber("failed", bootstrap.Failed);
        json.Object("histogram", bootstrap.Distribution, histogram =>
        {
            json.Real("start", histogram.Start);
            json.Real("width", histogram.Width);
            json.Values("counts", histogram.Counts, json.WriteNumberValue);
        });
    }
}
