namespace StudyLang.Reporting.Disclosure;

/// <summary>How coarsely counts are given. A hidden count is held as its bound with a minus sign: −8 is "fewer than 8".</summary>
/// <param name="Below">Counts under this are hidden, zero included, so that a hidden count is never known to be someone.</param>
/// <param name="Step">The others are rounded to a multiple of this.</param>
internal readonly record struct Grain(long Below, long Step)
{
    /// <summary>
    /// The step is the first multiple of 5 that reaches the threshold. With a finer one, a total less a rounded neighbour
    /// can leave a hidden count a single value: under 7 with a step of 5, a total of 180 beside 170 hides a 6.
    /// </summary>
    public static Grain Of(int threshold) => new(threshold, (threshold + 4L) / 5 * 5);

    public static bool IsHidden(long count) => count < 0;

    /// <summary>NaN for an amount that is not positive.</summary>
    public static double TwoDigits(double amount) =>
        (Math.Floor(Math.Log10(amount)) - 1) switch
        {
            double.NaN or double.NegativeInfinity => double.NaN,
            < 0 and var power => Math.Round(amount, (int)Math.Min(-power, 15)),
            var power => Math.Round(amount / Math.Pow(10, power)) * Math.Pow(10, power),
        };

    /// <summary>For what comes several to a set: 30 controls at ten a case would give back three cases.</summary>
    public Grain Times(int perSet) => new(Below * Math.Max(1, perSet), Step * Math.Max(1, perSet));

    public int Show(int count) =>
        count < Below ? -(int)Math.Min(Below, int.MaxValue) : (int)Math.Min(Math.Max(1, (count + (Step / 2)) / Step) * Step, int.MaxValue);
}
