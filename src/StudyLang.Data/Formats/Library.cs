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

    /// <summary>For a library that may never come back from a damaged file. Its thread is then left, and ends with the process.</summary>
    public static T CallWithin<T>(TimeSpan limit, string format, ReadingLog log, Func<T> read)
    {
        var call = Task.Factory.StartNew(
            () => Call(format, log, read),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return Task.WaitAny([call], limit) == 0 ? call.GetAwaiter().GetResult() : throw log.Refusal(DataErrors.Damaged(log.File, format));
    }
}
