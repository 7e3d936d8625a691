using StudyLang.Data;
using StudyLang.Engine.Records;
using StudyLang.Plan;

namespace StudyLang.Engine.Evaluation;

/// <summary>Works out expressions for the population's table, a column at a time.</summary>
internal sealed class Evaluator
{
    private readonly PopulationPlan population;
    private readonly Dictionary<ExposurePlan, ExposureHistory> histories = [];
    private readonly Dictionary<string, Join> joins = [];
    private readonly Dictionary<ExposurePlan, DoseList> doses = [];
    private readonly Dictionary<(RecordSource, Expression?), QueryIndex> queries = [];
    private readonly Dictionary<RecordAmount, AmountHistory> amounts = [];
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
    public long[] Origins =>
        origins ??= population.Origin is { } origin ? Array.ConvertAll(Of(origin).Values, Clock.Tick) : new long[Table.RowCount];

    /// <summary>A value that never changes, for every row of the table.</summary>
    public Column Of(Expression expression) => At(expression, EveryRow);

    public Column At(Expression expression, Moments moments) =>
        expression switch
        {
            Constant constant => new(Repeat(constant.Value, moments.Count), constant.Type.IsLabelled ? constant.Type.Levels ?? [] : null),
            TextConstant text => new(new double[moments.Count], [text.Value]),
            ColumnValue value => Cells(value, moments),
            TimeValue => new(Clock.InDays(TimesOf(moments))),
            ExposureValue value => new(History(value.Exposure).LevelsAt(moments.Rows, TimesOf(moments)), value.Type.Levels),
            RecordQuery query => new(Index(query).Answer(query, moments, this)),
            RecordAmount amount => new(History(amount).At(amount, moments.Rows, TimesOf(moments), Clock)),
            DoseNumber => new(moments.Records!.DoseNumbers!),
            Variable variable => At(variable.Value, moments),
            Bands or Operation => Operations.Apply(expression, operand => At(operand, moments)),
            _ => throw new ArgumentOutOfRangeException(nameof(expression), expression, "An expression that the engine does not know."),
        };

    /// <summary>A moment that never changes, as a time on <c>t</c>, moved by some ticks.</summary>
    public long[] Times(Expression moment, Moments of, int shift = 0)
    {
        var clock = Clock;
        if (population.Origin is null && moment is Constant { Value: not double.NaN } constant)
            return Repeat(clock.Tick(constant.Value) + shift, of.Count);
        var days = At(moment, of).Values;
        var times = GC.AllocateUninitializedArray<long>(days.Length);
        for (var i = 0; i < times.Length; i++)
            times[i] = double.IsNaN(days[i]) ? Clock.Missing : clock.Tick(days[i]) + shift;
        if (population.Origin is null)
            return times;

        var (zero, rows) = (Origins, of.Rows);
        for (var i = 0; i < times.Length; i++)
            times[i] = zero[rows[i]] == Clock.Missing || times[i] == Clock.Missing ? Clock.Missing : times[i] - zero[rows[i]];
        return times;
    }

    /// <summary>A span as (start, end] on <c>t</c>.</summary>
    public (long[] Start, long[] End) Spans(TimeSpanPlan span, Moments of) =>
        (
            Times(span.Start, of, span.IncludesStart ? -1 : 0),
            span.End is null ? Repeat(Clock.Never, of.Count) : Times(span.End, of, span.IncludesEnd ? 0 : -1)
        );

    public ExposureHistory History(ExposurePlan exposure) => histories.Once(exposure, () => ExposureWindows.Resolve(exposure, this));

    public AmountHistory History(RecordAmount amount) => amounts.Once(amount with { Per = null }, () => new(amount, this));

    public DoseList Doses(ExposurePlan exposure) => doses.Once(exposure, () => new(exposure, this));

    public QueryIndex Index(RecordQuery query) => queries.Once((query.Source, query.At), () => new(query.Source, query.At, this));

    public Join Join(RecordSource source) =>
        joins.Once(source.Table.Name, () => Records.Join.Make(Table, population.Id!, Data[source.Table.Name], source.Key));

    private Column Cells(ColumnValue value, Moments moments)
    {
        var (table, rows) = value.Table == Table.Plan.Name ? (Table, moments.Rows) : (moments.Records!.Table, moments.Records.Rows);
        var isWhole = ReferenceEquals(rows, EveryRow.Rows) || (ReferenceEquals(rows, moments.Records?.Rows) && moments.Records.AreAll);
        return isWhole ? table[value.Column] : table.At(value.Column, rows);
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
