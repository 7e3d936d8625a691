using StudyLang.Data;
using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.Simulation;

/// <summary>Makes simulated values into the columns that a file with the same declarations would give.</summary>
internal static class Conversions
{
    public static Column To(SimulatedColumn simulated, Column drawn)
    {
        var (from, to) = (simulated.Value.Type, simulated.Column.Type);
        if (from == to && simulated.Value is ColumnValue)
            return drawn;
        if (to.IsWholeDays && !from.IsWholeDays)
            return new(Array.ConvertAll(drawn.Values, Days.Whole));
        if (!to.IsLabelled)
            return drawn;
        if (to.Kind == TypeKind.Text && simulated.Value is RowNumber && drawn.Values is [.., var last] && last == drawn.Values.Length)
        {
            return new(Columnwise.Combine(Operator.Subtract, drawn.Values, [1]), new Numerals(drawn.Values.Length));
        }

        if (to.Levels is not null && to.Levels.Equals(drawn.Labels))
            return drawn;
        var occurring = LabelOperations.Categorise(drawn, from.IsLabelled ? StudyType.Text : from);
        var labels = to.Levels
            ??
            [
                .. to.Kind == TypeKind.Text
                    ? occurring.Labels!.Order(StringComparer.Ordinal)
                    : occurring.Labels!.Order(NaturalOrder.Comparer),
            ];
        var codes = labels.Index().ToDictionary(label => label.Item, label => (double)label.Index);
        var recoded = occurring
            .Labels!.Select(label =>
                codes.TryGetValue(label, out var code)
                    ? code
                    : throw new RefusedException(
                        SimulationRefusals.AgainstDeclaration(simulated, $"the level \"{label}\"", "Declare that level, or do not draw it.")
                    )
            )
            .ToArray();
        return new(Array.ConvertAll(occurring.Values, value => double.IsNaN(value) ? value : recoded[(int)value]), labels);
    }

    /// <summary>Refuses what the column's declaration would refuse in a file.</summary>
    public static Column Checked(SimulatedColumn simulated, Column column)
    {
        if (simulated.Column.Optional || Columnwise.AllFinite(column.Values))
            return column;
        throw new RefusedException(
            SimulationRefusals.AgainstDeclaration(
                simulated,
                "a missing or infinite value",
                "Add `?` to its declaration, or give every row a value."
            )
        );
    }

    /// <summary>The numbers from 1 as texts of one width, whose ordinal order is then that of the rows.</summary>
    private sealed class Numerals(int count) : IReadOnlyList<string>
    {
        public int Count => count;

        public string this[int index] => $"{index + 1}".PadLeft($"{count}".Length, '0');

        public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
