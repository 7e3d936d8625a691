using StudyLang.Data;
using StudyLang.Plan;

namespace StudyLang.Engine.Evaluation;

/// <summary>Works out expressions for the population's table, a column at a time.</summary>
internal sealed class Evaluator
{
    private readonly PopulationPlan population;
    private readonly Dictionary<ExposurePlan, ExposureHistory> histories = [];
    private long[]? origins;

    public Evaluator(StudyData data, PopulationPlan population)
    {
        this.population = population;
        Data = data;
        Table = data[population.Table.Name];
        Clock = new Clock(population.Scale);
        EveryRow = new Moments(Indices.UpTo(Table.RowCount));
    }

    public StudyData Data { get; }

    public Table Table { get; }

    public Clock Clock { get; }

    public Moments EveryRow { get; }

    /// <summary>For each row, the tick at which <c>t</c> is zero.</summary>
    public long[] Origins => origins ??= population.Origin is { } origin
        ? Array.ConvertAll(Of(origin).Values, Clock.Tick)
        : new long[Table.RowCount];

    /// <summary>A value that never changes, for every row of the table.</summary>
    public Column Of(Expression expression) => At(expression, EveryRow);

    public Column At(Expression expression, Moments moments) => expression switch
    {
        Constant constant => new(Repeat(constant.Value, moments.Count), constant.Type.IsLabelled ? constant.Type.Levels ?? [] : null),
        TextConstant text => new(new double[moments.Count], [text.Value]),
        ColumnValue value => Cells(value, moments),
        TimeValue => new(Array.ConvertAll(TimesOf(moments), Clock.InDays)),
        ExposureValue value => new(History(value.Exposure).LevelsAt(moments.Rows, TimesOf(moments)), value.Type.Levels),
        Variable variable => At(variable.Value, moments),
        Bands or Operation => Operations.Apply(expression, operand => At(operand, moments)),
        _ => throw new ArgumentOutOfRangeException(nameof(expression), expression, "An expression that the engine does not know."),
    };

    /// <summary>A moment that never changes, as each row's time on <c>t</c>, moved by some ticks.</summary>
    public long[] Times(Expression moment, int shift = 0)
    {
        var (days, zero, clock) = (Of(moment).Values, Origins, Clock);
        var times = GC.AllocateUninitializedArray<long>(days.Length);
        for (var row = 0; row < times.Length; row++)
        {
            var time = clock.Since(zero[row], days[row]);
            times[row] = time == Clock.Missing ? time : time + shift;
        }

        return times;
    }

    /// <summary>Each row's span as (start, end] on <c>t</c>.</summary>
    public (long[] Start, long[] End) Spans(TimeSpanPlan span) => (
        Times(span.Start, span.IncludesStart ? -1 : 0),
        span.End is null ? Repeat(Clock.Never, Table.RowCount) : Times(span.End, span.IncludesEnd ? 0 : -1));

    public ExposureHistory History(ExposurePlan exposure)
    {
        if (!histories.TryGetValue(exposure, out var history)) histories[exposure] = history = ExposureWindows.Resolve(exposure, this);
        return history;
    }

    private Column Cells(ColumnValue value, Moments moments)
    {
        var column = Table[value.Column];
        return ReferenceEquals(moments.Rows, EveryRow.Rows) ? column : new(column.Values.Pick(moments.Rows), column.Labels);
    }

    private static long[] TimesOf(Moments moments) =>
        moments.Times ?? throw new InvalidOperationException("A value that changes with time was asked for at no time.");

    private static T[] Repeat<T>(T value, int count)
    {
        var values = GC.AllocateUninitializedArray<T>(count);
        Array.Fill(values, value);
        return values;
    }
}
