namespace StudyLang.Language;

// Random draws and events, in a simulated column.
internal sealed partial class Binder
{
    private Expression? Draw(CallSyntax call, DrawScope draws, Scope scope)
    {
        if (IsCallOf(SignatureKind.Distribution, call))
        {
            var stream = draws.NextStream();
            return Distribution(call, scope) is { } from ? Written(new RandomDraw(stream, from), call) : null;
        }

        var arguments = Call(SignatureKind.Mechanism, call, "a function")!;
        switch (arguments.Owner)
        {
            case "choice":
                return Choice(arguments, draws, call);
            case "first_event" when draws.Table == People:
                return Event(arguments, draws, all: false, call);
            case "mean":
                var when = arguments["when"] is { } condition ? Condition(condition, scope) : null;
                return Ordered(arguments.Needed("x"), scope) is { } value
                    ? Written(
                        new TableMean(
                            value,
                            when,
                            value.Type.IsNumeric() ? StudyType.Number
                                : value.Type.IsLength() ? StudyType.Duration
                                : value.Type
                        ),
                        call
                    )
                    : null;
            default:
                return log.Refuse<Expression>(
                    Mistake.Misplaced(
                        call.Name.Place,
                        arguments.Owner,
                        arguments.Owner == "all_events"
                            ? "alone after a column's name, in a table other than the population's"
                            : "in the population's table" + (arguments.Owner == "permute" ? ", alone after the names of two columns" : "")
                    )
                );
        }
    }

    private static SimulatedValue Written(SimulatedValue value, ExpressionSyntax syntax) =>
        value with
        {
            Text = syntax.ToText(),
            Place = syntax.Place,
        };

    private Distribution? Distribution(ExpressionSyntax syntax, Scope scope)
    {
        if (Call(SignatureKind.Distribution, syntax, "a distribution") is not { } arguments)
            return null;
        Expression? Checked(string name, Expression? value, Func<double, bool> allowed, string wanted) =>
            value is Constant constant && !allowed(constant.Value)
                ? log.Refuse<Expression>(Mistake.Impossible(arguments.Needed(name), name, constant, wanted))
                : value;
        Expression? Plain(string name) => Checked(name, Numeric(arguments.Needed(name), scope), double.IsFinite, "a finite number");
        Expression? Positive(string name, Func<StudyType, bool> fits, string wanted) =>
            Checked(
                name,
                Typed(arguments.Needed(name), scope, fits, wanted),
                value => value is > 0 and < double.PositiveInfinity,
                "above zero"
            );
        Expression? Shape(string name) => Positive(name, TypeRules.IsNumeric, "a number");
        Expression? Size(string name) => Positive(name, type => type.IsNumeric() || type.IsLength(), "a number or a duration");
        Items<Expression>? Normal() =>
            Ordered(arguments.Needed("mean"), scope) is { } mean
                ? All([
                    mean,
                    Positive(
                        "sd",
                        type => mean.Type.IsTime ? type.IsLength() : type.IsNumeric(),
                        mean.Type.IsTime ? "a duration" : "a number"
                    ),
                ])
                : null;
        Items<Expression>? Ends() =>
            Alike("uniform", [arguments.Needed("low"), arguments.Needed("high")], scope) switch
            {
                [{ Type.IsLabelled: true } text, _] => log.Refuse<Items<Expression>>(
                    Mistake.WrongType(arguments.Needed("low"), text.Type, "a number or a time", "Use `choice`.")
                ),
                [var low, var high] => All([
                    low,
                    Checked("high", high, value => low is not Constant least || value >= least.Value, "at least the lower end"),
                ]),
                _ => null,
            };

        var (kind, parameters) = arguments.Owner switch
        {
            "bernoulli" => (
                DistributionKind.Bernoulli,
                All([Checked("probability", Plain("probability"), value => value is >= 0 and <= 1, "from 0 to 1")])
            ),
            "poisson" => (DistributionKind.Poisson, All([Checked("mean", Plain("mean"), value => value >= 0, "zero or more")])),
            "uniform" => (DistributionKind.Uniform, Ends()),
            "normal" => (DistributionKind.Normal, Normal()),
            "lognormal" => (DistributionKind.LogNormal, All([Plain("meanlog"), Shape("sdlog")])),
            "exponential" => (DistributionKind.Exponential, All([Size("mean")])),
            "gamma" => (DistributionKind.Gamma, All([Shape("shape"), Size("scale")])),
            "weibull" => (DistributionKind.Weibull, All([Shape("shape"), Size("scale")])),
            _ => (DistributionKind.Gompertz, All([Shape("rate"), Plain("shape")])),
        };
        var unit = PositiveDuration(arguments["unit"]);
        if (parameters is null)
            return null;
        var type =
            kind == DistributionKind.Bernoulli ? StudyType.Flag
            : parameters[0].Type.Kind == TypeKind.Date ? StudyType.Date
            : kind == DistributionKind.Uniform && parameters[0].Type.IsTime ? TypeRules.Common(parameters)
            : unit is not null || parameters[^1].Type.IsTime ? StudyType.Duration
            : StudyType.Number;
        return new(kind, parameters, unit?.Value ?? 1, type);
    }

    private SimulatedValue? Choice(Arguments arguments, DrawScope draws, CallSyntax call)
    {
        List<ExpressionSyntax> written = [.. arguments.All("values").SelectMany(ListItems)];
        if (written.Count == 0 && arguments["values"] is { } empty)
            log.Add(Mistake.OutOfRange(empty, "a list of at least one value"));
        if (written.Count == 0 || Alike("choice", written, Scope.Person) is not { } values)
            return null;
        if (values.Zip(written).FirstOrDefault(pair => !pair.First.IsConstant()).Second is { } varying)
        {
            return log.Refuse<SimulatedValue>(Mistake.NotConstant(varying));
        }

        List<double?> weights = arguments["weights"] is { } given
            ? ListItems(given).ConvertAll(weight => Number(weight, "a weight of zero or more", value => value >= 0))
            : [.. values.Select(_ => 1.0)];
        if (weights.Contains(null))
            return null;
        if (weights.Count != values.Count || weights.Sum() == 0)
        {
            return log.Refuse<SimulatedValue>(Mistake.OutOfRange(arguments.Needed("weights"), "one weight for each value, not all zero"));
        }

        var type = TypeRules.Common(values);
        if (type.IsLabelled)
            type = new(TypeKind.Category, [.. values.OfType<TextConstant>().Select(text => text.Value).Distinct()]);
        return Written(new RandomChoice(draws.NextStream(), values, [.. weights.Select(weight => weight!.Value)], type), call);
    }

    private Expression? Effect(Arguments arguments) =>
        arguments["effect"] is { } effect ? Numeric(effect, Scope.Person) : new Constant(0, StudyType.Number);

    private SimulatedValue? Event(Arguments arguments, DrawScope draws, bool all, ExpressionSyntax call)
    {
        var (stream, byHazard) = (draws.NextStream(), arguments.OneOf("null_cases", "hazard") == "hazard");
        if (byHazard)
            arguments.Forbid("baseline", "beside `hazard`", "Give one of the two.");
        var cases = byHazard ? null : Number(arguments["null_cases"], "a number of zero or more", value => value >= 0);
        var (time, shape) = (Time(arguments.Place, $"`{arguments.Owner}`"), arguments[byHazard ? "hazard" : "baseline"]);
        var baseline = shape is null ? null : Distribution(shape, Scope.Person);
        if (baseline is not null && !baseline.Parameters.All(Folding.IsConstant))
        {
            log.Add(
                Mistake.Conflicts(
                    shape!.Place,
                    "A baseline is the same for everyone, so its parameters are constants.",
                    "Put what differs between people in `effect`."
                )
            );
        }
        else if (
            baseline is not null
            && time is not null
            && !TypeRules.AreAlike(baseline.Type, time.Type)
            && (byHazard, baseline.Kind, baseline.Type.IsTime) != (true, DistributionKind.Exponential, true)
        )
        {
            log.Add(
                Mistake.WrongType(
                    shape!,
                    baseline.Type,
                    $"{time.Type.Described()}, as `t` is,",
                    "Give its parameters a unit, as in `scale: 4.5 days`, or the population an `origin`."
                )
            );
        }

        if (arguments["during"] is null && PopulationSettings["follow_up"] is null)
        {
            arguments.Needed("during", ", since the population declares no follow-up");
        }

        var during = arguments["during"] is { } span
            ? Span(span, needsEnd: true, bound => Moment(bound, Scope.Person, "the time of events"))
            : FollowUp;
        return Effect(arguments) is { } effect && during is not null && time is not null
            ? Written(new SimulatedEvent(new(stream, baseline, cases, effect, during), all, MomentType!), call)
            : null;
    }

    private List<string> PermutedNames(string table, ExpressionSyntax call) =>
        [.. SimulatedColumnsOf(table).Where(column => ReferenceEquals(column.Value.Value, call)).Select(column => column.Key)];

    private SimulatedValue? Permuted(string table, NameSyntax name, CallSyntax call)
    {
        if (table != People || PermutedNames(table, call) is not [var first, _])
        {
            return log.Refuse<SimulatedValue>(
                Mistake.Misplaced(call.Name.Place, "permute", "in the population's table, alone after the names of two columns")
            );
        }

        var arguments = Call(SignatureKind.Mechanism, call, "a function")!;
        var scope = new Scope { Draws = new(table, $"simulate {table} column {first}") };
        var stream = scope.Draws.NextStream();
        var parts = All([
            Moment(arguments.Needed("time"), scope, "a row's time"),
            FixedCondition(arguments.Needed("event"), scope, "a row's event"),
            Effect(arguments),
        ]);
        return Time(call.Place, "`permute`") is not null && parts is [var time, var isEvent, var effect]
            ? Written(new PermutedValue(new(stream, time, isEvent, effect), IsTime: name.Text == first), call)
            : null;
    }
}
