using CsCheck;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Plan;

namespace StudyLang.Engine.Tests;

/// <summary>Holds the span arithmetic against a plain version that walks through each person's days.</summary>
public class TimeSplittingTests
{
    private const string Study = """
        data people from "people.csv" {
          id: text
          born, start, stop: date
          onset, first, second: date?
        }
        population {
          id: id
          origin: born
          follow_up: from start through stop
        }
        outcome illness { at: onset }
        exposure vaccine {
          window early: from first through first + 9 days
          window late: after first + 5 days before first + 1 month
          window early: after second through second + 9 days
          window long_after: from second + 40 days
        }
        design everyone: cohort
        estimators {
          all: poisson(vaccine, adjust: [
            bands(t, [30 days, 2 months, 100 days]), category(month(born + t)), floor(t / 3 weeks), t == 45 days,
            born + t >= 1970-01-01 and vaccine[late], bands(100 - t / 1 day, [0, 50]),
          ])
        }
        """;

    private static readonly Gen<Person> People =
        from born in Gen.Int[-400, 30]
        from start in Gen.Int[0, 60]
        from length in Gen.Int[-2, 420]
        from onset in Gen.Int[-5, 500].Nullable()
        from first in Gen.Int[0, 100].Nullable()
        from second in Gen.Int[0, 130].Nullable()
        let day = new DateOnly(1970, 1, 1).AddDays(born)
        select new Person(day, day.AddDays(start), day.AddDays(start + length), After(day, onset), After(day, first), After(day, second));

    [Fact]
    public void Pieces_give_each_day_its_values() =>
        People
            .Array[1, 6]
            .Sample(
                people =>
                {
                    var rows = people.Select((p, id) => $"{id},{p.Born:O},{p.Start:O},{p.Stop:O},{p.Onset:O},{p.First:O},{p.Second:O}");
                    var example = new Example(Study, "id,born,start,stop,onset,first,second\n" + string.Join('\n', rows));
                    var evaluator = example.Analysis.Evaluator;
                    List<Expression> values = [.. example.Plan.Estimators[0].Inputs.Select(input => input.Value)];
                    var pieces = example.Draw().FollowUp!.SplitAtSteps(values, evaluator);
                    var columns = values.ConvertAll(value => evaluator.At(value, pieces.Ends));

                    string Values(int piece) =>
                        string.Join(
                            ' ',
                            columns.Select((column, j) => j == 2 ? column.Labels![(int)column.Values[piece]] : $"{column.Values[piece]}")
                        );
                    var found = Indices
                        .UpTo(pieces.Count)
                        .SelectMany(piece =>
                            Enumerable
                                .Range((int)pieces.Start[piece] + 1, (int)(pieces.End[piece] - pieces.Start[piece]))
                                .Select(age =>
                                    $"{pieces.Rows[piece]} {age} {pieces.IsEvent[piece] && age == pieces.End[piece]} {Values(piece)}"
                                )
                        );
                    Assert.Equal(people.SelectMany(DayByDay), found);
                },
                seed: "0000000000aa",
                iter: 150,
                threads: 1
            );

    private static IEnumerable<string> DayByDay(Person person, int id)
    {
        for (var day = person.Start; day <= person.Stop && !(day > person.Onset); day = day.AddDays(1))
        {
            var level = 0;
            if (day >= person.First && day <= person.First?.AddDays(9))
                level = 1;
            if (day > person.First?.AddDays(5) && day < person.First?.AddMonths(1))
                level = 2;
            if (day > person.Second && day <= person.Second?.AddDays(9))
                level = 1;
            if (day >= person.Second?.AddDays(40))
                level = 3;

            var age = day.DayNumber - person.Born.DayNumber;
            var band = new[] { 30, 60.875, 100 }.Count(cut => age >= cut);
            var falling = new[] { 0, 50 }.Count(cut => 100 - age >= cut);
            yield return $"{id} {age} {day == person.Onset} {level} {band} {day.Month} {age / 21} {(age == 45 ? 1 : 0)} {(day.Year >= 1970 && level == 2 ? 1 : 0)} {falling}";
        }
    }

    private static DateOnly? After(DateOnly day, int? days) => days is null ? null : day.AddDays(days.Value);

    private sealed record Person(DateOnly Born, DateOnly Start, DateOnly Stop, DateOnly? Onset, DateOnly? First, DateOnly? Second);
}
