using System.Text;
using System.Text.Unicode;
using StudyLang.Data.Delimited;
using StudyLang.Plan;

namespace StudyLang.Data;

internal static class StudyFile
{
    /// <summary>A study's text, from any encoding that a text table may have, without its byte-order mark.</summary>
    /// <exception cref="RefusedException">The file cannot be read, is too large, or is not text.</exception>
    public static string Read(string path) => InputFile.Read(path, path, content =>
        {
            using var held = InputFile.Hold(content, Limits.StudyBytes) ?? throw new RefusedException(DataErrors.StudyTooLarge(path));
            var bytes = held.ToArray().AsSpan();
            var encoding = TextEncoding.Of(bytes);
            bytes = bytes[encoding.MarkLength..];
            try
            {
                var text = (encoding.Wide ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : TextEncoding.Windows1252)).GetString(bytes);
                return text.Contains('\0', StringComparison.Ordinal) ? throw new RefusedException(DataErrors.StudyNotText(path)) : text;
            }
            catch (DecoderFallbackException)
            {
                throw new RefusedException(DataErrors.StudyNotText(path));
            }
        });
}
