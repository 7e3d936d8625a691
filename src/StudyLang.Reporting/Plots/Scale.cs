using System.Globalization;
using StudyLang.Plan;

namespace StudyLang.Reporting.Plots;

internal sealed record Tick(double Value, string Label);

/// <summary>An axis from <paramref name="Low"/> to <paramref name="High"/>, with round values few enough to label on a phone.</summary>
internal sealed record Scale(double Low, double High, Items<Tick> Ticks)
{
    private const int MostTicks = 7,
        MostDateTicks = 4;

    /// <summary>Per cent of the way along the axis. A value beyond an end stands at that end.</summary>
    public double At(double value) => Math.Clamp(100 * (value - Low) / (High - Low), 0, 100);

    public bool Holds(double value) => value >= Low && value <= High;

    /// <param name="unit">How much of the value one labelled unit is: 365.25 labels days in years.</param>
    /// <param name="finest">The least step between labels, such as 1 for whole days.</param>
    public static Scale Linear(double low, double high, double unit = 1, double finest = 0, int most = MostTicks)
    {
        (low, high) = Opened(low, high, unit);
        return new(low, high, [.. Round(low / unit, high / unit, finest, most).Select(tick => tick with { Value = tick.Value * unit })]);
    }

    /// <summary>Takes fractions, and labels them in per cent.</summary>
    public static Scale Percent(double low, double high, int most = MostTicks)
    {
        var scale = Linear(low, high, unit: 0.01, most: most);
        return scale with { Ticks = [.. scale.Ticks.Select(tick => tick with { Label = tick.Label + "%" })] };
    }

    /// <summary>Equally spaced values at 0, 1, 2 and so on.</summary>
    public static Scale Ordinal(Items<string> labels, int most) =>
        new(
            -0.5,
            labels.Count - 0.5,
            [
                .. labels
                    .Select((label, index) => new Tick(index, label))
                    .Where((_, index) => index % ((labels.Count + most - 1) / most) == 0),
            ]
        );

    /// <summary>Takes natural logarithms, and labels them as ratios.</summary>
    public static Scale Log(double low, double high)
    {
        (low, high) = Opened(low, high, 1);
        if (high - low < Math.Log(4) && Math.Abs(low) < Math.Log(1e9))
            return new(
                low,
                high,
                [.. Round(Math.Exp(low), Math.Exp(high), 0, MostTicks).Select(tick => tick with { Value = Math.Log(tick.Value) })]
            );

        var decades = (high - low) / Math.Log(10);
        double[] digits =
            decades <= 2.2 ? [1, 2, 5]
            : decades <= 3.2 ? [1, 3]
            : [1];
        var stride = Math.Ceiling(decades / (MostTicks - 1.5));
        var ticks = new List<Tick>();
        for (var power = Math.Floor(low / Math.Log(10) / stride) * stride; power * Math.Log(10) <= high; power += stride)
        {
            foreach (var digit in digits)
            {
                var label = Math.Abs(power) <= 3 ? Figures.Number(digit * Math.Pow(10, power)) : $"{digit}e{Figures.Fixed(power, 0)}";
                ticks.Add(new(Math.Log(digit) + (power * Math.Log(10)), label));
            }
        }

        return new(low, high, [.. ticks.Where(tick => tick.Value >= low && tick.Value <= high)]);
    }

    /// <summary>Takes days since 1970, and labels days, months or years.</summary>
    public static Scale Dates(double low, double high)
    {
        (low, high) = Opened(low, high, 1);
        if (Days.ToDate(low) is not { } first || Days.ToDate(high) is not { } last)
            return new(low, high, []);

        var ticks = new List<Tick>();
        if (high - low < 70)
        {
            var step = Math.Ceiling((high - low + 1) / MostDateTicks);
            for (var day = Math.Ceiling(low); day <= high; day += step)
                ticks.Add(new(day, Label(day, "d MMM")));
            return new(low, high, [.. ticks]);
        }

        var (from, to) = ((first.Year * 12) + first.Month - 1, (last.Year * 12) + last.Month - 1);
        var months = Array.Find([1, 2, 3, 6], step => to - from <= step * MostDateTicks);
        if (months == 0)
            months = 12 * (int)Math.Max(1, Step((to - from) / 12.0, MostTicks));
        for (var month = (from + months - 1) / months * months; month <= to; month += months)
        {
            var day = Days.FromDate(new DateOnly(month / 12, (month % 12) + 1, 1));
            if (day >= low)
                ticks.Add(new(day, Label(day, months < 12 ? "MMM yyyy" : "yyyy")));
        }

        return new(low, high, [.. ticks]);

        static string Label(double day, string format) => Days.ToDate(day)!.Value.ToString(format, CultureInfo.InvariantCulture);
    }

    private static (double Low, double High) Opened(double low, double high, double width) =>
        high - low > 1e-9 * Math.Max(1e-3, Math.Abs(low)) ? (low, high) : (low - (width / 2), high + (width / 2));

    private static IEnumerable<Tick> Round(double low, double high, double finest, int most)
    {
        var step = Math.Max(finest, Step(high - low, most));

        // Labels such as 1.0005 or 120,000 need more room than 5 does.
        if (Label(high).Length > 5)
            step = Step(1.6 * (high - low), most);
        for (var index = Math.Ceiling((low / step) - 1e-9); index <= (high / step) + 1e-9; index++)
            yield return new(index * step, Label(index * step));

        string Label(double value) => Figures.Fixed(value, Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9)));
    }

    /// <summary>The least of 1, 2 and 5 times a power of ten that leaves few enough ticks.</summary>
    public static double Step(double width, int most)
    {
        var least = width / (most - 1);
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power
            * (
                (least / power) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                }
            );
    }
}
