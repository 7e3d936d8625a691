using System.Globalization;
using CsCheck;

namespace StudyLang.Data.Tests;

/// <summary>Tries a property on the same cases in every run. STUDYLANG_FUZZ_CASES asks for more of them.</summary>
internal static class Fuzz
{
    private static readonly int Cases = int.Parse(
        Environment.GetEnvironmentVariable("STUDYLANG_FUZZ_CASES") ?? "1000",
        CultureInfo.InvariantCulture
    );

    public static void Check<T>(Gen<T> cases, Action<T> property)
    {
        var random = new PCG(stream: 1, seed: 20_210_304);
        for (var index = 0; index < Cases; index++)
        {
            var seed = random.ToString();
            var sample = cases.Generate(random, null, out _);
            try
            {
                property(sample);
            }
            catch (Exception failure)
            {
                Assert.Fail($"Case {index}, of seed {seed}: {CsCheck.Check.Print(sample)}\n{failure}");
            }
        }
    }
}
