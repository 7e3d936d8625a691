using System.Text.Json;
using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Reporting.Files;

/// <summary>The member "registration" of results.json.</summary>
internal static class RegistrationJson
{
    public static void Write(Utf8JsonWriter json, Verdict? found) => json.Object("registration", found, verdict =>
        {
            json.WriteString("status", Verdict.Word(verdict.Overall));
            json.WriteString("verdict", verdict.Headline);
            json.WriteString("fingerprint", verdict.Fingerprint);
            json.Texts("differences", verdict.Differences);
            json.Texts("not_reported", verdict.NotReported);
            json.WriteString("first_estimator", verdict.Lock.Latest.FirstEstimator);
            json.Objects("entries", verdict.Lock.History, step =>
            {
                json.WriteString("date", step.Entry.Occasion.DateText);
                json.WriteString("fingerprint", step.Entry.Plan.Fingerprint);
                json.WriteString("seal", step.Entry.Seal);
                json.Objects("amendments", step.Entry.Amendments, amendment =>
                {
                    json.WriteString("date", Days.DateText(amendment.Date));
                    json.WriteString("reason", amendment.Reason);
                });
                json.Texts("changes", step.Changes);
            });
        });
}
