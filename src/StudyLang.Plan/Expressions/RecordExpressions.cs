namespace StudyLang.Plan;

/// <summary>The rows of another table that belong to a person and meet a condition.</summary>
/// <param name="Key">Its column that has the name of the population's id.</param>
/// <param name="When">May use the table's columns and the population's, and does not change with time.</param>
internal sealed record RecordSource(TablePlan Table, ColumnPlan Key, Expression? When);

internal enum QueryKind
{
    Any,
    Count,
    Earliest,
    Latest,
}

/// <summary>A question about a person's records.</summary>
/// <param name="At">Each record's time. Present wherever there is a span, and for the earliest and the latest.</param>
/// <param name="During">Uses no column of the table. It may move with <c>t</c>.</param>
internal sealed record RecordQuery(QueryKind Kind, RecordSource Source, Expression? At, TimeSpanPlan? During, StudyType Type)
    : Expression(Type)
{
    public override IEnumerable<Expression> Operands => During?.Bounds ?? [];
}

/// <summary>
/// The sum of the amounts of a person's periods that hold the moment at hand, or that sum added up over all time until then.
/// </summary>
/// <param name="During">Each record's period.</param>
/// <param name="Per">Null for the current amount. For the cumulative one, the time in which a period adds its amount once.</param>
internal sealed record RecordAmount(RecordSource Source, Expression Amount, TimeSpanPlan During, Constant? Per)
    : Expression(StudyType.Number);

/// <summary>In a window of a table of doses: 1 for a person's earliest dose, and so on. Doses at one time share a number.</summary>
internal sealed record DoseNumber() : Expression(StudyType.Number);
