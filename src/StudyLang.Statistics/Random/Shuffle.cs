namespace StudyLang.Statistics;

/// <summary>
/// Deals the numbers below a count in random order, by Fisher and Yates's method. Only the places that were swapped are stored,
/// so dealing a few from millions costs no more than dealing them from ten.
/// </summary>
internal sealed class Shuffle
{
    /// <summary>The first few swaps are kept in a list, which is quicker to search than a table is to hash.</summary>
    private const int Few = 16;

    private readonly int[] firstPlaces = new int[Few],
        firstCards = new int[Few];
    private readonly Dictionary<int, int> swapped = [];
    private int count;
    private int dealt;

    public bool IsSpent => dealt == count;

    /// <summary>A simple random sample of up to <paramref name="size"/> numbers below <paramref name="count"/>, rising.</summary>
    public static int[] Sample(RandomStream random, int count, int size)
    {
        var shuffle = new Shuffle();
        shuffle.Restart(count);
        var sample = new int[Math.Min(size, count)];
        for (var i = 0; i < sample.Length; i++)
            sample[i] = shuffle.Deal(random);
        Array.Sort(sample);
        return sample;
    }

    public void Restart(int newCount)
    {
        swapped.Clear();
        (count, dealt) = (newCount, 0);
    }

    public int Deal(RandomStream random)
    {
        var place = dealt + random.Below(count - dealt);
        var card = At(place);
        if (dealt < Few)
            (firstPlaces[dealt], firstCards[dealt]) = (place, At(dealt));
        else
            swapped[place] = At(dealt);
        dealt++;
        return card;
    }

    private int At(int place)
    {
        if (dealt >= Few && swapped.TryGetValue(place, out var card))
            return card;
        for (var swap = Math.Min(dealt, Few) - 1; swap >= 0; swap--)
        {
            if (firstPlaces[swap] == place)
                return firstCards[swap];
        }

        return place;
    }
}
