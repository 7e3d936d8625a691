using System.CommandLine;

namespace StudyLang.Cli.Commands;

/// <summary>An option that gives a value to a name, and may be repeated for other names.</summary>
internal class PairsOption : Option<string[]>
{
    /// <param name="value">What stands after the equals sign, in capitals.</param>
    public PairsOption(string name, string value, string description)
        : base(name) => (Description, HelpName) = ($"{description} May be repeated.", $"NAME={value}");

    /// <param name="likelyName">Is put into the remedy for a value with no name.</param>
    public SortedDictionary<string, string> Read(ParseResult parsed, string likelyName = "NAME")
    {
        var pairs = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var text in parsed.GetValue(this) ?? [])
        {
            if (text.Split('=', 2) is not [{ Length: > 0 } name, { Length: > 0 } value])
                throw new UsageException(CommandErrors.NotAPair(Name, text, likelyName + HelpName!["NAME".Length..]));
            if (!pairs.TryAdd(name, value))
                throw new UsageException(CommandErrors.NamedTwice(Name, name));
        }

        return pairs;
    }
}
