using StudyLang.Data;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Simulation;

/// <summary>
/// Published values, from a CSV file with the columns <c>scenario</c>, <c>design</c>, <c>estimator</c>, <c>term</c>, <c>measure</c>,
/// <c>value</c> and <c>note</c>. A scenario is written as in "eta=0.5;m=4", after its name if it has one.
/// </summary>
internal sealed class PublishedTable
{
    /// <summary>Over the thousands of values of a large study, this many standard errors are passed about once by chance.</summary>
    private const double Errors = 4;

    private static readonly Items<ColumnPlan> Columns =
    [
        .. ((string[])["scenario", "design", "estimator", "term", "measure", "value", "note"]).Select(name => new ColumnPlan(
            name,
            StudyType.Text,
            name is "scenario" or "note"
        )),
    ];

    private readonly Table table;
    private readonly int replicates;
    private readonly ILookup<(string Scenario, string Design, string Estimator, string Term), int> rows;
    private readonly HashSet<int> compared = [];

    public PublishedTable(PublishedValues plan, Protocol protocol, string studyFolder)
    {
        var path = Path.Combine(studyFolder, plan.Path);
        (table, replicates) = (TableReader.Read(new("published", path, null, Columns), path, path), plan.Replicates);
        rows = Enumerable
            .Range(0, table.RowCount)
            .ToLookup(row => (Key(Cell(row, 0).Split(';')), Cell(row, 1), Cell(row, 2), Cell(row, 3)));

        var measures = Performance.Of("", TermRole.Exposure, null, []).Measures.Select(measure => measure.Name).ToList();
        for (var row = 0; row < table.RowCount; row++)
        {
            var (column, remedy) =
                !protocol.Main.Estimators.Any(own => own.Design.Name == Cell(row, 1) && own.Label == Cell(row, 2))
                    ? (2, "Name a design and one of its estimators.")
                : !measures.Contains(Cell(row, 4)) ? (4, $"The measures are {string.Join(", ", measures)}.")
                : Number(row) is null ? (5, "Write the number as it was printed, with a decimal point.")
                : (0, null);
            if (remedy is null)
                continue;
            throw new RefusedException(
                SimulationRefusals.NoSuchPublished(
                    table.PlaceOf(row, Columns[column]),
                    $"an unknown {Columns[column].Name}, \"{Cell(row, column)}\"",
                    remedy
                )
            );
        }
    }

    public int NotCompared => table.RowCount - compared.Count;

    public TermPerformance AddTo(TermPerformance term, Scenario scenario, EstimatorPlan estimator)
    {
        var key = Key([scenario.Name ?? "", .. scenario.Parameters.Select(parameter => $"{parameter.Name}={parameter.Value}")]);
        var own = rows[(key, estimator.Design.Name, estimator.Label, term.Term)];
        compared.UnionWith(own);
        return term with { Published = [.. own.Select(row => Compare(row, term))] };
    }

    private static string Key(string[] parts) =>
        string.Join(
            ';',
            parts
                .Select(part => string.Join('=', part.Split('=', StringSplitOptions.TrimEntries)))
                .Where(part => part.Length > 0)
                .Order(StringComparer.Ordinal)
        );

    private PublishedValue Compare(int row, TermPerformance term)
    {
        var (ours, printed) = (term[Cell(row, 4)], Number(row)!.Value);
        var error = ours.Mcse;

        // A share of 0 or 1 has no estimated error of its own, so take that of the published share too.
        if (ours.Name is "coverage" or "power")
            error = Math.Max(error, Math.Sqrt((double)(printed * (1 - printed)) / term.Replicates));
        var margin = (0.5 * Math.Pow(10, -printed.Scale)) + (Errors * error * Math.Sqrt(1 + ((double)term.Replicates / replicates)));
        return new(ours.Name, (double)printed, margin, Math.Abs(ours.Value - (double)printed) <= margin, Cell(row, 6));
    }

    /// <summary>A decimal keeps its trailing zeros, which tell how it was rounded.</summary>
    private decimal? Number(int row) =>
        decimal.TryParse(
            Cell(row, 5),
            System.Globalization.NumberStyles.Float,
            System.Globalization.CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : null;

    private string Cell(int row, int column) =>
        table.Columns[column] is var own && own.Values[row] is >= 0 and var code ? own.Labels![(int)code] : "";
}
