using System.Text.Json.Nodes;
using StudyLang.Cli.Commands;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Cli.LanguageServer;

/// <summary>One version of a study in an editor, and the compiler's answers about it in the protocol's terms.</summary>
internal sealed class Document(string uri, string text, JsonNode? version)
{
    private readonly SourceText source = new(text);

    public string Uri => uri;

    public string Text => source.Text;

    public JsonNode? Version => version;

    /// <summary>A study that is not saved yet has no folder, and so no code lists.</summary>
    private CompileOptions Options =>
        System.Uri.TryCreate(uri.Replace("%3A", ":", StringComparison.OrdinalIgnoreCase), UriKind.Absolute, out var address)
        && address.IsFile
            ? new CodeLists(Path.GetDirectoryName(address.LocalPath) ?? "").Options
            : new();

    private Compilation Study => field ??= Compilation.Compile(Text, Options);

    /// <summary>The server asks for whole texts, but some editors send parts all the same.</summary>
    public Document After(JsonNode? change)
    {
        var replacement = change.Field<string>("text");
        return new(uri, change!["range"] is { } range ? Renaming.Apply(Text, [new(PlaceOf(range), replacement)]) : replacement, version);
    }

    public JsonArray Diagnostics()
    {
        try
        {
            return Study.Diagnostics.Select(ToJson).ToJson();
        }
        catch (Exception failure)
        {
            return [(JsonNode)ToJson(CommandErrors.Unforeseen(failure))];
        }
    }

    public JsonArray Complete(JsonNode? request) =>
        Cursor.At(Text, Offset(request)) is not { } cursor
            ? []
            : Suggestions
                .At(Study, cursor)
                .Select(
                    (suggestion, index) =>
                        new JsonObject
                        {
                            ["label"] = suggestion.Word,
                            ["kind"] = suggestion.Kind switch
                            {
                                SuggestionKind.Call => 3,
                                SuggestionKind.Name => 6,
                                SuggestionKind.Setting => 10,
                                SuggestionKind.Level => 20,
                                _ => 14,
                            },
                            ["detail"] = suggestion.Detail,
                            ["documentation"] = Markdown(suggestion.Help),
                            ["sortText"] = $"{index:D6}",
                            ["textEdit"] = ToJson(new TextEdit(cursor.Word, suggestion.Text)),
                        }
                )
                .ToJson();

    public JsonObject? Describe(JsonNode? request) =>
        Hover.At(Study, Offset(request)) is { } hover
            ? new() { ["contents"] = Markdown(hover.Markdown), ["range"] = Range(hover.Place) }
            : null;

    public JsonObject? Definition(JsonNode? request) =>
        Mentions(request).FirstOrDefault(mention => mention.Declares) is { } own ? Location(own) : null;

    public JsonArray References(JsonNode? request)
    {
        var declarations = request.Field("context").Field<bool>("includeDeclaration");
        return Mentions(request)
            .Where(mention => declarations || !mention.Declares)
            .OrderBy(mention => mention.Place.Start)
            .Select(Location)
            .ToJson();
    }

    public JsonObject Rename(JsonNode? request)
    {
        var mention = Study.Symbols.At(Offset(request))
            ?? throw new RpcException(RpcError.RequestFailed, "This is no name that the study declares.");
        var renaming = Renaming.Of(Study, mention.Symbol, request.Field<string>("newName"), Options);
        return renaming.Objection is { } objection ? throw new RpcException(RpcError.RequestFailed, objection) : Changes(renaming.Edits);
    }

    /// <summary>A study with a syntax error is left as it is. Its diagnostics say why.</summary>
    public JsonArray Format()
    {
        try
        {
            return Formatter.Format(Text) is var tidy && tidy == Text ? [] : [(JsonNode)ToJson(new TextEdit(new(0, Text.Length), tidy))];
        }
        catch (RefusedException)
        {
            return [];
        }
    }

    public JsonArray QuickFixes(JsonNode? request)
    {
        var asked = PlaceOf(request.Field("range"));
        return (
            from diagnostic in Study.Diagnostics
            let place = diagnostic.Place as TextPlace
            where diagnostic.Replacement is not null && place is not null && (asked.Touches(place.Start) || place.Touches(asked.Start))
            select new JsonObject
            {
                ["title"] = diagnostic.Replacement!.Trim() is [_, ..] meant ? $"Write {meant}" : $"Remove {source[place]}",
                ["kind"] = "quickfix",
                ["isPreferred"] = true,
                ["diagnostics"] = new JsonArray(ToJson(diagnostic)),
                ["edit"] = Changes([new(place, diagnostic.Replacement)]),
            }
        ).ToJson();
    }

    private static JsonObject Markdown(string value) => new() { ["kind"] = "markdown", ["value"] = value };

    private IEnumerable<Mention> Mentions(JsonNode? request) =>
        Study.Symbols.At(Offset(request)) is { } mention ? Study.Symbols.MentionsOf(mention.Symbol) : [];

    private int Offset(JsonNode? holder, string name = "position") =>
        source.OffsetOf(holder.Field(name).Field<int>("line") + 1L, holder.Field(name).Field<int>("character") + 1L);

    private TextPlace PlaceOf(JsonNode range) => new(Offset(range, "start"), Math.Max(0, Offset(range, "end") - Offset(range, "start")));

    private JsonObject Position(int offset)
    {
        var (line, column) = source.PositionOf(offset);
        return new() { ["line"] = line - 1, ["character"] = column - 1 };
    }

    private JsonObject Range(TextPlace place) => new() { ["start"] = Position(place.Start), ["end"] = Position(place.End()) };

    private JsonObject Location(Mention mention) => new() { ["uri"] = uri, ["range"] = Range(mention.Place) };

    private JsonObject Changes(Items<TextEdit> edits) => new() { ["changes"] = new JsonObject { [uri] = edits.Select(ToJson).ToJson() } };

    private JsonObject ToJson(TextEdit edit) => new() { ["range"] = Range(edit.Place), ["newText"] = edit.Text };

    private JsonObject ToJson(Diagnostic diagnostic) =>
        new()
        {
            ["range"] = Range(diagnostic.Place as TextPlace ?? new(0, 0)),
            ["severity"] = diagnostic.Severity == Severity.Error ? 1 : 2,
            ["code"] = diagnostic.Code,
            ["source"] = "studylang",
            ["message"] = $"{diagnostic.Message}\n{diagnostic.Remedy}",
        };
}
