using StudyLang.Data;
using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.Simulation;

/// <summary>
/// One replicate's tables. A column is drawn when it is first read, so tables may depend on one another in any order
/// that has no circle, and what no one reads costs nothing.
/// </summary>
internal sealed class Simulator
{
    private readonly Mechanism mechanism;
    private readonly Dictionary<int, Column> shared;
    private readonly ColumnDraws draws;

    /// <param name="shared">Columns of this replicate that other mechanisms draw alike, by recipe.</param>
    public Simulator(Mechanism mechanism, long replicate, Dictionary<int, Column> shared)
    {
        (this.mechanism, this.shared) = (mechanism, shared);
        Data = new([.. mechanism.Tables.Select(table => (table.Name, new Lazy<Table>(() => Draw(table), LazyThreadSafetyMode.None)))])
        {
            IsSimulated = true,
        };
        Evaluator = new(Data, mechanism.Population);
        draws = new(Evaluator, new Streams(mechanism.Seed, replicate));
    }

    /// <summary>With the columns that only serve to draw others.</summary>
    public StudyData Data { get; }

    public Evaluator Evaluator { get; }

    /// <summary>A table as its file would hold it.</summary>
    public Table Declared(TablePlan plan)
    {
        var table = Data[plan.Name];
        return table with { Plan = plan, Columns = [.. plan.Columns.Select(column => table[column])] };
    }

    private Table Draw(SimulatedTable plan)
    {
        var isPeople = plan.Name == mechanism.Population.Table.Name;
        var owners = isPeople ? null : Owners(plan);
        var count = owners?.Count ?? (int)((Constant)plan.Size!).Value;
        var layout = mechanism.Layout(plan.Name);
        var source = new TableSource($"simulated {plan.Name}", "", [], row => row + 1);

        Table all = null!;
        int[]? records = null;
        Moments Rows() =>
            owners is null ? Evaluator.EveryRow : owners with { Records = new(all, records ??= Indices.UpTo(count)) { AreAll = true } };
        Column Make(SimulatedColumn column) => Conversions.To(column, draws.Of(column.Value, Rows()));
        all = new(
            layout,
            count,
            new LazyList<Column>(plan.Columns.Count, index =>
                mechanism.SharedRecipe(plan.Name, index) is { } recipe
                    ? shared.Once(recipe, () => Make(plan.Columns[index]))
                    : Make(plan.Columns[index])
            ),
            source
        );

        var kept = plan.Keep is null ? null : Indices.Where(Columnwise.AreTrue(draws.Of(plan.Keep, Rows()).Values));
        return new(layout, kept?.Length ?? count, new LazyList<Column>(plan.Columns.Count, index =>
            {
                var column = all.Columns[index];
                return Conversions.Checked(plan.Columns[index], kept is null ? column : column with { Values = column.Values.Pick(kept) });
            }), source);
    }

    /// <summary>For each row of a table other than the population's, its person; and its time, where it is an event.</summary>
    private Moments Owners(SimulatedTable plan)
    {
        if (plan.Size is null)
            return draws.Events(plan.Columns.Select(column => column.Value).OfType<SimulatedEvent>().First(own => own.All));
        var sizes = draws.Of(plan.Size, Evaluator.EveryRow).Values;
        var total = 0.0;
        foreach (var size in sizes)
        {
            if (size < 0 || !double.IsInteger(size))
                throw new RefusedException(SimulationRefusals.NoCount(plan, size));
            total += size;
        }

        if (total > Limits.SimulatedRows)
            throw new RefusedException(SimulationRefusals.TooManyRows(plan.Place.Value, total));
        var owners = GC.AllocateUninitializedArray<int>((int)total);
        for (int person = 0, next = 0; person < sizes.Length; person++)
        {
            for (var left = (int)sizes[person]; left > 0; left--)
                owners[next++] = person;
        }

        return new(owners);
    }
}
