namespace StudyLang.Language;

/// <summary>Every section, function, design and estimator, with its help. Checking, suggestions and the reference all read it.</summary>
internal static partial class Catalogue
{
    public static Items<SectionEntry> Sections { get; } = MakeSections();

    public static Items<Signature> Signatures { get; } =
    [
        .. ColumnTypes(),
        .. Functions(),
        .. Terms(),
        .. Designs(),
        .. Estimators(),
        .. PrevalenceModels(),
        .. Distributions(),
        .. Mechanisms(),
    ];

    public static SectionEntry? Section(string keyword) => Sections.FirstOrDefault(section => section.Keyword == keyword);

    public static bool IsSection(string keyword) => Section(keyword) is not null;

    public static IEnumerable<Signature> Of(SignatureKind kind) => Signatures.Where(signature => signature.Kind == kind);

    public static Signature? Find(SignatureKind kind, string name) => Of(kind).FirstOrDefault(signature => signature.Name == name);

    private static Parameter First(string name, string takes, string help) => new(name, takes, help) { Required = true, Positional = true };

    private static Parameter Needed(string name, string takes, string help) => new(name, takes, help) { Required = true };

    private static Parameter Option(string name, Items<string> words, string help) =>
        new(name, string.Join(" or ", words), help) { Words = words };
}
