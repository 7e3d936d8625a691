using System.Globalization;
using CsCheck;
using StudyLang.Data.Cells;
using static StudyLang.Data.Tests.Sample;

namespace StudyLang.Data.Tests;

/// <summary>The fast paths against the plain ones of the runtime.</summary>
public class OrderTests
{
    private static readonly Gen<string[]> Ids = Gen.Select(
        OneOf("", "patient-", "hospital-patient-"),
        OneOf("0", "1", "a", "B", "é", "\uFB01", "😀").Array[1, 4],
        (prefix, letters) => prefix + string.Concat(letters)
    ).Array[1, 80];

    [Fact]
    public void Natural_order_is_that_in_which_a_person_lists_labels()
    {
        string[] labels = ["<1", "-10", "-1", "0.25", "0.5", "2", "10", "25-34", "100+", "COVID-2", "COVID-19", "dose 2", "Dose 10"];
        Assert.Equal(labels, labels.Reverse().Order(NaturalOrder.Comparer));
    }

    [Fact]
    public void Natural_order_is_total() => Fuzz.Check(Gen.String[Gen.Char["01-.,<aA( "], 0, 4].Array[12], labels =>
        {
            Array.Sort(labels, NaturalOrder.Comparer);
            for (var i = 0; i < labels.Length; i++)
            {
                for (var j = i + 1; j < labels.Length; j++)
                    Assert.Equal(labels[i] == labels[j] ? 0 : -1, Math.Sign(NaturalOrder.Comparer.Compare(labels[i], labels[j])));
            }
        });

    [Fact]
    public void Texts_are_in_ordinal_order_whatever_the_order_of_rows() => Fuzz.Check(Ids, ids =>
        {
            var column = Read(ColumnX(string.Join('|', ids)), Text("x")).Columns[0];
            Assert.Equal(ids.Distinct().Order(StringComparer.Ordinal), column.Labels);
            Assert.Equal(ids, column.Values.Select(index => column.Labels![(int)index]));
        });

    [Theory]
    [InlineData("")]
    [InlineData("hospital-é-")]
    public void Very_many_ids_are_sorted_and_told_apart_in_the_same_way(string prefix)
    {
        string[] ids = [.. Enumerable.Range(0, 100_000).Select(row => $"{prefix}{row / 2 * 7919L % 30_011}")];
        var column = Read(ColumnX(string.Join('|', ids)), Text("x")).Columns[0];
        Assert.Equal(ids.Distinct().Order(StringComparer.Ordinal), column.Labels);
        Assert.Equal(ids, column.Values.Select(index => column.Labels![(int)index]));
    }

    [Fact]
    public void Every_day_of_the_calendar_has_the_runtimes_number()
    {
        for (var date = new DateOnly(1000, 1, 1); date.Year < 9999; date = date.AddDays(1))
            Assert.True(Plan.Days.FromDate(date) == DateText.ToDays(date.Year, date.Month, date.Day));
    }

    [Fact]
    public void Labels_are_matched_between_tables() => Fuzz.Check(Gen.Select(Ids, Ids), ids =>
        {
            var from = Read(ColumnX(string.Join('|', ids.Item1)), Text("x")).Columns[0].Labels!;
            var to = Read(ColumnX(string.Join('|', ids.Item2)), Text("x")).Columns[0].Labels!;
            string[] plain = [.. to];
            int[] expected = [.. from.Select(label => Array.IndexOf(plain, label))];
            Assert.Equal(expected, Labels.Match(from, to));
            Assert.Equal(expected, Labels.Match(from, plain));
        });

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them() =>
        Fuzz.Check(
            Gen.Select(Gen.String[Gen.Char['0', '9'], 1, 12], Gen.String[Gen.Char['0', '9'], 1, 12], (whole, fraction) =>
                $"{whole}.{fraction}"
            ),
            text =>
            {
                NumberText.Parse(System.Text.Encoding.UTF8.GetBytes(text), out var value);
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
            }
        );

    [Fact]
    public void The_order_of_rows_settles_nothing() =>
        Fuzz.Check(OneOf("1,234", "1.234", "0.5", "0,5", "2500", "7", "1,234,567", "1.234,5", "NA").Array[1, 4], cells =>
            Assert.Equal(Outcome(cells), Outcome([.. cells.Reverse()]))
        );

    private static Gen<string> OneOf(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(index => texts[index]);

    private static string Outcome(string[] cells)
    {
        try
        {
            return string.Join('|', Read(ColumnX(string.Join('|', cells)), Number("x")).Shown(0).Split('|').Order(StringComparer.Ordinal));
        }
        catch (Plan.RefusedException refusal)
        {
            return refusal.Diagnostics.Codes();
        }
    }
}
