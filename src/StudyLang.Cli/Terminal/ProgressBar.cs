using Spectre.Console;
using StudyLang.Engine;

namespace StudyLang.Cli.Terminal;

/// <summary>
/// Shows the task at hand and the time that it still needs. Short work ends before anything is drawn, or Spectre is loaded.
/// </summary>
internal sealed class ProgressBar : IProgress<WorkDone>, IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(700);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Screen screen;
    private readonly CancellationTokenSource ended;
    private readonly Thread painter;
    private readonly Lock gate = new();
    private WorkDone latest = new("Starting", 0, 0);

    private ProgressBar(Screen screen, CancellationToken cancellation)
    {
        this.screen = screen;
        ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        painter = new Thread(PaintOnceSlow) { IsBackground = true };
        painter.Start();
    }

    /// <returns>Null where the screen is no terminal.</returns>
    public static ProgressBar? Start(Screen screen, CancellationToken cancellation) =>
        screen.Columns is null ? null : new(screen, cancellation);

    public void Report(WorkDone value)
    {
        lock (gate)
            latest = value;
    }

    /// <summary>Erases the bar.</summary>
    public void Dispose()
    {
        ended.Cancel();
        painter.Join();
        ended.Dispose();
    }

    private void PaintOnceSlow()
    {
        try
        {
            if (!ended.Token.WaitHandle.WaitOne(Delay))
                Paint();
        }
        catch (IOException)
        {
            // The terminal has closed. The work goes on unseen.
        }
    }

    private void Paint()
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(screen.Writer),
                Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
                ColorSystem = screen.Colour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.Yes,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = screen.Columns!.Value;
        console
            .Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .HideCompleted(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new RemainingTimeColumn())
            .Start(Follow);
    }

    private void Follow(ProgressContext context)
    {
        ProgressTask? bar = null;
        WorkDone shown = default;
        do
        {
            WorkDone work;
            lock (gate)
                work = latest;

            // The time left comes from a bar's own pace, so each task has a new bar.
            if (bar is null || work.Task != shown.Task || work.Total != shown.Total || work.Done < shown.Done / 2)
            {
                if (bar is not null)
                    context.RemoveTask(bar);
                bar = context.AddTask(Markup.Escape(new Text(work.Task).Content), maxValue: Math.Max(1, work.Total));
                bar.IsIndeterminate = work.Total == 0;
            }

            bar.Value = work.Done;
            shown = work;
            context.Refresh();
        } while (!ended.Token.WaitHandle.WaitOne(Interval));
    }
}
