using System.CommandLine;
using System.Globalization;

namespace StudyLang.Cli.Commands;

/// <summary>An option whose value is a whole number. It is parsed here so that a wrong one is told the range.</summary>
internal class CountOption : Option<string>
{
    public CountOption(string name, string description)
        : base(name) => (Description, HelpName) = (description, "N");

    /// <returns>Null where the option was not given.</returns>
    public int? Read(ParseResult parsed, int least, int most)
    {
        if (parsed.GetValue(this) is not { } text)
            return null;
        var digits = text.Replace("_", "", StringComparison.Ordinal);
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= least && count <= most
            ? count
            : throw new UsageException(CommandErrors.NotACount(Name, text, least, most));
    }
}
