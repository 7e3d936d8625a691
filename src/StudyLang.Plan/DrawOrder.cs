namespace StudyLang.Plan;

/// <summary>A simulated column; or a table's rows, before or after its <c>keep</c>.</summary>
internal readonly record struct SimulatedPart(string Table, string Name)
{
    public const string Rows = "(rows)",
        Kept = "(keep)";
}

/// <summary>What each part of a simulation must wait for.</summary>
internal sealed class DrawOrder(Items<SimulatedTable> tables, PopulationPlan population)
{
    /// <summary>The expressions that define a part.</summary>
    public Items<Expression?> Definition(SimulatedPart part)
    {
        var table = tables.First(own => own.Name == part.Table);
        return part.Name switch
        {
            SimulatedPart.Rows => [table.Size ?? table.Columns.First(column => column.Value is SimulatedEvent { All: true }).Value],
            SimulatedPart.Kept => [table.Keep],
            _ => [table.Columns.First(column => column.Column.Name == part.Name).Value],
        };
    }

    public IEnumerable<SimulatedPart> Inputs(SimulatedPart part)
    {
        var (people, nodes) = (population.Table.Name, Dependencies.Of(Definition(part)).ToList());
        if (nodes.Exists(node => node is TimeValue or ExposureValue or RecordAmount or SimulatedEvent or PermutedValue))
        {
            nodes.AddRange(Dependencies.Of([population.Origin]));
        }

        var sources = nodes
            .Select(node =>
                node switch
                {
                    ExposureValue value => value.Exposure.Doses?.Source,
                    RecordQuery query => query.Source,
                    RecordAmount amount => amount.Source,
                    _ => null,
                }
            )
            .OfType<RecordSource>();
        IEnumerable<SimulatedPart> inputs =
        [
            .. part == new SimulatedPart(people, SimulatedPart.Rows)
                ? []
                : (SimulatedPart[])[new(part.Name == SimulatedPart.Rows ? people : part.Table, SimulatedPart.Rows)],
            .. nodes.OfType<ColumnValue>().Select(cell => new SimulatedPart(cell.Table, cell.Column.Name)),
            .. sources.SelectMany(source =>
                (SimulatedPart[])[new(source.Table.Name, source.Key.Name), new(source.Table.Name, SimulatedPart.Kept)]
            ),
        ];
        return inputs.Distinct();
    }

    /// <summary>Parts that wait for one another, if there are any.</summary>
    public (TextPlace Place, List<string> Names)? Circle()
    {
        HashSet<SimulatedPart> done = [];
        List<SimulatedPart> path = [];
        bool Returns(SimulatedPart part)
        {
            if (done.Contains(part))
                return false;
            var seen = path.IndexOf(part);
            path.Add(part);
            if (seen >= 0)
                path.RemoveRange(0, seen);
            if (seen >= 0 || Inputs(part).Any(Returns))
                return true;
            path.RemoveAt(path.Count - 1);
            done.Add(part);
            return false;
        }

        if (!tables.SelectMany(table => table.Columns.Select(column => new SimulatedPart(table.Name, column.Column.Name))).Any(Returns))
            return null;
        var first = tables.First(table => table.Name == path[0].Table);
        var place = first.Columns.FirstOrDefault(column => column.Column.Name == path[0].Name)?.Place.Value ?? first.Place.Value!;
        return (place, path.ConvertAll(part => $"{part.Table}.{part.Name}"));
    }
}
