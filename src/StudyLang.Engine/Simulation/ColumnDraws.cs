using StudyLang.Data;
using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Simulation;

/// <summary>Works out expressions that hold random draws. Each draw takes the rows in order, from a stream of its own.</summary>
internal sealed class ColumnDraws(Evaluator evaluator, Streams streams)
{
    private readonly Dictionary<Permutation, (long[] Times, bool[] IsEvent)> permutations = [];

    /// <param name="needed">The rows for which a condition chose this branch, or null for all. Nothing is drawn for the others.</param>
    public Column Of(Expression expression, Moments rows, bool[]? needed = null)
    {
        switch (expression)
        {
            case SimulatedValue value:
                return new(Values(value, rows, needed), value.Type.Levels);
            case Operation or Bands when Draws(expression):
                if (expression is not Operation { Operator: Operator.If, Arguments: [var condition, var whereTrue, _] })
                {
                    return Operations.Apply(expression, operand => Of(operand, rows, needed));
                }

                var holds = Of(condition, rows, needed);
                bool[] Where(double flag)
                {
                    var (chosen, flags) = (GC.AllocateUninitializedArray<bool>(rows.Count), holds.Values);
                    for (var row = 0; row < chosen.Length; row++)
                        chosen[row] = flags[row] == flag;
                    for (var row = 0; needed is not null && row < chosen.Length; row++)
                        chosen[row] &= needed[row];
                    return chosen;
                }

                return Operations.Apply(expression, operand =>
                    ReferenceEquals(operand, condition)
                        ? holds
                        : Of(operand, rows, Draws(operand) ? Where(ReferenceEquals(operand, whereTrue) ? 1 : 0) : null)
                );
            default:
                return evaluator.At(expression, rows);
        }
    }

    public Moments Events(SimulatedEvent value) => EventDraws.Of(value, evaluator, Stream(value.Process.Stream));

    private static bool Draws(Expression expression) =>
        expression is SimulatedValue || (expression is Operation or Bands && expression.Operands.Any(Draws));

    private RandomStream Stream(string name) => streams.Named(name)(0);

    private double[] Values(SimulatedValue value, Moments rows, bool[]? needed)
    {
        switch (value)
        {
            case RandomDraw draw:
                // A parameter that is the same for every row is held once.
                double[][] parameters =
                [
                    .. draw.From.Parameters.Select(each => each is Constant constant ? [constant.Value] : Of(each, rows, needed).Values),
                ];
                return DistributionDraws.Fill(draw, parameters, rows.Count, needed, Stream(draw.Stream));
            case RandomChoice choice:
                return DistributionDraws.Choose(choice, rows.Count, needed, Stream(choice.Stream));
            case SimulatedEvent { All: true }:
                return Moments(rows.Rows, rows.Times!);
            case SimulatedEvent first:
                var (events, times) = (Events(first), new double[rows.Count]);
                var moments = Moments(events.Rows, events.Times!);
                Array.Fill(times, double.NaN);
                for (var i = events.Count - 1; i >= 0; i--)
                    times[events.Rows[i]] = moments[i];
                return times;
            case PermutedValue permuted:
                var own = permuted.Permutation;
                var dealt = permutations.Once(own, () =>
                    new PermutationalAlgorithm(
                        permuted,
                        Of(own.Time, rows).Values,
                        Of(own.Event, rows).Values,
                        evaluator,
                        Stream(own.Stream)
                    ).Deal()
                );
                return permuted.IsTime ? Moments(rows.Rows, dealt.Times) : Array.ConvertAll(dealt.IsEvent, isEvent => isEvent ? 1.0 : 0);
            case TableMean mean:
                return Mean(mean, rows);
            default:
                var (numbers, people, isOwnTable) = (GC.AllocateUninitializedArray<double>(rows.Count), rows.Rows, rows.Records is null);
                for (int row = 0, number = 0; row < numbers.Length; row++)
                {
                    numbers[row] = number = isOwnTable || (row > 0 && people[row] == people[row - 1]) ? number + 1 : 1;
                }

                return numbers;
        }
    }

    private double[] Mean(TableMean mean, Moments rows)
    {
        var (values, picked) = (Of(mean.Value, rows).Values, mean.When is null ? null : Of(mean.When, rows).Values);
        var (sum, count) = (0.0, 0);
        for (var row = 0; row < values.Length; row++)
        {
            if ((picked is null || picked[row] == 1) && !double.IsNaN(values[row]))
                (sum, count) = (sum + values[row], count + 1);
        }

        var same = new double[rows.Count];
        Array.Fill(same, Arithmetic.Round(sum / count, mean.Type.Kind));
        return same;
    }

    /// <summary>From times on <c>t</c> to the moments that a file would hold.</summary>
    private double[] Moments(int[] rows, long[] times)
    {
        var (days, origins, clock) = (new double[rows.Length], evaluator.Origins, evaluator.Clock);
        for (var i = 0; i < days.Length; i++)
            days[i] = origins[rows[i]] == Clock.Missing ? double.NaN : clock.InDays(origins[rows[i]] + times[i]);
        return days;
    }
}
