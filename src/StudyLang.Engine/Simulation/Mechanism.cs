using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.Simulation;

/// <summary>A way to draw data, which all scenarios that differ only in their analysis share.</summary>
internal sealed class Mechanism
{
    private readonly Dictionary<string, (TablePlan Layout, int[] Recipes)> tables = [];
    private readonly List<int> usesOfRecipe;

    private Mechanism(StudyPlan plan, Dictionary<object, int> recipes, List<int> usesOfRecipe)
    {
        (Tables, Population, Seed, this.usesOfRecipe) = (plan.Simulation!.Tables, plan.Population, plan.Header.Seed, usesOfRecipe);
        var order = new DrawOrder(Tables, Population);
        Dictionary<SimulatedPart, int> known = [];

        // Two parts with one recipe have one definition and inputs with one recipe each, and so the same values.
        int Recipe(SimulatedPart part) => known.Once(part, () =>
            {
                Items<int> inputs = [.. order.Inputs(part).Select(Recipe)];
                var type = Tables
                    .First(table => table.Name == part.Table)
                    .Columns.FirstOrDefault(column => column.Column.Name == part.Name)
                    ?.Column;
                var recipe = recipes.Once((part, type, order.Definition(part), inputs, Population.Origin, Population.Scale, Seed), () =>
                    recipes.Count
                );
                if (recipe == usesOfRecipe.Count)
                    usesOfRecipe.Add(0);
                usesOfRecipe[recipe]++;
                return recipe;
            });

        foreach (var (table, declared) in Tables.Zip(plan.Tables))
        {
            tables[table.Name] = (
                declared with
                {
                    Columns = [.. table.Columns.Select(column => column.Column)],
                },
                [.. table.Columns.Select(column => Recipe(new(table.Name, column.Column.Name)))]
            );
        }
    }

    public Items<SimulatedTable> Tables { get; }

    /// <summary>Its scenarios agree in this one's table, id and time scale.</summary>
    public PopulationPlan Population { get; }

    public long? Seed { get; }

    /// <summary>Each mechanism of a study, with the places of its scenarios.</summary>
    public static List<(Mechanism Mechanism, int[] Scenarios)> Of(Items<Scenario> scenarios)
    {
        var (recipes, uses) = (new Dictionary<object, int>(), new List<int>());
        return
        [
            .. Enumerable
                .Range(0, scenarios.Count)
                .GroupBy(index =>
                    scenarios[index].Plan is var plan
                        ? (plan.Simulation!.Tables, plan.Population.Origin, plan.Population.Scale, plan.Header.Seed)
                        : default
                )
                .Select(group => (new Mechanism(scenarios[group.First()].Plan, recipes, uses), group.ToArray())),
        ];
    }

    /// <summary>A table's plan, with every simulated column.</summary>
    public TablePlan Layout(string table) => tables[table].Layout;

    /// <summary>Null for a column that no other mechanism draws alike.</summary>
    public int? SharedRecipe(string table, int column) =>
        tables[table].Recipes[column] is var recipe && usesOfRecipe[recipe] > 1 ? recipe : null;
}
