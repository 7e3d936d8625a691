using System.Globalization;
using System.Numerics.Tensors;
using StudyLang.Data;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Models;

/// <summary>Turns an estimator's terms into the columns of its model.</summary>
internal sealed class TermColumns(EstimatorPlan estimator, AnalysedRows rows)
{
    private readonly Dictionary<Term, List<ModelColumn>> made = [];
    private long coefficients;

    /// <summary>Where the cuts and knots that came from the data fell.</summary>
    public List<Finding> Notes { get; } = [];

    /// <summary>The exposure's columns, and then those of the adjustment. A term that is listed twice is fitted once.</summary>
    public List<ModelColumn> For(Items<Term> exposure, Items<Term> adjust)
    {
        HashSet<Term> listed = [.. exposure, .. adjust],
            seen = [];
        List<ModelColumn> columns = [];
        void Add(Term term, TermRole role)
        {
            if (!seen.Add(term))
                return;
            foreach (var part in Parts(term).Where(part => !listed.Contains(part)))
                Add(part, role);
            columns.AddRange(Of(term).Select(column => column with { Role = role }));
        }

        foreach (var term in exposure)
            Add(term, TermRole.Exposure);
        foreach (var term in adjust)
            Add(term, TermRole.Adjustment);
        return columns;
    }

    /// <summary>Refuses a model that some more columns would make too large.</summary>
    public void Reserve(long count)
    {
        coefficients += count;
        if (coefficients > Limits.Coefficients || coefficients * rows.Count > Limits.ModelCells)
        {
            throw new RefusedException(Refusals.ModelTooLarge(estimator, coefficients, rows.Count));
        }
    }

    public static double[] Indicator(double[] codes, int level) => Columnwise.Combine(Operator.Equal, codes, [level]);

    private static Term[] Parts(Term term) => term is InteractionTerm interaction ? [interaction.Left, interaction.Right] : [];

    private List<ModelColumn> Of(Term term)
    {
        if (made.TryGetValue(term, out var columns))
            return columns;
        return made[term] = term switch
        {
            ValueTerm { Value.Type.IsLabelled: true } value => Levels(term, LabelOperations.AsLevels(rows[value.Value], value.Value.Type)),
            ValueTerm value => Plain(value),
            SplineTerm spline => Spline(spline),
            PolynomialTerm polynomial => Polynomial(polynomial),
            QuantilesTerm quantiles => Groups(quantiles),
            InteractionTerm interaction => Products(interaction),
            _ => throw new ArgumentOutOfRangeException(nameof(term), term, "A term that the engine does not know."),
        };
    }

    private List<ModelColumn> Plain(ValueTerm term)
    {
        Reserve(1);
        return
        [
            new(
                term.Name,
                term,
                term.Value.Type.Kind == TypeKind.Flag ? TermContrast.Level : TermContrast.PerUnit,
                rows[term.Value].Values
            ),
        ];
    }

    private List<ModelColumn> Levels(Term term, Column category)
    {
        // With nothing to compare, the term still has its row, which is not estimable.
        var labels = category.Labels!;
        Reserve(Math.Max(1, labels.Count - 1));
        if (labels.Count < 2)
            return [new(term.Name, term, TermContrast.Level, new double[rows.Count])];
        return
        [
            .. Enumerable
                .Range(1, labels.Count - 1)
                .Select(level => new ModelColumn(
                    $"{term.Name}[{labels[level]}]",
                    term,
                    TermContrast.Level,
                    labels.Count == 2 ? category.Values : Indicator(category.Values, level)
                )
                {
                    Reference = labels[0],
                }),
        ];
    }

    private List<ModelColumn> Spline(SplineTerm term)
    {
        Reserve(term.Df ?? (term.Knots.Count + 3));
        var knots = term.Df is { } df ? Cuts(term, term.Of, df - 2, "knots") : [.. term.Knots];
        return Numbered(term, CubicSpline.Basis(rows[term.Of.Value].Values, knots));
    }

    /// <summary>Powers are taken about the middle of the range: those of a calendar year itself are alike to the last digits.</summary>
    private List<ModelColumn> Polynomial(PolynomialTerm term)
    {
        Reserve(term.Degree);
        var values = rows[term.Of.Value].Values;
        var middle =
            values.Length == 0
                ? 0
                : Arithmetic.Round(
                    (TensorPrimitives.Min<double>(values) + TensorPrimitives.Max<double>(values)) / 2,
                    term.Of.Value.Type.Kind
                );
        var unit = UnitOf(term.Of);
        List<double[]> powers = [Columnwise.Combine(Operator.Divide, Columnwise.Combine(Operator.Subtract, values, [middle]), [unit])];
        while (powers.Count < term.Degree)
            powers.Add(Columnwise.Combine(Operator.Multiply, powers[^1], powers[0]));
        Notes.Add(Findings.PolynomialCentre(term, middle));
        return Numbered(term, powers);
    }

    private List<ModelColumn> Groups(QuantilesTerm term)
    {
        var values = rows[term.Of.Value].Values;
        var cuts = Cuts(term, term.Of, term.Groups, "cuts");
        var groups = GC.AllocateUninitializedArray<double>(values.Length);
        for (var i = 0; i < groups.Length; i++)
        {
            groups[i] = i > 0 && values[i] == values[i - 1] ? groups[i - 1] : Indices.CountUpTo<double>(cuts, Math.BitDecrement(values[i]));
        }

        var columns = Levels(term, new(groups, [.. Enumerable.Range(1, term.Groups).Select(Ordinal)]));
        if (!term.Trend)
            return columns;

        Reserve(term.Groups);
        var unit = UnitOf(term.Of);
        for (var group = 0; group < term.Groups; group++)
        {
            var members = Indices.Where(Columnwise.AreTrue(Indicator(groups, group)));
            var (slope, own) = (new double[values.Length], values.Pick(members));

            // Measured from a member, the mean of equal values is exactly that value, and their slope exactly zero.
            var mean = own.Length == 0 ? 0 : own[0] + Columnwise.Combine(Operator.Subtract, own, [own[0]]).Average();
            foreach (var member in members)
                slope[member] = (values[member] - mean) / unit;
            columns.Add(new($"{term.Name}[slope {Ordinal(group + 1)}]", term, TermContrast.Basis, slope));
        }

        return columns;
    }

    private List<ModelColumn> Products(InteractionTerm term)
    {
        var (left, right) = (Of(term.Left), Of(term.Right));
        Reserve((long)left.Count * right.Count);
        return
        [
            .. right.SelectMany(second =>
                left.Select(first => new ModelColumn(
                    $"{first.Name}:{second.Name}",
                    term,
                    first.Contrast == TermContrast.Basis || second.Contrast == TermContrast.Basis
                        ? TermContrast.Basis
                        : TermContrast.Interaction,
                    first.Times(second.Values).Values
                ))
            ),
        ];
    }

    private double[] Cuts(Term term, Factor of, int groups, string word)
    {
        if (groups < 2)
            return [];
        var cuts = Quantiles.Cuts(rows.ForQuantiles(of.Value), groups);
        if (rows.Count > 0)
            Notes.Add(Findings.CutsFromData(term, word, cuts, of.Value.Type));
        return cuts;
    }

    private static List<ModelColumn> Numbered(Term term, IEnumerable<double[]> basis) =>
        [.. basis.Select((values, index) => new ModelColumn($"{term.Name}[{Ordinal(index + 1)}]", term, TermContrast.Basis, values))];

    private static double UnitOf(Factor factor) => factor.Value.Type.IsTime ? Days.In(TimeUnit.Years) : 1;

    private static string Ordinal(int number) => number.ToString(CultureInfo.InvariantCulture);
}
