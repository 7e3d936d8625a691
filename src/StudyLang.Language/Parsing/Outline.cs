using Antlr4.Runtime;
using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>A section's lines, not yet parsed.</summary>
/// <param name="Header">Null for lines that belong to no section.</param>
internal sealed record Block(List<CommonToken>? Header)
{
    public List<List<CommonToken>> Settings { get; } = [];

    public CommonToken? Brace { get; set; }

    /// <summary>Whether settings may follow with no brace, as after <c>study "title"</c>.</summary>
    public bool AwaitsBrace =>
        Brace is null && Header is [{ Text: not "language" }, ..] && !Header.Exists(token => Tokens.EndsKey(token.Type));
}

/// <summary>Groups lines into sections, and finds where a brace is missing or left over.</summary>
internal static class Outline
{
    public static List<Block> Of(List<List<CommonToken>> lines, DiagnosticLog log)
    {
        var blocks = new List<Block>();
        Block? open = null;
        for (var i = 0; i < lines.Count && !log.IsFull; i++)
        {
            var line = lines[i];
            if (line[0].Type == CLOSE_BRACE)
            {
                if (open is null)
                    log.Add(Mistake.StrayBracket(line.Place(), "}"));
                open = null;
            }
            else if (line[0].Type == OPEN_BRACE)
            {
                if (open is not null || blocks is not [.., { Brace: null }])
                    log.Add(Mistake.BraceWithoutHeader(line.Place()));
                else
                    blocks[^1].Brace = line[0];
                if (open is null && (blocks.Count == 0 || blocks[^1].Brace != line[0]))
                    blocks.Add(new(null));
                open = blocks[^1];
            }
            else if (IsHeader(line, open, beforeBrace: i + 1 < lines.Count && lines[i + 1][0].Type == OPEN_BRACE))
            {
                ReportUnclosed(open, log);
                open = null;
                blocks.Add(new(line));
            }
            else
            {
                open ??= OpenWithoutBrace(blocks, line, log);
                open.Settings.Add(line);
            }
        }

        ReportUnclosed(open, log);
        return blocks;
    }

    private static bool IsHeader(List<CommonToken> line, Block? open, bool beforeBrace)
    {
        var hasKey = line.Exists(token => Tokens.EndsKey(token.Type));
        var isSection = line[0].Text == "language" || Catalogue.IsSection(line[0].Text);
        if (beforeBrace)
            return open is null || isSection || !hasKey;
        if (line.TypeAt(1) is COLON or ASSIGN or COMMA)
            return open is null && line[0].Text is "language" or "design" or "study";
        if (open is not null)
            return isSection && line[0].Column <= (open.Header?[0].Column ?? 0);
        return isSection || !hasKey || (line.TypeAt(1) == NAME && line[0].Text is not ("window" or "truth"));
    }

    private static Block OpenWithoutBrace(List<Block> blocks, List<CommonToken> line, DiagnosticLog log)
    {
        if (blocks is [.., { AwaitsBrace: true, Header: { } header } last])
        {
            if (!header.Exists(Tokens.IsUnreadable))
                log.Add(Mistake.MissingBrace(header.Place()));
            return last;
        }

        log.Add(Mistake.SettingOutsideSection(line[0].Place()));
        blocks.Add(new(null));
        return blocks[^1];
    }

    private static void ReportUnclosed(Block? open, DiagnosticLog log)
    {
        if (open?.Brace is { } brace)
            log.Add(Mistake.UnclosedBracket(brace.Place(), "{", "}"));
    }
}
