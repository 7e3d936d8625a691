using CsCheck;

namespace StudyLang.Language.Tests;

public class EditingPropertyTests
{
    private static readonly string[] Corpus =
    [
        .. new[] { Repository.PathTo("specs", "examples"), Repository.PathTo("src", "StudyLang.Cli", "Writing", "Starters") }
            .SelectMany(folder => Directory.GetFiles(folder, "*.study", SearchOption.AllDirectories))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText),
    ];

    [Fact]
    public void Every_name_in_the_examples_can_be_renamed() => Assert.All(Corpus, text =>
        {
            var study = Compilation.Compile(text, Studies.WithCodes);
            Assert.All(study.Symbols.Declared, name =>
                Assert.Null(Renaming.Of(study, name.Symbol, "another_name", Studies.WithCodes).Objection)
            );
        });

    [Fact]
    public void Anywhere_in_a_half_typed_study_the_answers_lie_at_the_cursor() =>
        Gen.Select(Gen.Int[0, Corpus.Length - 1], Gen.Double[0, 1], Gen.Int[0, 60], Gen.Int[0, 20])
            .Sample(
                (index, share, removed, back) =>
                {
                    var gap = (int)(share * Corpus[index].Length);
                    var (text, offset) = (
                        Corpus[index].Remove(gap, Math.Min(removed, Corpus[index].Length - gap)),
                        Math.Max(0, gap - back)
                    );
                    var study = Compilation.Compile(text, Studies.WithCodes);

                    Assert.True(Hover.At(study, offset)?.Place.Touches(offset) != false);
                    if (Cursor.At(text, offset) is not { } cursor)
                        return;
                    Assert.True(cursor.Word.Touches(offset) && cursor.Word.End() <= text.Length);
                    Assert.All(Suggestions.At(study, cursor), suggestion => Assert.NotEmpty(suggestion.Word));
                },
                iter: 1000
            );
}
