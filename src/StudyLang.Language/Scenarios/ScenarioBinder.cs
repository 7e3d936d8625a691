namespace StudyLang.Language;

/// <summary>Binds the study once for each scenario of <c>scenario</c> and <c>vary</c>, crossed.</summary>
internal sealed class ScenarioBinder(Declarations sections, CompileOptions options, DiagnosticLog log)
{
    private const string Main = "main";
    private readonly Dictionary<(string, string), IReadOnlyList<string>> codeLists = [];

    public Protocol? Bind()
    {
        var (named, parameters) = (Named(), VariedParameters.Read(sections, options.Set, log));
        if (parameters.Aggregate((double)named.Count, (count, parameter) => count * parameter.Values.Count) > Limits.Scenarios)
        {
            return log.Refuse<Protocol>(
                Mistake.TooLarge(sections["vary"].Concat(sections["scenario"]).First().Place, "scenarios", Limits.Scenarios)
            );
        }

        var bound = BindEach(named, parameters);
        if (log.Errors > 0)
            return null;
        if (bound.Count == 0)
        {
            return log.Refuse<Protocol>(
                Mistake.Conflicts(sections["vary"].First().Place, "`skip` leaves no scenario to run.", "Loosen it, or choose other values.")
            );
        }

        // What is set from outside leaves the parameter's other values, and whatever they name, unread.
        foreach (var warning in options.Set.Count == 0 ? UnusedNames.In(sections.Symbols) : [])
            log.Add(warning);

        // A parameter or a scenario that only the simulation reads makes no difference to a run on data.
        var read = NamesRead.ByAnalysis(sections);
        var (hasData, simulates) = (sections["data"].Any(), sections["simulate"].Any());
        var onData = bound
            .Where(own => own.Name is null or Main || named.Find(other => other.Name == own.Name).Values.Keys.Any(read.Contains))
            .Select(own => own with { Parameters = [.. own.Parameters.Where(parameter => read.Contains(parameter.Name) || !simulates)] })
            .DistinctBy(own => (own.Name, own.Parameters))
            .DefaultIfEmpty(bound[0]);
        return new([.. onData]) { HasData = hasData, Simulated = simulates ? new([.. bound]) { HasData = hasData } : null };
    }

    private List<(string? Name, OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)> Values)> Named()
    {
        var variables = sections.OwnNames(sections["variables"]);
        List<(string?, OrderedDictionary<string, (NameSyntax, ExpressionSyntax)>)> named = [(sections["scenario"].Any() ? Main : null, [])];
        foreach (var section in sections["scenario"])
        {
            if (section.Name!.Text == Main)
                log.Add(Mistake.NameTaken(section.Name, "the study as it is written"));
            var values = sections.OwnNames([section]);
            foreach (var (name, value) in values.Values.Where(own => !variables.ContainsKey(own.Name.Text)).ToList())
            {
                if (value is not BrokenSyntax && !sections.MayDeclare(name.Text))
                {
                    log.Add(Mistake.UnknownName(name, "a name in `variables`", variables.Keys));
                }

                values.Remove(name.Text);
            }

            named.Add((section.Name.Text, values));
        }

        return named;
    }

    private List<Scenario> BindEach(
        List<(string? Name, OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)> Values)> named,
        List<VariedParameter> parameters
    )
    {
        IEnumerable<Items<(NameSyntax Name, ExpressionSyntax Value)>> crossed =
        [
            [],
        ];
        foreach (var parameter in parameters)
        {
            crossed = crossed.SelectMany(before =>
                parameter.Values.Select(value => (Items<(NameSyntax, ExpressionSyntax)>)[.. before, (parameter.Name, value)])
            );
        }

        List<Scenario> bound = [];
        OrderedDictionary<(string Code, Place? Place, int Turn), (Diagnostic First, string Scenario, int Count)> found = [];
        var tried = 0;
        foreach (var (name, values) in named)
        {
            foreach (var chosen in crossed)
            {
                var own = new DiagnosticLog();
                var binder = new Binder(sections, own, new([.. values.Values], chosen), ReadCodes);
                if (binder.IsSkipped() && own.Errors == 0)
                    continue;
                var (printed, plan) = (binder.ParameterValues(), binder.Bind(hasErrors: log.Errors > 0));
                if (plan is not null)
                    bound.Add(new(name, printed, plan));
                tried++;
                var numbered = own.InFileOrder().GroupBy(each => (each.Code, each.Place)).SelectMany(group => group.Index());
                foreach (var (turn, diagnostic) in numbered)
                {
                    var key = (diagnostic.Code, diagnostic.Place, turn);
                    found[key] = found.TryGetValue(key, out var known)
                        ? known with
                        {
                            Count = known.Count + 1,
                        }
                        : (diagnostic, Scenario.Describe(name, printed), 1);
                }
            }
        }

        // What is wrong in every scenario is wrong with the study.
        foreach (var (first, scenario, count) in found.Values)
            log.Add(count == tried ? first : first.InScenario(scenario));
        return bound;
    }

    private IReadOnlyList<string> ReadCodes(string path, string column) =>
        codeLists.TryGetValue((path, column), out var codes) ? codes : codeLists[(path, column)] = options.ReadCodes(path, column);
}

/// <summary>The values that one scenario gives to names in <c>variables</c>, and to the parameters of <c>vary</c>.</summary>
internal sealed record ScenarioValues(
    Items<(NameSyntax Name, ExpressionSyntax Value)> Variables,
    Items<(NameSyntax Name, ExpressionSyntax Value)> Parameters
);
