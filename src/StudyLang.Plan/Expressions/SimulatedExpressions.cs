namespace StudyLang.Plan;

/// <summary>A value that only a simulator can work out.</summary>
internal abstract record SimulatedValue(StudyType Type) : Expression(Type)
{
    /// <summary>As it is written in the study.</summary>
    public Incidental<string> Text { get; init; }

    public Incidental<TextPlace?> Place { get; init; }

    /// <summary>What it is worked out from at other rows or moments than its own.</summary>
    public virtual IEnumerable<Expression?> Inner => [];
}

/// <summary><c>row</c>, from 1: in the population's table among all rows, and in another among the person's.</summary>
internal sealed record RowNumber() : SimulatedValue(StudyType.Number);

internal enum DistributionKind
{
    Bernoulli,
    Poisson,
    Uniform,
    Normal,
    LogNormal,
    Exponential,
    Gamma,
    Weibull,
    Gompertz,
}

/// <param name="Parameters">In the order of its signature. Times are in days.</param>
/// <param name="Unit">The days in which a log-normal or a Gompertz distribution counts; otherwise 1.</param>
internal sealed record Distribution(DistributionKind Kind, Items<Expression> Parameters, double Unit, StudyType Type);

/// <param name="Stream">The name of its random stream.</param>
internal sealed record RandomDraw(string Stream, Distribution From) : SimulatedValue(From.Type)
{
    public override IEnumerable<Expression> Operands => From.Parameters;
}

/// <summary>One of some constants, each in proportion to its weight.</summary>
internal sealed record RandomChoice(string Stream, Items<Expression> Values, Items<double> Weights, StudyType Type) : SimulatedValue(Type);

/// <summary>A Poisson process on <c>t</c> for each person, whose rate is a baseline times exp(<paramref name="Effect"/>).</summary>
/// <param name="Baseline">Its parameters are constants. Null for a rate that does not change.</param>
/// <param name="NullCases">
/// Where present, the rate follows the baseline's density, and this many events are expected with no effect. Otherwise it is the
/// baseline's hazard.
/// </param>
internal sealed record EventProcess(string Stream, Distribution? Baseline, double? NullCases, Expression Effect, TimeSpanPlan During);

/// <summary>The time of a person's first event or, with <paramref name="All"/>, of the event that a row stands for.</summary>
internal sealed record SimulatedEvent(EventProcess Process, bool All, StudyType Type) : SimulatedValue(Type)
{
    public override IEnumerable<Expression?> Inner => [Process.Effect, .. Process.During.Bounds];
}

/// <summary>
/// The permutational algorithm (Abrahamowicz et al. 1996): the rows' times and events are dealt to the people anew,
/// each event in proportion to exp(<paramref name="Effect"/>) at its time.
/// </summary>
internal sealed record Permutation(string Stream, Expression Time, Expression Event, Expression Effect);

/// <summary>The time that a person is dealt, or whether it is an event.</summary>
internal sealed record PermutedValue(Permutation Permutation, bool IsTime) : SimulatedValue(IsTime ? Permutation.Time.Type : StudyType.Flag)
{
    public override IEnumerable<Expression?> Inner => [Permutation.Time, Permutation.Event, Permutation.Effect];
}

/// <summary>The mean of a value over the table's rows that have it and meet a condition. It is the same in every row.</summary>
internal sealed record TableMean(Expression Value, Expression? When, StudyType Type) : SimulatedValue(Type)
{
    public override IEnumerable<Expression> Operands => When is null ? [Value] : [Value, When];
}
