using System.Text.Json;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Reporting.Files;

/// <summary>results.json after a simulation, as docs/results.schema.json describes it.</summary>
internal static class SimulationJson
{
    public static byte[] Write(Protocol simulated, SimulationResults results, Verdict? verdict) => Json.Document(format: 1, json =>
        {
            var common = new ResultsJson(json, verdict);
            common.Header(simulated.Main.Header);
            json.Objects("simulations", results.Scenarios, scenario =>
            {
                common.Naming(scenario.Scenario);
                json.Objects("estimators", scenario.Estimators, estimator =>
                {
                    common.Naming(scenario.Scenario, estimator.Estimator);
                    json.Objects("terms", estimator.Terms, term => Term(json, term));
                });
            });
        });

    private static void Term(Utf8JsonWriter json, TermPerformance term)
    {
        json.WriteString("term", term.Term);
        json.WriteString("role", Keywords.Of(term.Role));
        json.Real("truth", term.Truth);
        json.WriteNumber("replicates", term.Replicates);
        json.WriteNumber("failed", term.Failed);
        json.WriteStartObject("measures");
        foreach (var measure in term.Measures)
        {
            json.Object(measure.Name, measure, _ =>
            {
                json.Real("value", measure.Value);
                json.Real("mcse", measure.Mcse);
            });
        }

        json.WriteEndObject();
        json.Objects("published", term.Published, published =>
        {
            json.WriteString("measure", published.Measure);
            json.Real("value", published.Value);
            json.Real("margin", published.Margin);
            json.WriteBoolean("agrees", published.Agrees);
            json.WriteString("note", published.Note.Length == 0 ? null : published.Note);
        });
    }
}
