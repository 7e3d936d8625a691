using StudyLang.Data;
using StudyLang.Plan;

namespace StudyLang.Engine;

/// <summary>A study's tables, from files or from a simulator.</summary>
/// <param name="tables">A simulated one is drawn when it is first read.</param>
internal sealed class StudyData(Items<(string Name, Lazy<Table> Table)> tables)
{
    /// <summary>From this many rows, memory counts for more than the time that it takes to save it.</summary>
    private const int ManyRows = 2_000_000;

    public StudyData(IEnumerable<Table> read)
        : this([.. read.Select(table => (table.Plan.Name, new Lazy<Table>(table)))]) { }

    public Items<Table> Tables => [.. tables.Select(own => own.Table.Value)];

    /// <summary>Whether the rows come in an order of their own, which no editor or export can have changed.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>The paths that were read.</summary>
    public IEnumerable<string> Files => Tables.Select(table => table.Source.File);

    public Table this[string name] => tables.First(own => own.Name == name).Table.Value;

    /// <summary>Reads each table once, for all scenarios, and reports the faults of all files together.</summary>
    /// <param name="otherFiles">Paths to read in place of those in the study, by the table's name.</param>
    public static StudyData Read(Protocol protocol, string studyFolder, IReadOnlyDictionary<string, string> otherFiles)
    {
        List<Table> tables = [];
        List<Diagnostic> errors = [];
        foreach (var plan in protocol.Main.Tables)
        {
            var path = otherFiles.GetValueOrDefault(plan.Name) ?? Path.Combine(studyFolder, plan.Path.Value);
            try
            {
                tables.Add(Packed(TableReader.Read(plan, path, path)));
                if (tables[^1].RowCount >= ManyRows)
                    GiveBack();
            }
            catch (RefusedException refusal)
            {
                errors.AddRange(refusal.Diagnostics);
            }
        }

        Refusals.ThrowAny(errors);
        return new(tables);
    }

    /// <summary>
    /// Between two stages of the work on a large table, so that the next does not start on top of the last one's dead columns.
    /// </summary>
    public void GiveMemoryBack()
    {
        if (!IsSimulated && tables.Any(own => own.Table.Value.RowCount >= ManyRows))
            GiveBack();
    }

    private static void GiveBack() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private static Table Packed(Table table) =>
        table.RowCount < ManyRows ? table : table with { Columns = new PackedColumns(table.Columns) };
}
