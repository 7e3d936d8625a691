using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Tests;

public class FollowUpTests
{
    private const string Header = "id,start,stop,onset,dose,second\n";

    private static Example Cohort(
        string rows,
        string windows = "window risk: after dose",
        string outcome = "",
        string population = "",
        string type = "day"
    ) =>
        new(
            $$"""
            data people from "people.csv" {
              id: text
              start, stop, onset, second: {{type}}?
              dose: {{(type == "day" ? "day(missing: [\"unknown\"])" : type)}}?
            }
            population {
              id: id
              {{population}}
              follow_up: after start through stop
            }
            outcome illness {
              at: onset
              {{outcome}}
            }
            exposure vaccine {
              {{windows}}
            }
            design everyone: cohort
            estimators { rate: poisson(vaccine) }
            """,
            Header + rows
        );

    private static DesignResults Design(Example example) => example.Run().Designs[0];

    private static (int Events, double Days)[] Rates(Example example) =>
        [.. Design(example).RateTables[0].Rows.Select(row => (row.Events, row.PersonDays))];

    [Theory]
    [InlineData("from dose through dose + 7 days", 2, 16, "vaccine[risk]")]
    [InlineData("after dose through dose + 7 days", 1, 14, "vaccine[unexposed]")]
    [InlineData("from dose before dose + 7 days", 1, 14, "vaccine[risk]")]
    [InlineData("after dose before dose + 7 days", 0, 12, "vaccine[unexposed]")]
    public void Window_edges_decide_events_on_the_first_and_last_day(string span, int events, int days, string dayOfDose)
    {
        var example = Cohort("a,0,30,10,10,\nb,0,30,17,10,", $"window risk: {span}", "ends_follow_up: false");

        Assert.Equal([(2 - events, 60.0 - days), (events, days)], Rates(example));
        Assert.Equal($"Cases on the day of `dose`: 1. They count as `{dayOfDose}`.", Design(example).Findings.Finding("SL5013").Message);
    }

    [Fact]
    public void Overlapping_windows_of_two_doses_count_each_day_once()
    {
        const string windows = "window risk: after dose through dose + 28 days\nwindow risk: after second through second + 28 days";
        Assert.Equal([(0, 61.0), (0, 49)], Rates(Cohort("a,-10,100,,0,21", windows)));
    }

    [Fact]
    public void The_window_declared_last_wins()
    {
        const string windows = "window long: after dose through dose + 20 days\nwindow short: after dose + 5 days through dose + 8 days";
        Assert.Equal([(0, 10.0), (0, 17), (0, 3)], Rates(Cohort("a,0,30,,0,", windows)));
    }

    [Fact]
    public void An_empty_start_never_opens_and_a_coded_one_is_unknown()
    {
        var example = Cohort("a,0,30,5,,\nb,0,40,35,unknown,\nc,0,30,25,20,");

        Assert.Equal([(1, 25.0), (1, 5), (1, 35)], Rates(example));
        Assert.Equal(1, example.Run().Of("rate").Flow.Count("No value of vaccine"));
        Assert.Equal(Math.Log(5), example.Run().Of("rate").Terms[0].Estimate, 1e-9);
    }

    [Fact]
    public void A_start_without_its_end_is_refused()
    {
        var error = Cohort("a,0,30,,,\nb,0,30,,3,", "window risk: after dose through second").Refusal();
        Assert.Equal(("SL4002", new DataPlace("people.csv", 3, "second")), (error.Code, error.Place));
    }

    [Fact]
    public void Continuous_times_tie_to_a_billionth_of_a_day() =>
        Assert.Equal(
            1,
            Rates(
                Cohort(
                    "a,0,1,0.3,0.1,",
                    "window risk: after dose before dose + 0.2 days\nwindow edge: from dose + 0.2 days",
                    type: "duration(days)"
                )
            )[2].Events
        );

    [Fact]
    public void A_first_event_outside_follow_up_is_no_case()
    {
        var design = Design(Cohort("before,10,30,10,,\nafter,10,30,31,,\ngap,0,5,7,,\ngap,10,30,20,,\ncase,10,30,30,,\nnone,9,9,,,"));

        Assert.Equal(new SampleSize(Cases: 1, Controls: 2, null, PersonDays: 20 + 5 + 20), design.Size);
        Assert.Equal(1, design.Eligibility.Count("No follow-up"));
        Assert.Equal(1, design.Eligibility.Count("before follow-up starts"));
        Assert.Equal(2, design.Eligibility.Count("outside follow-up"));
        Assert.Equal(1, design.Eligibility.Count("after the person's first"));
    }

    [Fact]
    public void An_event_in_a_row_that_is_not_eligible_has_still_happened() =>
        Assert.Equal(
            1,
            Design(Cohort("a,0,5,3,,1\na,5,30,20,,", population: "exclude \"early\": second is not missing"))
                .Eligibility.Count("before follow-up starts")
        );

    [Fact]
    public void Eligibility_counts_those_who_cannot_be_judged()
    {
        const string criteria = "exclude \"late second\": second > 50 days\ninclude \"early dose\": dose < 5 days";
        var flow = Design(Cohort("a,0,9,,1,60\nb,0,9,,1,\nc,0,9,,7,20\nd,0,9,,,20\ne,0,9,,1,20", population: criteria)).Eligibility;

        Assert.Equal(
            [
                (FlowKind.Total, 5),
                (FlowKind.Removed, 1),
                (FlowKind.Noted, 1),
                (FlowKind.Removed, 1),
                (FlowKind.Removed, 1),
                (FlowKind.Total, 2),
            ],
            flow.Take(6).Select(step => (step.Kind, step.Count))
        );
    }

    [Fact]
    public void Recurrent_events_repeat_their_period()
    {
        var design = Design(Cohort("a,0,30,5,,\na,0,30,9,,\na,0,30,9,,\na,0,30,40,,", outcome: "events: all"));

        Assert.Equal(new SampleSize(2, 0, null, 30), design.Size);
        Assert.Equal(1, design.Eligibility.Count("at the same time"));
    }

    [Theory]
    [InlineData("a,0,30,,,\nb,0,9,,,\na,29,40,,,", "", "", "SL4003", "\"a\" in rows 2 and 4")]
    [InlineData("a,0,30,5,,\na,0,30,9,,", "", "", "SL4003", "\"a\" in rows 2 and 3")]
    [InlineData("a,0,10,,,\na,10,30,,,", "", "origin: start", "SL4004", "\"a\" in rows 2 and 3")]
    [InlineData("a,0,30,5,1,\na,0,30,9,2,", "events: all", "", "SL4005", "differ in `dose`")]
    [InlineData("a,0,30,,,\nb,0,,,,", "", "", "SL4001", "`stop` has no value in row 3")]
    [InlineData("a,0,30,,,", "when: dose > 0 days", "", "SL4001", "whether illness occurred")]
    [InlineData("a,0,30,,1,", "when: dose > 0 days", "", "SL4001", "the time of a case")]
    public void Rows_that_contradict_the_study_are_named(string rows, string outcome, string population, string code, string words)
    {
        var error = Cohort(rows, outcome: outcome, population: population).Refusal();
        Assert.Equal(code, error.Code);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }
}
