using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Simulation;

/// <summary>Every reason for which the engine refuses to simulate.</summary>
internal static class SimulationRefusals
{
    public static Diagnostic Impossible(RandomDraw draw, ImpossibleParameter problem) =>
        Error(
            "SL4101",
            draw.Place.Value,
            $"`{problem.Name}` must be {problem.Requirement}, and for one row it is {problem.Value:G6}",
            "Keep it in range with `min` and `max`, or draw only where it is, with `if`."
        );

    public static Diagnostic NoCount(SimulatedTable table, double size) =>
        Error(
            "SL4102",
            table.Place.Value,
            $"the `size` of {table.Name} must be a whole number of zero or more, and for one person it is {size:G6}",
            "Use `floor`, or `poisson`."
        );

    public static Diagnostic TooManyRows(TextPlace? place, double rows) =>
        Error(
            "SL4103",
            place,
            $"this would draw {rows:G3} rows or candidate events; the limit is {Limits.SimulatedRows:N0}",
            "Check its size and rate. An `effect` is the logarithm of a rate ratio, and must have an upper bound."
        );

    public static Diagnostic NoRate(SimulatedValue value) =>
        Error(
            "SL4104",
            value.Place.Value,
            $"the rate of events cannot be worked out: `effect` is missing or infinite for someone, or the baseline lies outside follow-up",
            "Say what a missing value means, as in `first_of(x, 0)`, and check the baseline's units."
        );

    public static Diagnostic NoOutcome(PermutedValue value) =>
        Error(
            "SL4105",
            value.Place.Value,
            $"`time` or `event` is missing for a row",
            "Give every row both, as in `min(event_time, censoring_time)`."
        );

    public static Diagnostic AgainstDeclaration(SimulatedColumn column, string what, string remedy) =>
        Error(
            "SL4106",
            column.Place.Value,
            $"the simulated column {column.Column.Name} holds {what}, which its declaration does not allow",
            remedy
        );

    public static Diagnostic TooManyFits(double fits, long limit) =>
        Error(
            "SL4107",
            null,
            $"the study asks for {fits:N0} fits, over all scenarios and replicates; the limit is {limit:N0}",
            "Use fewer replicates or scenarios."
        );

    public static Diagnostic NoSuchPublished(DataPlace place, string what, string remedy) =>
        Error("SL4108", place, $"a published value is for {what}", remedy);

    private static Diagnostic Error(string code, Place? place, FormattableString message, string remedy) =>
        new(code, Severity.Error, place, FormattableString.Invariant(message), remedy);
}
