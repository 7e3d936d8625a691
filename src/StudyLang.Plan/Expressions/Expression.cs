namespace StudyLang.Plan;

/// <summary>A typed expression with no name left to look up.</summary>
internal abstract record Expression(StudyType Type)
{
    /// <summary>The expressions that this one is worked out from, for the same row and moment.</summary>
    public virtual IEnumerable<Expression> Operands => [];

    public IEnumerable<Expression> SelfAndDescendants()
    {
        var pending = new Stack<Expression>([this]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            foreach (var operand in next.Operands.Reverse())
                pending.Push(operand);
        }
    }

    /// <summary>The expression itself, without the names of the variables that stand for it.</summary>
    public Expression Unnamed() => this is Variable variable ? variable.Value.Unnamed() : this;
}

/// <summary>A number, flag, date or duration; or, as NaN, a missing value of any type.</summary>
internal sealed record Constant(double Value, StudyType Type) : Expression(Type)
{
    /// <summary>The unit that a duration was written in.</summary>
    public Incidental<TimeUnit> Unit { get; init; }
}

/// <summary>A text, or a level of a category.</summary>
internal sealed record TextConstant(string Value) : Expression(StudyType.Text);

/// <summary>A cell of the row at hand. Within a query of another table, the population's columns are those of the row that asks.</summary>
internal sealed record ColumnValue(string Table, ColumnPlan Column) : Expression(Column.Type);

/// <summary><c>t</c>: a duration where the population has an origin, and otherwise the moment itself.</summary>
internal sealed record TimeValue(StudyType Type) : Expression(Type);

/// <summary>An exposure's level at the moment at hand.</summary>
internal sealed record ExposureValue(ExposurePlan Exposure) : Expression(new StudyType(TypeKind.Category, Exposure.Levels));

/// <summary>A use of a variable that is not constant.</summary>
internal sealed record Variable(string Name, Expression Value) : Expression(Value.Type)
{
    public override IEnumerable<Expression> Operands => [Value];
}

/// <summary>
/// An operator or a function, applied. A result of type date or day is rounded up to a whole day, and a duration to its precision.
/// Texts and categories compare by their labels.
/// </summary>
internal sealed record Operation(Operator Operator, Items<Expression> Arguments, StudyType Type) : Expression(Type)
{
    public override IEnumerable<Expression> Operands => Arguments;
}

/// <summary>The band that a value lies in, as a category with one more level than there are cuts.</summary>
/// <param name="Cuts">Rising.</param>
/// <param name="CutStartsBand">False for a duration on continuous time, where a value on a cut belongs below.</param>
internal sealed record Bands(Expression Value, Items<double> Cuts, bool CutStartsBand, StudyType Type) : Expression(Type)
{
    public override IEnumerable<Expression> Operands => [Value];
}
