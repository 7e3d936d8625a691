using static StudyLang.Plan.Registration.CanonicalValue;

namespace StudyLang.Plan.Registration;

// How the tables are simulated, and what is true of them.
internal sealed partial class Statements
{
    private void Simulation(SimulationPlan simulation)
    {
        Write(new(Parts.Simulation), () =>
        {
            Say("replicates", simulation.Replicates);
            SayIf(simulation.Bootstrap, "bootstrap", "true");
            var truths = simulation
                .Truths.Select(truth => (Term: $"truth {Label(truth.Term)}", truth.Value))
                .OrderBy(truth => truth.Term, StringComparer.Ordinal)
                .ThenBy(truth => truth.Value)
                .ToList();
            foreach (var (term, truth) in Numbered(truths.Select(own => own.Term)).Zip(truths))
                Say(term, Number(truth.Value));
        });
        foreach (var table in simulation.Tables)
        {
            var part = Parts.Simulate(table.Name);
            Write(new(part, "keep"), () => Say("keep", table.Keep));
            Write(new(part, "size"), () =>
            {
                Say("size", table.Size);
                foreach (var events in table.Columns.Where(own => own.Value is SimulatedEvent { All: true }))
                    Cell(table.Name, events.Column);
            });
            foreach (var column in table.Columns)
            {
                var setting = Parts.Column(column.Column.Name);
                Write(new(part, setting), () => Say(setting, column.Value));
            }
        }
    }

    /// <summary>The settings of the simulation, with the truths of those terms that the estimator may report.</summary>
    private static IEnumerable<Need> MeasuredBy(EstimatorPlan estimator)
    {
        static IEnumerable<string> Names(Term term) =>
            term is InteractionTerm both ? Names(both.Left).Concat(Names(both.Right)) : [term.Name];
        var terms = estimator.Method is CorrectedEffectivenessMethod ? [""] : estimator.Exposure.Concat(estimator.Adjust).SelectMany(Names);
        return terms
            .Select(term => new Need(Parts.Simulation) { Opening = $"truth {Label(term)}" })
            .Concat([new(Parts.Simulation, "replicates"), new(Parts.Simulation, "bootstrap")]);
    }

    /// <summary>What stands in for a part of a file when it is simulated.</summary>
    private IEnumerable<Need> DrawnBy(Need read) =>
        plan.Simulation!.Tables.Where(table => Parts.Data(table.Name) == read.Part)
            .Select(table => Parts.Simulate(table.Name))
            .SelectMany(part => (Need[])[new(part, read.Setting), new(part, "size"), new(part, "keep")]);

    private string Drawn(SimulatedValue value) =>
        value switch
        {
            RowNumber => "row()",
            RandomDraw draw => Text(draw.From, draw.Stream),
            RandomChoice choice => Call(
                "choice",
                ("", List(choice.Values.Select(own => Text(own)))),
                ("weights", choice.Weights.All(weight => weight == 1) ? null : List(choice.Weights.Select(Number))),
                ("draw", Turn(choice.Stream))
            ),
            SimulatedEvent { Process: var process } drawn => Call(
                drawn.All ? "all_events" : "first_event",
                (process.NullCases is null ? "hazard" : "baseline", process.Baseline is { } baseline ? Text(baseline, stream: null) : null),
                ("null_cases", process.NullCases is { } cases ? Number(cases) : null),
                ("effect", process.Effect is Constant { Value: 0 } ? null : Text(process.Effect)),
                ("during", process.During == plan.Population.FollowUp ? null : Span(process.During)),
                ("draw", Turn(process.Stream))
            ),
            PermutedValue { Permutation: var dealt } permuted => Call(
                permuted.IsTime ? "permuted_time" : "permuted_event",
                ("time", Text(dealt.Time)),
                ("event", Text(dealt.Event)),
                ("effect", Text(dealt.Effect)),
                ("stream", Quoted(dealt.Stream))
            ),
            TableMean mean => Call("mean", ("", Text(mean.Value)), ("when", Text(mean.When))),
            _ => throw Unknown(value),
        };

    private string Text(Distribution distribution, string? stream)
    {
        (string Name, string[] Labels) signature = distribution.Kind switch
        {
            DistributionKind.Bernoulli => ("bernoulli", [""]),
            DistributionKind.Poisson => ("poisson", [""]),
            DistributionKind.Uniform => ("uniform", ["", ""]),
            DistributionKind.Normal => ("normal", ["mean", "sd"]),
            DistributionKind.LogNormal => ("lognormal", ["meanlog", "sdlog"]),
            DistributionKind.Exponential => ("exponential", ["mean"]),
            DistributionKind.Gamma => ("gamma", ["shape", "scale"]),
            DistributionKind.Weibull => ("weibull", ["shape", "scale"]),
            DistributionKind.Gompertz => ("gompertz", ["rate", "shape"]),
            var other => throw Unknown(other),
        };
        var hasUnit = distribution is { Kind: DistributionKind.LogNormal or DistributionKind.Gompertz, Type.IsTime: true };
        return Call(
            signature.Name,
            [
                .. distribution.Parameters.Select((parameter, index) => (signature.Labels[index], (string?)Text(parameter))),
                ("unit", hasUnit ? Duration(distribution.Unit) : null),
                ("draw", stream is null ? null : Turn(stream)),
            ]
        );
    }

    /// <summary>
    /// A stream is named by its column and its turn there. The turn is stated, since a draw that is folded away keeps its own.
    /// </summary>
    private static string? Turn(string stream) => stream[(stream.LastIndexOf(' ') + 1)..] is var turn and not "1" ? turn : null;
}
