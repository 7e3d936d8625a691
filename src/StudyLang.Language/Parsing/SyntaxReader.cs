using System.Text;
using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using StudyLang.Language.Grammar;
using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>
/// Text to syntax. Each header and each setting is parsed alone. One that cannot be parsed keeps its name,
/// with a <see cref="BrokenSyntax"/> for its value, so that its uses elsewhere raise no second message.
/// </summary>
internal sealed class SyntaxReader(DiagnosticLog log)
{
    private readonly SyntaxBuilder builder = new(log);
    private readonly StudyParser parser = new(null, TextWriter.Null, TextWriter.Null) { ErrorHandler = new BailErrorStrategy() };

    /// <summary>Null where the text is no study that this version can read at all.</summary>
    public static SyntaxTree? Read(SourceText source, DiagnosticLog log)
    {
        if (Encoding.UTF8.GetByteCount(source.Text) > Limits.StudyBytes)
            return log.Refuse<SyntaxTree>(Mistake.FileTooLarge());

        var tokens = Lex(source.Text);
        if (WrongLanguage(tokens) is { } refusal)
            return log.Refuse<SyntaxTree>(refusal);

        Items<SourceToken> written = [.. tokens.ConvertAll(token => new SourceToken(token.Type, token.Place()))];
        var reader = new SyntaxReader(log);
        var sections = Outline.Of([.. LogicalLines.Of(TokenRepairs.Apply(tokens, log))], log).ConvertAll(reader.Section);
        return log.IsFull ? null : new([.. sections], written);
    }

    public static List<CommonToken> Lex(string text) =>
        [.. new StudyLexer(new AntlrInputStream(text), TextWriter.Null, TextWriter.Null).GetAllTokens().Cast<CommonToken>()];

    /// <summary>Another language may have another syntax, so nothing else is said about such a file.</summary>
    private static Diagnostic? WrongLanguage(List<CommonToken> tokens)
    {
        var first = tokens.FindIndex(token => token.Type is not (NEWLINE or COMMENT));
        if (first >= 0 && tokens[first].Text == "language" && tokens.TypeAt(first + 1) == NUMBER)
        {
            var version = tokens[first + 1];
            return version.Text == $"{Compilation.LanguageVersion}" ? null : Mistake.OtherLanguage(version.Place(), version.Text);
        }

        var isStudy = tokens.Exists(token => token.Type == OPEN_BRACE) || (first >= 0 && tokens[first].Text is "language" or "study");
        return isStudy ? null : Mistake.NotAStudy();
    }

    private SectionSyntax Section(Block block)
    {
        var header = block.Header is { } line
            ? Parse(line, "", isHeader: true, () => builder.Header(parser.headerLine().header())) ?? BrokenHeader(line)
            : BrokenHeader(null);
        var settings = block.Settings.Select(setting =>
            Parse(setting, header.Keyword.Text, isHeader: false, () => builder.Setting(parser.settingLine().setting()))
            ?? BrokenSetting(setting)
        );
        return header with { Settings = [.. settings] };
    }

    private T? Parse<T>(List<CommonToken> line, string section, bool isHeader, Func<T> rule)
        where T : class
    {
        if (log.IsFull || line.Exists(Tokens.IsUnreadable))
            return null;
        TokenRepairs.RepairEqualsSigns(line, log);
        ContextualWords.Mark(line, section);
        if (LineChecks.BeforeParsing(line) is { } mistake)
            return log.Refuse<T>(mistake);

        parser.TokenStream = new BufferedTokenStream(new ListTokenSource([.. line]));
        parser.Interpreter.PredictionMode = PredictionMode.SLL;
        try
        {
            return rule();
        }
        catch (ParseCanceledException stop) when (stop.InnerException is RecognitionException cause)
        {
            return log.Refuse<T>(LineChecks.Explain(line, cause.OffendingToken.TokenIndex, isHeader));
        }
    }

    private static SectionSyntax BrokenHeader(List<CommonToken>? line)
    {
        var place = line?.Place() ?? new(0, 0);
        var words = line?.TakeWhile(token => token.Type == NAME).Select(SyntaxBuilder.Name).ToList() ?? [];
        return new(place, words.FirstOrDefault() ?? new(place, ""), [.. words.Skip(1)], new BrokenSyntax(place), []);
    }

    private static SettingSyntax BrokenSetting(List<CommonToken> line)
    {
        var key = line.TakeWhile(token => !Tokens.EndsKey(token.Type)).ToList();
        var names = key.Where(token => Tokens.IsWord(token.Type)).Select(SyntaxBuilder.Name).DefaultIfEmpty(new(line.Place(), ""));
        var value = new BrokenSyntax(line.Place());
        return key is [{ Type: NAME }, { Type: NAME or TEXT }] or [{ Text: "window" }, { Type: NAME }, ..]
            ? new(line.Place(), [SyntaxBuilder.Name(key[0])], SyntaxBuilder.Label(key[1]), value)
            : new(line.Place(), [.. names], null, value);
    }
}
