namespace StudyLang.Language;

/// <summary>A study's sections, sorted by keyword, with their first lines checked. It is the same for every scenario.</summary>
internal sealed class Declarations
{
    private static readonly Items<string> ReservedWords =
    [
        "and",
        "or",
        "not",
        "if",
        "then",
        "else",
        "is",
        "in",
        "true",
        "false",
        "missing",
        "t",
    ];
    private readonly List<SectionSyntax> sections = [];
    private readonly List<SectionSyntax> unread = [];
    private readonly DiagnosticLog log;

    public Declarations(SyntaxTree tree, DiagnosticLog log)
    {
        this.log = log;
        if (tree.Sections is not [{ Keyword.Text: "language" }, ..] && !tree.Sections.Any(IsLanguageLine))
        {
            log.Add(Mistake.LanguageLineFirst(new(0, 0)));
        }

        foreach (var (index, section) in tree.Sections.Index())
        {
            if (!IsLanguageLine(section))
                Add(section);
            else if (index > 0 || section is not { Header: [LiteralSyntax], Value: null, Settings: [] })
            {
                log.Add(Mistake.LanguageLineFirst(section.Place));
            }
        }

        Symbols.Declare(this);
    }

    public Symbols Symbols { get; } = new();

    /// <summary>Whether a section could not be read. It may have been one that seems to be lacking.</summary>
    public bool HasUnread => unread.Count > 0;

    public IEnumerable<SectionSyntax> this[string keyword] => sections.Where(section => section.Keyword.Text == keyword);

    public static NameSyntax? NameOf(SectionSyntax section) => section.Header is [CallSyntax call] ? call.Name : section.Name;

    /// <summary>Whether a name stands where it could not be read, so that its uses should raise no second message.</summary>
    public bool MayDeclare(string name) =>
        unread.Exists(section =>
            section.Header.Any(part => part.Label() == name) || section.Settings.Any(setting => setting.Names.Any(own => own.Text == name))
        );

    /// <summary>The settings of sections whose author names them, by name, in the order of the file.</summary>
    public OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)> OwnNames(
        IEnumerable<SectionSyntax> of,
        bool areValues = true
    )
    {
        OrderedDictionary<string, (NameSyntax, ExpressionSyntax)> named = [];
        foreach (var section in of)
        {
            var entry = Catalogue.Section(section.Keyword.Text)!;
            foreach (var setting in section.Settings.Where(own => entry.Settings.All(known => known.Name != own.Name.Text)))
            {
                if (setting is { Subject: not null, IsBroken: false })
                    log.Add(Mistake.BadKey(setting.KeyPlace));
                foreach (var name in setting.Names)
                {
                    if (areValues && !setting.IsBroken && ReservedWords.Contains(name.Text))
                        log.Add(Mistake.Reserved(name));
                    else if (!named.TryAdd(name.Text, (name, setting.Value)) && !setting.IsBroken)
                    {
                        log.Add(Mistake.GivenTwice(name.Place, $"`{name.Text}`"));
                    }
                }
            }
        }

        return named;
    }

    private static bool IsLanguageLine(SectionSyntax section) => section.Keyword.Text == "language";

    private static bool HasItsForm(SectionSyntax section) =>
        (section.Keyword.Text, section.Header) switch
        {
            ("design", [NameSyntax]) => section is { Value: not null, Settings: [] },
            _ when section.Value is not null => false,
            ("study", [TextSyntax]) => true,
            ("data", [NameSyntax, NameSyntax { Text: "from" }, TextSyntax]) => true,
            ("data", [NameSyntax, NameSyntax { Text: "from" }, TextSyntax, NameSyntax { Text: "sheet" }, TextSyntax]) => true,
            ("outcome" or "exposure" or "scenario", [NameSyntax]) => true,
            ("estimators", [] or [NameSyntax { Text: "on" }, NameSyntax]) => true,
            ("simulate", [CallSyntax]) => true,
            ("amendment", [LiteralSyntax { Value.Type.Kind: TypeKind.Date }]) => true,
            ("variables" or "population" or "bootstrap" or "vary" or "simulation" or "report", []) => true,
            _ => false,
        };

    private void Add(SectionSyntax section)
    {
        var entry = Catalogue.Section(section.Keyword.Text);
        if (entry is null || section.IsBroken || !HasItsForm(section))
        {
            unread.Add(section);
            if (section.IsBroken || section.Header.Any(part => part is BrokenSyntax))
                return;
            log.Add(entry is null ? Mistake.UnknownSection(section.Keyword) : Mistake.BadHeader(section.Place, entry));
        }
        else if (!entry.Repeats && this[entry.Keyword].Any())
        {
            log.Add(Mistake.GivenTwice(section.Keyword.Place, $"The section `{entry.Keyword}`"));
        }
        else if (
            entry.Keyword != "estimators"
            && NameOf(section) is { } name
            && this[entry.Keyword].Any(other => NameOf(other)!.Text == name.Text)
        )
        {
            log.Add(Mistake.GivenTwice(name.Place, $"`{entry.Keyword} {name.Text}`"));
            unread.Add(section);
        }
        else
        {
            sections.Add(section);
        }
    }
}
