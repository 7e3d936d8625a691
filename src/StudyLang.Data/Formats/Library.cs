using StudyLang.Plan;

namespace StudyLang.Data.Formats;

internal static class Library
{
    /// <summary>A library meets a damaged file with whatever exception its code happens to raise. Each becomes the same refusal.</summary>
    public static T Call<T>(string format, ReadingLog log, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not RefusedException)
        {
            throw log.Refusal(DataErrors.Damaged(log.File, format));
        }
    }
}
