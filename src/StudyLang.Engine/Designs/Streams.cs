using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Designs;

/// <summary>Opens the random streams of one replicate by the name of what they draw. The names are part of the language.</summary>
/// <param name="Replicate">Zero on real data.</param>
internal readonly record struct Streams(long? Seed, long Replicate)
{
    /// <summary>The streams of one part of a design, such as its "controls", by item.</summary>
    public Func<long, RandomStream> Of(DesignPlan design, string part) => Named($"design {design.Name} {part}");

    public Func<long, RandomStream> Named(string name)
    {
        var key = StreamKey.Of(Seed ?? throw new InvalidOperationException("A study that draws at random has a seed."), name);
        var replicate = Replicate;
        return item => key.Open(replicate, item);
    }
}
