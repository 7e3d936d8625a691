using StudyLang.Data;
using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.Records;

/// <summary>Another table's rows, sorted out once by the person they belong to.</summary>
/// <param name="PersonOfRow">For each row of the population's table, its id's number, or −1 where it has none.</param>
/// <param name="Order">The records of each id together, and <paramref name="Starts"/> where each id's begin.</param>
internal sealed record Join(Table Records, int[] PersonOfRow, int[] Order, int[] Starts)
{
    /// <summary>A join in which fewer than this share of the ids that could match do so has gone wrong.</summary>
    private const double LeastShareMatched = 0.05;

    public int Unmatched => Records.RowCount - Order.Length;

    public ReadOnlySpan<int> Of(int row) => PersonOfRow[row] is >= 0 and var person ? Order.AsSpan(Starts[person]..Starts[person + 1]) : [];

    /// <exception cref="RefusedException">The two tables do not write their ids alike.</exception>
    public static Join Make(Table people, ColumnPlan id, Table records, ColumnPlan key)
    {
        var (own, other) = (AsText(people[id], id), AsText(records[key], key));
        var matches = ReferenceEquals(own.Labels, other.Labels)
            ? Indices.UpTo(own.Labels!.Count)
            : Labels.Match(other.Labels!, own.Labels!);
        Check(own.Labels!, other, matches, people, records, key);

        var personOfRecord = Numbered(other.Values, matches);
        var (order, starts) = Ordering.ByGroup(personOfRecord, own.Labels!.Count);
        return new(records, Numbered(own.Values, Indices.UpTo(own.Labels.Count)), order, starts);
    }

    private static int[] Numbered(double[] codes, int[] numberOfCode)
    {
        var numbers = GC.AllocateUninitializedArray<int>(codes.Length);
        for (var row = 0; row < numbers.Length; row++)
            numbers[row] = double.IsNaN(codes[row]) ? -1 : numberOfCode[double.ConvertToIntegerNative<int>(codes[row])];
        return numbers;
    }

    /// <summary>Ids of any type as texts in ordinal order, which is how a text column holds them.</summary>
    private static Column AsText(Column column, ColumnPlan plan)
    {
        if (plan.Type.Kind == TypeKind.Text)
            return column;
        var levels = LabelOperations.Categorise(column, plan.Type);
        string[] sorted = [.. levels.Labels!.Order(StringComparer.Ordinal)];
        var codes = levels.Labels!.Select(label => (double)Array.BinarySearch(sorted, label, StringComparer.Ordinal)).ToArray();
        return new(Array.ConvertAll(levels.Values, level => double.IsNaN(level) ? level : codes[(int)level]), sorted);
    }

    private static void Check(IReadOnlyList<string> ids, Column other, int[] matches, Table people, Table records, ColumnPlan key)
    {
        var strays = Indices.Where(Array.ConvertAll(matches, match => match < 0));
        if (strays.Length == 0 || ids.Count == 0)
            return;

        DataPlace Place(int label) => records.PlaceOf(Array.IndexOf(other.Values, label), key);
        var matched = matches.Length - strays.Length;

        // Lost zeros spoil only the ids that had them, so most of a join can look sound while it is not.
        var taken = matches.ToHashSet();
        Dictionary<string, string> bare = new(StringComparer.OrdinalIgnoreCase);
        foreach (var id in ids.Where((_, index) => !taken.Contains(index)))
            bare.TryAdd(id.TrimStart('0'), id);
        var near = Array.FindAll(strays, stray => bare.ContainsKey(other.Labels![stray].TrimStart('0')));
        if (near.Length > 0 && near.Length >= 0.01 * matched)
        {
            var example = other.Labels![near[0]];
            throw new RefusedException(
                Refusals.IdsWrittenDifferently(Place(near[0]), people.Plan, near.Length, example, bare[example.TrimStart('0')])
            );
        }

        if (matched < LeastShareMatched * Math.Min(matches.Length, ids.Count))
        {
            throw new RefusedException(
                Refusals.JoinMatchesNoOne(Place(strays[0]), people.Plan, matched, matches.Length, other.Labels![strays[0]], ids[0])
            );
        }
    }
}
