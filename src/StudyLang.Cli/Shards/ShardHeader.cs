using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using StudyLang.Cli.Running;

namespace StudyLang.Cli.Shards;

/// <summary>The first line of a shard's file: which share of which job it is, and all that a merge needs to finish that job.</summary>
/// <param name="StudyFile">A full path, as are those in <paramref name="Request"/>.</param>
/// <param name="Registered">Whether a lock lay beside the study.</param>
internal sealed record ShardHeader(
    Share Share,
    JobIdentity Identity,
    string StudyFile,
    string StudyText,
    string StudySha256,
    bool Registered,
    JobRequest Request
)
{
    public const int Format = 1;

    /// <summary>How every format starts. Its number follows.</summary>
    public static ReadOnlySpan<byte> Opening => """{"studylang":"shard","format":"""u8;

    public static ShardHeader Of(Job job, Share share) =>
        new(
            share,
            JobIdentity.Of(job),
            Path.GetFullPath(job.Study.File),
            job.Study.Text,
            job.Study.Sha256,
            IsRegistered(job.Study.File),
            job.Request with
            {
                Overrides = job.Overrides.WithFullPaths(),
            }
        );

    public static bool IsRegistered(string studyFile) => File.Exists(Data.LockFile.PathFor(studyFile));

    /// <returns>Null where the line is not what <see cref="ToLine"/> writes.</returns>
    public static ShardHeader? Parse(byte[] line)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            var root = document.RootElement;
            var overrides = new Overrides
            {
                Files = Pairs("files"),
                Settings = Pairs("set"),
                Replicates = root.GetProperty("replicates") is { ValueKind: not JsonValueKind.Null } count ? count.GetInt32() : null,
            };
            return Share.Parse(Text("shard")) is not { } share
                ? null
                : new(
                    share,
                    new(Text("version"), Text("plan"), Text("data")),
                    Text("study_file"),
                    Text("study_text"),
                    Text("study_sha256"),
                    Flag("registered"),
                    new(overrides, Flag("simulate"), Flag("write_replicates"))
                );

            string Text(string name) => root.GetProperty(name).ToString();

            bool Flag(string name) => root.GetProperty(name).GetBoolean();

            SortedDictionary<string, string> Pairs(string name) =>
                new(
                    root.GetProperty(name).EnumerateObject().ToDictionary(pair => pair.Name, pair => pair.Value.ToString()),
                    StringComparer.Ordinal
                );
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    public byte[] ToLine()
    {
        var header = new JsonObject
        {
            ["studylang"] = "shard",
            ["format"] = Format,
            ["shard"] = Share.ToString(),
            ["version"] = Identity.Version,
            ["plan"] = Identity.Plan,
            ["data"] = Identity.Data,
            ["simulate"] = Request.Simulate,
            ["write_replicates"] = Request.WriteReplicates,
            ["files"] = Pairs(Request.Overrides.Files),
            ["set"] = Pairs(Request.Overrides.Settings),
            ["replicates"] = Request.Overrides.Replicates,
            ["registered"] = Registered,
            ["study_file"] = StudyFile,
            ["study_sha256"] = StudySha256,
            ["study_text"] = StudyText,
        };
        return Encoding.UTF8.GetBytes(header.ToJsonString() + "\n");

        static JsonObject Pairs(SortedDictionary<string, string> pairs) =>
            new(pairs.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));
    }
}
