using CsCheck;
using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.Tests;

/// <summary>Each fast path against its plain version.</summary>
public class ColumnwiseTests
{
    private static readonly Gen<double> Value = Gen.OneOf(
        Gen.Const(new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity, 0, 1, 0.5e-9, 2.5 })
            .SelectMany(special => Gen.Int[0, 6].Select(index => special[index])),
        Gen.Double[-1e5, 1e5]
    );

    [Fact]
    public void Vector_arithmetic_equals_plain_arithmetic() =>
        Gen.Select(Gen.Select(Value, Value).Array[0, 19], Gen.Int[0, 2])
            .Sample(
                (pairs, constant) =>
                {
                    double[] left = constant == 1 ? [2.5] : [.. pairs.Select(pair => pair.Item1)],
                        right = constant == 2 ? [1] : [.. pairs.Select(pair => pair.Item2)];
                    Operator[] fast =
                    [
                        Operator.Add,
                        Operator.Subtract,
                        Operator.Multiply,
                        Operator.Divide,
                        Operator.Min,
                        Operator.Max,
                        Operator.Equal,
                        Operator.Less,
                        Operator.Greater,
                        Operator.LessOrEqual,
                        Operator.GreaterOrEqual,
                    ];
                    Assert.All(fast, op => Assert.Equal(Columnwise.Plain(op, left, right), Columnwise.Combine(op, left, right)));
                    var sorted = left.Concat(left).ToArray();
                    Statistics.BucketSort.Sort<double>(sorted);
                    Assert.Equal(left.Concat(left).Order(), sorted);
                    Assert.Equal(left.All(double.IsFinite), Columnwise.AllFinite(left));
                    Assert.Equal(
                        left.Select(holds =>
                            holds == 1 ? 7
                            : holds == 0 ? holds
                            : double.NaN
                        ),
                        Columnwise.Choose(left, [7], left)
                    );
                    foreach (var kind in new[] { TypeKind.Day, TypeKind.Duration })
                    {
                        var rounded = left.ToArray();
                        Columnwise.Round(rounded, kind);
                        Assert.Equal(left.Select(value => Arithmetic.Round(value, kind)), rounded);
                    }
                }
            );

    [Fact]
    public void Searching_and_sorting_equal_their_plain_versions() =>
        Gen.Select(Gen.OneOf(Gen.Long[-9, 9], Gen.Long[-Clock.Never, Clock.Never]).Array[0, 60], Gen.Long[-10, 10])
            .Sample(
                (times, limit) =>
                {
                    var sorted = times.ToArray();
                    var places = Indices.UpTo(times.Length);
                    Statistics.BucketSort.Sort<long>(sorted, places);
                    Assert.Equal(sorted, times.Pick(places));
                    Assert.Equal(times.Count(time => time <= limit), new Statistics.TimeIndex(sorted).CountUpTo(limit));
                    Assert.Equal(times.Order(), sorted);
                    Assert.Equal(times.Count(time => time <= limit), Indices.CountUpTo<long>(sorted, limit));
                    Assert.Equal(
                        Enumerable.Range(0, times.Length).Where(i => times[i] == limit),
                        Indices.Where([.. times.Select(time => time == limit)])
                    );
                    Assert.Equal(
                        [.. sorted.Distinct().Select(time => Array.IndexOf(sorted, time)), sorted.Length],
                        Indices.RunStarts(sorted)
                    );
                }
            );
}
