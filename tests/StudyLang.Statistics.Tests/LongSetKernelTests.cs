using CsCheck;

namespace StudyLang.Statistics.Tests;

public class LongSetKernelTests
{
    [Fact]
    public void The_fast_sums_of_long_sets_equal_the_plain_ones() =>
        Gen.Select(Gen.Int[2, 40].Array[1, 6], Gen.Int[1, 4], Gen.Bool, Gen.Int)
            .Sample(
                (sizes, columns, withOffset, seed) =>
                {
                    var random = new Random(seed);
                    List<int> starts = [0];
                    foreach (var size in sizes.Append(60))
                        starts.Add(starts[^1] + size);
                    double[] Values(int count) => [.. Enumerable.Range(0, count).Select(_ => (4 * random.NextDouble()) - 2)];
                    double[][] x = [.. Enumerable.Range(0, columns).Select(_ => Values(starts[^1]))];
                    double[] events =
                    [
                        .. Enumerable
                            .Range(0, starts[^1])
                            .Select(row => starts.Contains(row + 1) || random.Next(9) == 0 ? 1.0 + random.Next(2) : 0),
                    ];

                    using var workspace = new Workspace();
                    var rows = SetRows.Of(workspace, Rivals.AllRows, x, events, [.. starts], withOffset ? Values(starts[^1]) : null);
                    var (fast, plain, beta) = (
                        new MultinomialLikelihood(rows),
                        new MultinomialLikelihood(rows, plain: true),
                        Values(columns)
                    );
                    Assert.True(LongSetKernel.Suits(rows));
                    Assert.Equal(plain.Evaluate(beta), fast.Evaluate(beta), 1e-10);
                    IEnumerable<double> Sums(MultinomialLikelihood own) =>
                        [.. own.Score, .. own.Information, .. own.ScoreResiduals().Residuals[0].Values];
                    Assert.All(Sums(plain).Zip(Sums(fast)), pair => Assert.Equal(pair.First, pair.Second, 1e-10));
                }
            );
}
