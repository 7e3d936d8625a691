using System.Collections;
using System.Reflection;
using StudyLang.Plan.Registration;

namespace StudyLang.Plan.Tests;

/// <summary>Fails when the plan gains something that the canonical plan ignores, or that no stored lock pins.</summary>
public sealed class CompletenessTests
{
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>What is left out on purpose.</summary>
    private static readonly string[] LeftOut =
    [
        // No result or aim rests on these.
        "StudyHeader.Authors",
        "StudyPlan.Amendments",
        "Amendment.Date",
        "Amendment.Reason",
        "ReportPlan.Template",
        "ReportPlan.Plots",
        "SimulationPlan.Published",
        "PublishedValues.Path",
        "PublishedValues.Replicates",
        // These follow from what is stated.
        "Factor.Name",
        "Bands.CutStartsBand",
        "RecordSource.Key",
    ];

    private static readonly List<StudyPlan> Plans =
    [
        .. StoredLockTests.All.Select(name => Example.Compile(StoredLockTests.Study(name)).Main),
    ];

    private static readonly List<(StudyPlan Plan, Place Place)> Places =
    [
        .. Plans.SelectMany(plan => Within(plan, own => own!), (plan, place) => (plan, place)),
    ];

    [Fact]
    public void Every_kind_of_part_and_every_word_is_in_a_stored_lock()
    {
        var found = Places
            .SelectMany(own => own.Place.Value is IEnumerable items and not string ? items.Cast<object?>() : [own.Place.Value])
            .ToList();
        var declared = Places
            .Select(own => own.Place.Field.FieldType)
            .SelectMany(type => type.IsGenericType ? type.GenericTypeArguments : [type])
            .Where(type => type.Assembly == typeof(StudyPlan).Assembly && type != typeof(Plot))
            .Distinct()
            .ToList();
        var kinds = typeof(StudyPlan)
            .Assembly.GetTypes()
            .Where(type => type is { IsAbstract: false, IsEnum: false } && declared.Exists(type.IsAssignableTo));

        Assert.Empty(kinds.Except(found.Select(value => value?.GetType())));
        Assert.Empty(declared.Where(type => type.IsEnum).SelectMany(type => Enum.GetValues(type).Cast<object>()).Except(found));
    }

    [Fact]
    public void Every_property_of_the_plan_can_change_the_fingerprint()
    {
        var ignored = Places
            .GroupBy(own => own.Place.Field)
            .Where(field => !LeftOut.Contains(NameOf(field.Key)))
            .Where(field =>
            {
                var others = field.Select(own => own.Place.Value).Distinct().ToList();
                return !field.Any(own =>
                    Alternatives(own.Place.Value, field.Key.FieldType).Concat(others).Any(value => Changes(own.Plan, own.Place, value))
                );
            });

        Assert.Empty(ignored.Select(field => NameOf(field.Key)));
    }

    private static string NameOf(FieldInfo field) => $"{field.DeclaringType!.Name}.{field.Name.Split('<', '>')[1]}";

    private static bool Changes(StudyPlan plan, Place place, object? value)
    {
        try
        {
            return !Equals(value, place.Value)
                && !new Statements((StudyPlan)place.Replace(value), hasData: true)
                    .Values.ToHashSet()
                    .SetEquals(new Statements(plan, hasData: true).Values);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            // No study compiles to this plan.
            return false;
        }
    }

    private static IEnumerable<object?> Alternatives(object? value, Type type) =>
        value switch
        {
            bool flag => [!flag],
            int count => [count + 1],
            double number => [number + 1],
            string text => [text + "2"],
            Enum => Enum.GetValues(value.GetType()).Cast<object>(),
            IEnumerable items =>
            [
                ItemsOf(type, [.. items.Cast<object>(), .. items.Cast<object>().Take(1)]),
                ItemsOf(type, [.. items.Cast<object>().Skip(1)]),
            ],
            null or ValueType => [],
            _ => FieldsOf(value)
                .SelectMany(field => Alternatives(field.GetValue(value), field.FieldType), (field, other) => With(value, field, other))
                .Take(20),
        };

    /// <summary>Every property of a part and of the parts within it, with a way to make the plan in which it has another value.</summary>
    private static IEnumerable<Place> Within(object? part, Func<object?, object> replace) =>
        part switch
        {
            null or string or ValueType => [],
            IEnumerable items when items.Cast<object>().ToArray() is var all => all.SelectMany(
                (item, index) => Within(item, other => replace(ItemsOf(part.GetType(), [.. all[..index], other!, .. all[(index + 1)..]])))
            ),
            _ => FieldsOf(part)
                .Select(field => new Place(field, field.GetValue(part), other => replace(With(part, field, other))))
                .SelectMany(place => Within(place.Value, place.Replace).Prepend(place)),
        };

    private static IEnumerable<FieldInfo> FieldsOf(object part)
    {
        for (var type = part.GetType(); type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(Own).Where(field => field.FieldType.Name != typeof(Incidental<>).Name))
                yield return field;
        }
    }

    private static object With(object part, FieldInfo field, object? value)
    {
        var copy = part.GetType().GetMethod("<Clone>$")!.Invoke(part, null)!;
        field.SetValue(copy, value);
        return copy;
    }

    private static object ItemsOf(Type type, object[] items) =>
        typeof(CompletenessTests)
            .GetMethod(nameof(Typed), BindingFlags.Static | BindingFlags.NonPublic)!
            .MakeGenericMethod(type.GenericTypeArguments)
            .Invoke(null, [items])!;

    private static Items<T> Typed<T>(object[] items) => [.. items.Cast<T>()];

    private sealed record Place(FieldInfo Field, object? Value, Func<object?, object> Replace);
}
