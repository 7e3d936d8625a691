using System.Text.RegularExpressions;

namespace StudyLang.Plan.Registration;

/// <summary>One changed statement in words. No fingerprint rests on these.</summary>
internal static partial class ChangeWording
{
    private const int MostShown = 160,
        Context = 8,
        MostListed = 8;

    /// <summary>Whether a part comes and goes as a whole.</summary>
    public static bool IsSection(string part) => part is not (Parts.Variables or "report");

    public static string Part(string part, string happened) => $"The {Name(part)} {happened}.";

    /// <summary>For a window's end or condition, its start. Any other statement stands for itself.</summary>
    public static Fact StartOf(Fact fact) => Bound(fact) is { } bound ? fact with { Setting = $"{bound.Span} start" } : fact;

    public static Fact EndOf(Fact fact) => Bound(fact) is { } bound ? fact with { Setting = $"{bound.Span} end" } : fact;

    /// <summary>With no full stop. Null where the change only follows from one that is told elsewhere.</summary>
    /// <param name="end">For a span that is new, its end.</param>
    public static string? Of(Fact fact, string? was, string? now, string? end)
    {
        if (fact.Part == Parts.Variables)
            return Defined($"The variable {fact.Setting}", was, now, "is now used, as", "is no longer used");
        if (fact.Part == Parts.Study)
            return OfStudy(fact.Setting, was, now);
        var change = fact.Setting switch
        {
            Parts.Order => Reordered(fact, was, now),
            _ when Bound(fact) is var (span, edge) => OfSpan(span.Replace('_', '-'), edge, was, now, end),
            _ when fact.Setting.Contains(' ', StringComparison.Ordinal) => Defined(fact.Setting, was, now, "was added, as", "was removed"),
            _ => Defined($"`{fact.Setting}`", was, now, "was left out; it is now", "is now left out"),
        };
        return change is null ? null : $"In the {Name(fact.Part)}, {change}";
    }

    /// <summary>"`a`, `b` and `c`", or the first few and how many more.</summary>
    public static string Series(IReadOnlyList<string> items) =>
        items.Take(MostListed).Select(Code).ToList() switch
        {
            [var only] => only,
            var shown when items.Count > MostListed => $"{string.Join(", ", shown)} and {items.Count - MostListed} more",
            var shown => $"{string.Join(", ", shown[..^1])} and {shown[^1]}",
        };

    private static string Name(string part) =>
        part.Split(' ', 2) switch
        {
            ["data", var table] => $"table {table}",
            ["simulate", var table] => $"simulated table {table}",
            _ => part,
        };

    private static (string Span, string Edge)? Bound(Fact fact) =>
        fact.Kind is "exposure" or Parts.Population && SpanSetting().Match(fact.Setting) is { Success: true } match
            ? (match.Groups[1].Value, match.Groups[2].Value)
            : null;

    private static string OfStudy(string setting, string? was, string? now)
    {
        string Shown(string? text) =>
            setting switch
            {
                "confidence" => text ?? "0.95",
                _ when text is null => "not given",
                "title" or "objective" => $"“{text}”",
                _ => text,
            };
        return $"The {setting} was {Shown(was)}; it is now {Shown(now)}";
    }

    private static string Defined(string subject, string? was, string? now, string came, string went)
    {
        if (was is null)
            return $"{subject} {came} {Code(now!)}";
        if (now is null)
            return $"{subject} was {Code(was)}; it {(went.StartsWith("was", StringComparison.Ordinal) ? "has been removed" : went)}";
        if (was.Length + now.Length <= 2 * MostShown)
            return $"{subject} was {Code(was)}; it is now {Code(now)}";

        // Such as a list of a thousand codes.
        var (old, current) = (CanonicalValue.Words(was), CanonicalValue.Words(now));
        var same = old.Zip(current).TakeWhile(pair => pair.First == pair.Second).Count();
        var tail = old[same..].Reverse().Zip(current[same..].Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        string Excerpt(string[] words) =>
            Code(
                (same > Context ? "…" : "")
                    + string.Concat(words[Math.Max(0, same - Context)..^Math.Max(0, tail - Context)])
                    + (tail > Context ? "…" : "")
            );
        var (gained, lost) = (current.Except(old).ToList(), old.Except(current).ToList());
        if (!old.Where(IsNoCode).SequenceEqual(current.Where(IsNoCode)) || gained.Count + lost.Count == 0)
        {
            return $"{subject} had {Excerpt(old)}; it now has {Excerpt(current)}";
        }

        string?[] changes = [gained.Count > 0 ? $"gained {Series(gained)}" : null, lost.Count > 0 ? $"lost {Series(lost)}" : null];
        return $"{subject} has {string.Join(", and ", changes.OfType<string>())}";
    }

    private static bool IsNoCode(string word) => word[0] is not ('"' or ',' or ' ');

    private static string OfSpan(string span, string edge, string? was, string? now, string? end)
    {
        if (edge == "where")
            return Defined($"the condition of {span}", was, now, "was added, as", "was removed");
        if (edge == "start" && was is null)
            return $"{span} was added, as {Code($"{now} {end}".TrimEnd())}";
        if (edge == "start" && now is null)
            return $"{span} was removed";
        if (was is null)
            return $"{span} had no end; it now runs {Code(now!)}";
        if (now is null)
            return $"{span} ran {Code(was)}; it now has no end";

        var (old, current) = (Offset().Match(was), Offset().Match(now));
        string Length(Match bound) =>
            bound.Groups["length"].Success ? (bound.Groups["sign"].Value == "-" ? "-" : "") + bound.Groups["length"].Value : "0 days";
        var from = old.Groups["from"].Value;
        return from == current.Groups["from"].Value
            ? $"{span} {edge}ed at {Length(old)}; it now {edge}s at {Length(current)}, counted from {Code(from.Split(' ', 2)[^1])}"
            : Defined($"the {edge} of {span}", was, now, "", "");
    }

    private static string? Reordered(Fact fact, string? was, string? now)
    {
        if (was is null || now is null)
            return null;
        var (old, current) = (Listed(was), Listed(now));
        var (what, kept) = (
            fact.Kind switch
            {
                "data" => "columns",
                "exposure" => "windows",
                _ => "criteria",
            },
            old.Intersect(current).ToList()
        );

        // A column that is put before others sorts the rows before they do.
        var same = fact.Kind == "data" ? current.Take(kept.Count).SequenceEqual(kept) : current.Intersect(old).SequenceEqual(kept);
        return same
            ? null
            : Defined($"the order of the {what}{(fact.Kind == "data" ? ", by which rows are sorted," : "")}", was, now, "", "");
    }

    private static List<string> Listed(string list) =>
        [.. string.Concat(CanonicalValue.Words(list.Trim('[', ']')).Select(word => word == "," ? "\0" : word)).Split("\0 ")];

    private static string Code(string text) =>
        $"`{(text.Length <= 2 * MostShown ? text : $"{string.Concat(text.EnumerateRunes().Take(2 * MostShown))}…")}`";

    [GeneratedRegex(@"\A(follow_up|window .+) (start|end|where)\z", RegexOptions.Singleline)]
    private static partial Regex SpanSetting();

    [GeneratedRegex(@"\A(?<from>.*?)( (?<sign>[-+]) (?<length>[0-9.]+ (calendar )?(day|month|year)s?))?\z", RegexOptions.Singleline)]
    private static partial Regex Offset();
}
