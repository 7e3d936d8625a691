using StudyLang.Plan;

namespace StudyLang.Cli.Running;

internal static class ProtocolChanges
{
    public static Protocol WithEachPlan(this Protocol protocol, Func<StudyPlan, StudyPlan> change) =>
        protocol with
        {
            Scenarios = [.. protocol.Scenarios.Select(scenario => scenario with { Plan = change(scenario.Plan) })],
            Simulated = protocol.Simulated?.WithEachPlan(change),
        };
}
