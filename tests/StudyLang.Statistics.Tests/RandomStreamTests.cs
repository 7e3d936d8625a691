namespace StudyLang.Statistics.Tests;

/// <summary>The vectors come from a separate implementation of docs/randomness.md. They hold for every release.</summary>
public class RandomStreamTests
{
    private static RandomStream First() => StreamKey.Of(1, "design nested controls").Open(0);

    [Fact]
    public void The_generator_is_xoshiro256_plus_plus()
    {
        // By hand: rotl(1 + 4, 23) + 1, and then, from the state (7, 0, 262146, 6 << 45), rotl(7 + (6 << 45), 23) + 7.
        var stream = new RandomStream(1, 2, 3, 4);
        Assert.Equal([41943041UL, 58720359UL], [stream.NextWord(), stream.NextWord()]);
    }

    [Theory]
    [InlineData(1, "design nested controls", 0, 0, 0xb9f713c89d4b2e1c, 0xcc44fe9269f347ca, 0xc6fb4827652beeee)]
    [InlineData(20150301, "design matched bootstrap", 7, 3, 0x3a3cfe588e145459, 0x7c30064a95c5fab4, 0xbac0e49bdc4e3aaf)]
    public void Words_are_pinned(long seed, string name, long replicate, long item, ulong first, ulong second, ulong third)
    {
        var stream = StreamKey.Of(seed, name).Open(replicate, item);
        Assert.Equal([first, second, third], [stream.NextWord(), stream.NextWord(), stream.NextWord()]);
    }

    [Fact]
    public void Draws_are_pinned()
    {
        Assert.Equal(0.7264263500958746, First().Uniform());

        var stream = First();
        Assert.Equal([7, 7, 7, 7, 6, 1, 5, 1], Enumerable.Range(0, 8).Select(_ => stream.Below(10)));

        var (shuffle, dealer) = (new Shuffle(), First());
        shuffle.Restart(10);
        Assert.Equal([7, 8, 1, 2, 0], Enumerable.Range(0, 5).Select(_ => shuffle.Deal(dealer)));
    }

    [Fact]
    public void Neighbouring_items_deal_every_pair_equally_often()
    {
        var key = StreamKey.Of(5, "pairs");
        var counts = Enumerable.Range(0, 100_000).CountBy(item => string.Join(',', Shuffle.Sample(key.Open(0, item), 5, 2))).ToList();

        // 27.88 is the 99.9% point of chi-squared on 9 degrees of freedom.
        Assert.Equal(10, counts.Count);
        Assert.InRange(counts.Sum(pair => Math.Pow(pair.Value - 10_000, 2) / 10_000), 0, 27.88);
    }
}
