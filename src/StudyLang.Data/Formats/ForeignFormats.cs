using System.Text;
using StudyLang.Plan;

namespace StudyLang.Data.Formats;

/// <summary>Files that are known but not read, and the line that turns each into one that is.</summary>
internal static class ForeignFormats
{
    private const string AsCsv = "Export the table as CSV.";

    public static Diagnostic? Recognise(ReadOnlySpan<byte> start, string file)
    {
        if (Describe(start) is not var (format, remedy))
            return null;

        // The line is for pasting, so the file's name must not be able to end its quotes.
        var name = string.Concat(Path.GetFileName(file).Select(letter => IsSafeInQuotes(letter) ? letter : '_'));
        var csv =
            Path.GetFileNameWithoutExtension(name) + (name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) ? "-text.csv" : ".csv");
        return DataErrors.ForeignFormat(file, format, string.Format(System.Globalization.CultureInfo.InvariantCulture, remedy, name, csv));
    }

    public static Diagnostic OtherStata(string file, int release) =>
        DataErrors.ForeignFormat(
            file,
            $"a Stata file of release {release}",
            "Open it in Stata, and run `saveold \"data14.dta\", version(14)`."
        );

    private static bool IsSafeInQuotes(char letter) => char.IsLetterOrDigit(letter) || letter is ' ' or '.' or '-' or '(' or ')';

    /// <summary>In a remedy, {0} is the file and {1} the CSV file.</summary>
    private static (string Format, string Remedy)? Describe(ReadOnlySpan<byte> start) =>
        start switch
        {
            _ when start.StartsWith("$FL2"u8) || start.StartsWith("$FL3"u8) => ("an SPSS file", FromSpss("read_sav")),
            _ when start.IndexOf("SPSS PORT FILE"u8) is >= 40 and < 200 => ("an SPSS portable file", FromSpss("read_por")),
            _ when start.StartsWith("HEADER RECORD*******LIB"u8) => ("a SAS transport file", FromSas("read_xpt")),
            _ when start.StartsWith("**COMPRESSED**"u8) => (
                "a SAS CPORT file",
                $"In SAS, restore it with `proc cimport`. Then run {SasExport}."
            ),
            _ when start.IndexOf((ReadOnlySpan<byte>)[0xC2, 0xEA, 0x81, 0x60, 0xB3, 0x14]) == 12 => ("a SAS data set", FromSas("read_sas")),
            [(byte)'X', 10, 0, 0, 0, 2 or 3, ..] or [(byte)'B', 10, 2 or 3, 0, 0, 0, ..] => ("an R object", FromR("readRDS(\"{0}\")")),
            [(byte)'R', (byte)'D', (byte)'X' or (byte)'A' or (byte)'B', (byte)'2' or (byte)'3', 10, ..] => (
                "an R workspace",
                FromR("get(load(\"{0}\")[1])")
            ),
            _ when start.StartsWith("ARROW1\0"u8) => ("an Arrow or Feather file", FromR("arrow::read_feather(\"{0}\")")),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => ("compressed with xz", Expand("xz -dk")),
            _ when start.StartsWith("BZh"u8) && start.IndexOf("1AY&SY"u8) == 4 => ("compressed with bzip2", Expand("bzip2 -dk")),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => ("compressed with Zstandard", Expand("zstd -d")),
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => ("a 7-Zip archive", "Unpack it, and name the table within it."),
            _ when start.Length > 262 && start[257..].StartsWith("ustar"u8) && start[99] == 0 => (
                "a tar archive",
                "Unpack it, and name the table within it."
            ),
            _ when start.StartsWith("SQLite format 3\0"u8) => ("an SQLite database", AsCsv),
            [0, 1, 0, 0, ..] when start[4..].StartsWith("Standard "u8) => ("an Access database", AsCsv),
            _ when start.StartsWith("%PDF-"u8) => ("a PDF document", "Ask for the table itself, as CSV."),
            _ when Opens(start, "<!doctype") || Opens(start, "<html") || Opens(start, "<?xml") || Opens(start, "<table") => (
                "a web page or XML",
                "If Excel opens it, save it from there as CSV. If it was downloaded, check that the download worked."
            ),
            _ when Opens(start, "version https://git-lfs") => ("a Git LFS pointer", "Fetch the data with `git lfs pull`."),
            _ => null,
        };

    private static string SasExport => "`proc export data=NAME outfile=\"{1}\" dbms=csv; run;`";

    private static string FromR(string read) => $"In R, run {RExport(read)}.";

    private static string FromSpss(string reader) =>
        $"In SPSS, run `SAVE TRANSLATE OUTFILE=\"{{1}}\" /TYPE=CSV /FIELDNAMES.` or, in R, {RExport($"haven::{reader}(\"{{0}}\")")}.";

    private static string FromSas(string reader) => $"In SAS, run {SasExport} or, in R, {RExport($"haven::{reader}(\"{{0}}\")")}.";

    private static string RExport(string read) => $"`write.csv({read}, \"{{1}}\", row.names = FALSE)`";

    private static string Expand(string command) =>
        $"Expand it with `{command} \"{{0}}\"`. If R saved it, load it there and use `write.csv`.";

    private static bool Opens(ReadOnlySpan<byte> start, string text)
    {
        start = start.TrimStart("\uFEFF \t\r\n"u8);
        return start.Length >= text.Length && Ascii.EqualsIgnoreCase(start[..text.Length], text);
    }
}
