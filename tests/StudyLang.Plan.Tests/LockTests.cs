using System.Text.Json.Nodes;
using StudyLang.Plan.Registration;
using static StudyLang.Plan.Tests.Example;

namespace StudyLang.Plan.Tests;

public sealed class LockTests
{
    private static readonly string Wider = Text.Edited("7 days", "14 days");
    private static readonly StudyLock First = Register(Text),
        Amended = Register(Wider + Reason, First);

    [Fact]
    public void Registering_the_same_study_again_changes_nothing() =>
        Assert.Equal(First.ToText(), Register(Text.Edited("7 days", "1 week"), First).ToText());

    [Fact]
    public void A_changed_study_is_refused_without_a_new_amendment()
    {
        var refusal = Assert.Throws<RefusedException>(() => Register(Wider, First)).Diagnostics[0];

        Assert.Equal("SL7101", refusal.Code);
        Assert.Contains("window week1 ended at 7 days; it now ends at 14 days", refusal.Message, StringComparison.Ordinal);
        Assert.Equal("SL7101", CodeOf(() => Register(Text.Edited("7 days", "21 days") + Reason, Amended)));
    }

    [Fact]
    public void A_registered_amendment_can_be_neither_removed_nor_reworded()
    {
        Assert.Equal("SL7102", CodeOf(() => Register(Wider, Amended)));
        Assert.Equal("SL7102", CodeOf(() => Register(Wider + Reason.Edited("longer", "better"), Amended)));
    }

    [Fact]
    public void An_amendment_adds_one_entry_that_names_the_one_before_and_leaves_it_as_it_was()
    {
        var (before, after) = (Entries(First.ToText()), Entries(Amended.ToText()));

        Assert.Equal(2, after.Count);
        Assert.Equal(before[0]!.ToJsonString(), after[0]!.ToJsonString());
        Assert.Equal(First.Latest.Seal, (string?)after[1]!["previous"]);
        Assert.Equal((Fingerprint(Wider), June), (Amended.Latest.Plan.Fingerprint, Amended.Latest.Occasion));
    }

    [Fact]
    public void An_amendment_may_leave_the_plan_as_it_is()
    {
        var amended = Register(Text + Reason, First);

        Assert.Equal([Fingerprint(Text), Fingerprint(Text)], amended.Entries.Select(entry => entry.Plan.Fingerprint));
    }

    [Fact]
    public void Changing_any_character_of_a_lock_is_detected()
    {
        var text = Amended.ToText();
        foreach (var place in Enumerable.Range(0, text.Length).Where(place => !char.IsWhiteSpace(text[place])))
        {
            var edited = $"{text[..place]}{(text[place] == '0' ? '1' : '0')}{text[(place + 1)..]}";
            Assert.Equal("SL7001", CodeOf(() => StudyLock.Read(edited, "a.lock")));
        }
    }

    [Fact]
    public void So_is_an_entry_that_was_removed_moved_or_sealed_anew()
    {
        Action<JsonArray>[] edits =
        [
            entries => entries.RemoveAt(0),
            entries => entries.RemoveAt(1),
            entries => entries.Clear(),
            entries => entries.Insert(0, entries[1]!.DeepClone()),
            entries => entries[0]!["note"] = "approved",
            entries => entries.Parent!["note"] = "approved",
            entries => entries[0] = Entries(Register(Wider).ToText())[0]!.DeepClone(),
        ];
        Assert.All(edits, edit =>
        {
            var entries = Entries(Amended.ToText());
            edit(entries);
            Assert.Equal("SL7001", CodeOf(() => StudyLock.Read(entries.Root.ToJsonString(), "a.lock")));
        });
    }

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("null")]
    [InlineData("<<<<<<< HEAD")]
    [InlineData("{\"format\": 1, \"fingerprint\": \"\\ud800\", \"entries\": [{\"plan\": {\"a\": \"\\ud800\"}}]}")]
    [InlineData("{\"format\": 1, \"format\": 1, \"entries\": []}")]
    public void What_is_no_lock_is_refused(string text) => Assert.Equal("SL7001", CodeOf(() => StudyLock.Read(text, "a.lock")));

    [Fact]
    public void A_later_format_is_refused_by_name() => Assert.Equal("SL7002", CodeOf(() => StudyLock.Read("{\"format\": 2}", "a.lock")));

    [Fact]
    public void Other_line_ends_or_another_layout_are_no_edit()
    {
        Assert.Equal(Amended.Latest.Seal, StudyLock.Read(Amended.ToText().ReplaceLineEndings("\r\n"), "a.lock").Latest.Seal);
        Assert.Equal(Amended.Latest.Seal, StudyLock.Read(JsonNode.Parse(Amended.ToText())!.ToJsonString(), "a.lock").Latest.Seal);
    }

    [Fact]
    public void A_thousand_scenarios_take_a_line_or_two_for_each_value()
    {
        var values = string.Join(", ", Enumerable.Range(1, 10));
        var study =
            Text.Edited("weight < 2500", "a * weight + b * weight ^ 2 < c")
            + $"vary {{\na: [{values}]\nb: [{values}]\nc: [{values}]\nskip: a > 8 and b > 8\n}}";
        var registered = Register(study);
        var verdict = new Verdict(registered, Compile(study.Edited("^ 2", "^ 3")), simulated: false);

        Assert.InRange(registered.ToText().Count('\n') - First.ToText().Count('\n'), 60, 100);
        Assert.Equal(960, registered.Latest.Plan.Scenarios.Points.Count);
        Assert.Equal(("other", "hazards sampled"), (verdict.With(Standing.Unregistered), verdict.With(Standing.Registered)));
        Assert.InRange(verdict.Differences.Count, 1, 4);
    }

    private static JsonArray Entries(string text) => JsonNode.Parse(text)!["entries"]!.AsArray();

    private static string CodeOf(Func<StudyLock> attempt) => Assert.Throws<RefusedException>(attempt).Diagnostics[0].Code;
}
