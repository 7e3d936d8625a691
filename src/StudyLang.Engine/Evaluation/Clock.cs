using System.Runtime.CompilerServices;
using StudyLang.Plan;

namespace StudyLang.Engine.Evaluation;

/// <summary>
/// Counts time in whole ticks, which are days or billionths of a day. Every span is then (start, end] in ticks,
/// so one piece of exact arithmetic serves both kinds of time.
/// </summary>
internal readonly struct Clock(TimeScale scale)
{
    public const long Missing = long.MinValue;

    /// <summary>Later than any moment, with room to subtract an origin.</summary>
    public const long Never = 1L << 61;

    public bool IsWholeDays { get; } = scale != TimeScale.Continuous;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Tick(double days)
    {
        if (double.IsNaN(days))
            return Missing;
        var ticks =
            !IsWholeDays ? Math.Round(days * Days.Precision)
            : Math.Floor(days) == days ? days
            : Days.Whole(days);
        return Math.Abs(ticks) < Never ? double.ConvertToIntegerNative<long>(ticks)
            : ticks < 0 ? -Never
            : Never;
    }

    /// <summary>A moment less an origin, or <see cref="Missing"/> where either is.</summary>
    public long Since(long origin, double days) => origin == Missing || double.IsNaN(days) ? Missing : Tick(days) - origin;

    public double InDays(long ticks) =>
        ticks == Missing ? double.NaN
        : IsWholeDays ? ticks
        : ticks / Days.Precision;

    public double[] InDays(long[] ticks)
    {
        var days = GC.AllocateUninitializedArray<double>(ticks.Length);
        for (var i = 0; i < days.Length; i++)
            days[i] = InDays(ticks[i]);
        return days;
    }
}
