namespace StudyLang.Plan;

/// <summary>One or more columns of a model.</summary>
/// <param name="Name">Its variable's name, or its formatted text.</param>
internal abstract record Term(string Name)
{
    /// <summary>The values that its columns are made from.</summary>
    public abstract IEnumerable<Factor> Inputs { get; }
}

/// <summary>A number or a flag, which is one column, or a category, which is a column for each level but the first.</summary>
internal sealed record ValueTerm(string Name, Expression Value) : Term(Name)
{
    public override IEnumerable<Factor> Inputs => [new(Name, Value)];
}

/// <summary>
/// A cubic B-spline of a number or a time, as R's <c>bs</c>. It has either <paramref name="Df"/> or <paramref name="Knots"/>.
/// </summary>
internal sealed record SplineTerm(string Name, Factor Of, int? Df, Items<double> Knots) : Term(Name)
{
    public override IEnumerable<Factor> Inputs => [Of];
}

/// <summary>Powers 1 to <paramref name="Degree"/> of a number, or of a time in years.</summary>
internal sealed record PolynomialTerm(string Name, Factor Of, int Degree) : Term(Name)
{
    public override IEnumerable<Factor> Inputs => [Of];
}

/// <summary>Groups of about equal size. With <paramref name="Trend"/>, also a slope within each.</summary>
internal sealed record QuantilesTerm(string Name, Factor Of, int Groups, bool Trend) : Term(Name)
{
    public override IEnumerable<Factor> Inputs => [Of];
}

/// <summary>The columns of both terms, where the model lacks them, and their products.</summary>
internal sealed record InteractionTerm(string Name, Term Left, Term Right) : Term(Name)
{
    public override IEnumerable<Factor> Inputs => Left.Inputs.Concat(Right.Inputs);
}
