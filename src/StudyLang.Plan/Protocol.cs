namespace StudyLang.Plan;

/// <summary>A checked study file: one plan for each scenario, the study as written first.</summary>
internal sealed record Protocol(Items<Scenario> Scenarios)
{
    public StudyPlan Main => Scenarios[0].Plan;

    /// <summary>
    /// The study with the scenarios that a simulation runs, or null where it has no <c>simulate</c> section.
    /// <see cref="Scenarios"/> leaves out those that differ only in what is simulated, and this does not.
    /// </summary>
    public Protocol? Simulated { get; init; }

    /// <summary>False for a study with no <c>data</c> section, which can only be simulated.</summary>
    public bool HasData { get; init; } = true;
}

/// <summary>The study with each of its parameters at one value.</summary>
/// <param name="Name">Null where the study has no <c>scenario</c> section.</param>
internal sealed record Scenario(string? Name, Items<ParameterValue> Parameters, StudyPlan Plan)
{
    /// <summary>Such as "fortnight, eta = 0.5". Empty where the study has one scenario.</summary>
    public static string Describe(string? name, Items<ParameterValue> parameters) =>
        string.Join(", ", parameters.Select(parameter => $"{parameter.Name} = {parameter.Value}").Prepend(name).OfType<string>());
}

/// <summary>A parameter of <c>vary</c>, with its value as the outputs print it.</summary>
internal sealed record ParameterValue(string Name, string Value);

/// <summary>
/// All that the engine needs. Constants are folded and each name is replaced by what it stands for,
/// so a part that compares equal in two plans gives the same result in both.
/// </summary>
/// <param name="Estimators">In the order of the file.</param>
internal sealed record StudyPlan(
    StudyHeader Header,
    Items<TablePlan> Tables,
    PopulationPlan Population,
    Items<OutcomePlan> Outcomes,
    Items<ExposurePlan> Exposures,
    Items<DesignPlan> Designs,
    Items<EstimatorPlan> Estimators,
    BootstrapPlan? Bootstrap
)
{
    public SimulationPlan? Simulation { get; init; }

    public ReportPlan Report { get; init; } = new();

    /// <summary>In order of date.</summary>
    public Items<Amendment> Amendments { get; init; } = [];
}

/// <param name="Date">In days since 1970.</param>
internal sealed record Amendment(double Date, string Reason);

/// <param name="Seed">Present whenever anything is random.</param>
/// <param name="Confidence">A fraction, such as 0.95.</param>
internal sealed record StudyHeader(string Title, string? Objective, Items<string> Authors, long? Seed, double Confidence);

internal enum BootstrapInterval
{
    Percentile,
    Bca,
    Normal,
}

/// <summary>Applies to each estimator that is marked <see cref="EstimatorPlan.Bootstrapped"/>.</summary>
internal sealed record BootstrapPlan(int Replicates, BootstrapInterval Interval);
