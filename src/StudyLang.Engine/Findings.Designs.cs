using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine;

// What the data say about the assumptions of the case-base and self-controlled designs.
internal static partial class Findings
{
    /// <summary>Past this share, follow-up is likely to depend on the event.</summary>
    private const double ManyEnding = 0.05;

    public static Finding FollowUpEndsAtEvent(int ending, int cases) =>
        ending > ManyEnding * cases
            ? Warning(
                "SL5020",
                $"Follow-up ends at the event for {Count(ending)} of {Count(cases)} cases. A self-controlled design assumes that the event does not end observation.",
                "If it does, as with death, use a cohort or nested design."
            )
            : Note("SL5020", $"Follow-up ends at the event for {Count(ending)} of {Count(cases)} cases.");

    public static Finding FewerPeopleThanAsked(int people, int asked) =>
        Note("SL5021", $"A subcohort of {asked} was asked for; all {Count(people)} people that there are were taken.");

    public static Finding InformativeSampling(double bandwidthDays) =>
        Note(
            "SL5022",
            $"Moments were drawn in proportion to the baseline rate, smoothed over {Rounded(Math.Round(bandwidthDays, 1), StudyType.Duration)}, and three times as densely while exposed. Terms in t model only what that curve misses, and the limits take it as known."
        );

    public static Finding Conflicts(int conflicts, int cases) =>
        Warning(
            "SL5023",
            $"{Count(conflicts)} of {Count(cases)} cases were exposed at a prevalence of zero, or unexposed at one of 100%. They are kept, since dropping them would bias the estimate.",
            "A larger base series, or `prevalence: gamma`, leaves fewer such gaps."
        );

    public static Finding NoPrevalence(string reason) =>
        Warning(
            "SL5024",
            $"The prevalence of exposure cannot be estimated: {reason}.",
            "Use a larger base series, fewer strata or terms, or another model."
        );

    public static Finding CensoredUptake(int censored, int members) =>
        Warning(
            "SL5025",
            $"{Count(censored)} of {Count(members)} in the base series left before the last dose was given. This model takes them as never dosed, which biases the ratio upwards.",
            "`prevalence: cox([...])` and `empirical` allow for censoring."
        );

    public static Finding GammaOnWholeDays() =>
        Note(
            "SL5026",
            $"The gamma model takes each dose's day as its exact time, which moves the prevalence by half a day. `prevalence: empirical` does not."
        );

    public static Finding PoolingGivenSets() =>
        Note(
            "SL5027",
            $"The sets were drawn before they reached the file. Pooling their controls assumes that they were matched on nothing but time and the factors of `by:`."
        );

    public static Finding PoolingIgnoresMatching(List<string> factors) =>
        Warning(
            "SL5028",
            $"Controls were matched on {Names(factors)}, so pooled they resemble the cases and not the population. The estimate is biased if that bears on vaccination.",
            "Add it to `by:`, in bands for a caliper, or use conditional_logistic."
        );

    public static Finding PoolingCommonOutcome(int events, int people) =>
        Warning(
            "SL5029",
            $"The outcome ends follow-up for {Count(events)} of {Count(people)} people, so later controls are survivors, whose doses may not stand for everyone's.",
            "Use a subcohort as the base series, or conditional_logistic."
        );

    public static Finding ClusteredTests(bool profileAskedFor) =>
        profileAskedFor
            ? Warning(
                "SL5031",
                $"Some people have several tests, so the limits are Wald's on a variance clustered by person, not profile limits.",
                "Use `keep:` for profile limits."
            )
            : Note("SL5031", $"Some people have several tests, so the variance is clustered by person.");

    public static Finding IncompleteSets(int incomplete, int sets) =>
        Warning(
            "SL5032",
            $"{Count(incomplete)} of {Count(sets)} matched sets have no case or no control, and add nothing to a comparison within sets.",
            "Unless eligibility explains it, look for a mistyped value in the column of `set:`."
        );

    public static Finding RepeatedTestsInStrata(int people) =>
        Warning(
            "SL5030",
            $"{Count(people)} people have several tests, which the exact conditional likelihood takes as independent.",
            "Use `keep:`, a bootstrap, or `adjust:` in place of `strata:`, whose variance is clustered by person."
        );
}
