using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace StudyLang.Plan.Registration;

/// <param name="HoldsStudy">False where the study file had changes that were not committed.</param>
internal sealed record GitCommit(string Id, bool HoldsStudy);

/// <summary>When, and with what, a plan was registered. These are the registrant's own word.</summary>
internal sealed record Occasion(DateOnly Date, string Version, GitCommit? Commit)
{
    public string DateText => Date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
}

/// <summary>One registration: the first, or one that amends the one before.</summary>
/// <param name="Amendments">Those that no earlier entry has.</param>
/// <param name="FirstEstimator">The one that a report would have led with. The order of the file is no part of the plan.</param>
/// <param name="Seal">The digest of the whole entry, which names the seal before it.</param>
internal sealed record LockEntry(Occasion Occasion, Items<Amendment> Amendments, CanonicalPlan Plan, string FirstEstimator, string Seal)
{
    /// <summary>A sentence for each amendment.</summary>
    public IEnumerable<string> Reasons => Amendments.Select(own => $"Amendment of {Days.DateText(own.Date)}: “{own.Reason}”");
}

/// <summary>A study's registrations, each chained to the one before. Format 1 is read by every later release.</summary>
internal sealed class StudyLock
{
    public const int Format = 1;

    /// <summary>As they were read, so that an entry is never written anew.</summary>
    private readonly Items<JsonObject> written;

    private StudyLock(Items<JsonObject> written) => (this.written, Entries) = (written, [.. written.Select(Entry)]);

    /// <summary>At least one, the oldest first.</summary>
    public Items<LockEntry> Entries { get; }

    /// <summary>The registration in force.</summary>
    public LockEntry Latest => Entries[^1];

    /// <summary>Each entry, with how its plan differs from the one before.</summary>
    public Items<(LockEntry Entry, Items<string> Changes)> History =>
        field ??= [
            .. Entries.Select((entry, index) => (entry, index == 0 ? [] : Differences.Between(Entries[index - 1].Plan, entry.Plan))),
        ];

    /// <summary>
    /// The lock with this study in force: a new one, the present one if nothing has changed, or that with one more entry.
    /// </summary>
    /// <exception cref="RefusedException">The study has changed with no new amendment, or has lost a registered amendment.</exception>
    public static StudyLock Register(StudyLock? present, Protocol protocol, Occasion occasion, string studyFile)
    {
        var plan = CanonicalPlan.Of(protocol);
        var (added, lost) = CompareAmendments(present, protocol);
        if (lost.Count > 0)
            throw new RefusedException([.. lost.Select(own => RegistrationErrors.AmendmentLost(studyFile, own))]);
        if (present is not null && added.Count == 0)
        {
            return present.Latest.Plan.Fingerprint == plan.Fingerprint
                ? present
                : throw new RefusedException(
                    RegistrationErrors.NeedsAmendment(studyFile, Differences.Between(present.Latest.Plan, plan), occasion)
                );
        }

        JsonObject entry = new()
        {
            ["fingerprint"] = plan.Fingerprint,
            ["date"] = occasion.DateText,
            ["version"] = occasion.Version,
            ["commit"] = occasion.Commit?.Id,
            ["study_in_commit"] = occasion.Commit?.HoldsStudy,
            ["amendments"] = new JsonArray([
                .. added.Select(own => new JsonObject { ["date"] = Days.DateText(own.Date), ["reason"] = own.Reason }),
            ]),
            ["first_estimator"] = Parts.NameOf(protocol.Main.Estimators[0]),
            ["plan"] = plan.ToJson(),
            ["previous"] = present?.Latest.Seal,
        };
        entry["seal"] = CanonicalJson.Digest(entry);
        return new([.. present?.written ?? [], entry]);
    }

    /// <summary>The study's amendments that the lock lacks, and the lock's that the study lacks.</summary>
    public static (Items<Amendment> Added, Items<Amendment> Lost) CompareAmendments(StudyLock? present, Protocol protocol)
    {
        var own = protocol.Main.Amendments.Select(amendment => amendment with { Reason = CanonicalValue.Prose(amendment.Reason) }).ToList();
        var registered = present?.Entries.SelectMany(entry => entry.Amendments).ToList() ?? [];
        return ([.. own.Except(registered)], [.. registered.Except(own)]);
    }

    /// <param name="file">For messages.</param>
    /// <exception cref="RefusedException">It was edited, or is of a later format.</exception>
    public static StudyLock Read(string text, string file)
    {
        try
        {
            var json = JsonNode.Parse(text, documentOptions: new() { AllowDuplicateProperties = false, MaxDepth = 256 }).Members();
            var format = json["format"] is JsonValue value && value.TryGetValue(out int number) ? number : 0;
            if (format > Format)
                throw new RefusedException(RegistrationErrors.LaterFormat(file, format));
            if (format != Format || json.Count != 3)
                throw new FormatException("it does not hold just `format`, `fingerprint` and `entries`");

            Items<JsonObject> entries = [.. json["entries"].Elements().Select(CanonicalJson.Members)];
            for (var index = 0; index < entries.Count; index++)
                Check(entries[index], index == 0 ? null : entries[index - 1], index + 1);
            return entries.Count > 0 && json["fingerprint"].Text() == entries[^1]["fingerprint"].Text()
                ? new(entries)
                : throw new FormatException("its fingerprint is not that of its last entry");
        }
        catch (Exception fault) when (fault is FormatException or JsonException or InvalidOperationException)
        {
            var why = fault switch
            {
                FormatException => fault.Message,
                JsonException { LineNumber: { } line } => $"line {line + 1} is not valid JSON",
                _ => "it is not valid JSON",
            };
            throw new RefusedException(RegistrationErrors.LockEdited(file, why));
        }
    }

    public string ToText() =>
        CanonicalJson.Indented(
            new JsonObject
            {
                ["format"] = Format,
                ["fingerprint"] = Latest.Plan.Fingerprint,
                ["entries"] = new JsonArray([.. written.Select(entry => entry.DeepClone())]),
            }
        );

    private static void Check(JsonObject entry, JsonObject? before, int number)
    {
        var unsealed = entry.DeepClone().AsObject();
        unsealed.Remove("seal");
        var fault =
            CanonicalJson.Digest(entry["plan"].Members()) != entry["fingerprint"].Text() ? "holds a plan that does not have its fingerprint"
            : CanonicalJson.Digest(unsealed) != entry["seal"].Text() ? "does not match its seal"
            : entry["previous"]?.Text() != before?["seal"].Text() ? "does not follow from the entry before it"
            : null;
        if (fault is not null)
            throw new FormatException($"entry {number} {fault}");
    }

    private static LockEntry Entry(JsonObject json)
    {
        var commit = json["commit"] is { } id
            ? new GitCommit(id.Text(), json["study_in_commit"]?.GetValueKind() == JsonValueKind.True)
            : null;
        return new(
            new(Date(json), json["version"].Text(), commit),
            [.. json["amendments"].Elements().Select(own => new Amendment(Days.FromDate(Date(own.Members())), own!["reason"].Text()))],
            CanonicalPlan.FromJson(json["plan"]),
            json["first_estimator"].Text(),
            json["seal"].Text()
        );
    }

    private static DateOnly Date(JsonObject json) =>
        DateOnly.TryParseExact(json["date"].Text(), "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new FormatException("a date is not one");
}
