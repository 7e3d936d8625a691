using System.Runtime.InteropServices;
using StudyLang.Cli.Terminal;

namespace StudyLang.Cli;

/// <summary>Ends the program promptly on Ctrl-C or a request to terminate, but never while it is changing files.</summary>
internal static class Interruption
{
    /// <summary>Expressions are walked by recursion, and the first thread's stack is small on some systems.</summary>
    private const int StackBytes = 16 << 20;

    /// <summary>How long work has to notice that it is cancelled, before the program ends without it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    /// <summary>Hold this while the disk is in a state that must be finished or undone.</summary>
    public static Lock Postponed { get; } = new();

    public static ExitCode Guard(Screen error, Func<CancellationToken, ExitCode> work)
    {
        // Not disposed: a signal can arrive until the process has ended.
        var cancellation = new CancellationTokenSource();
        var ended = new TaskCompletionSource<ExitCode>();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
        new Thread(() => ended.TrySetResult(work(cancellation.Token)), StackBytes) { IsBackground = true }.Start();

        var code = ended.Task.Result;
        if (code == ExitCode.Interrupted)
            DiagnosticPrinter.Print(error, [CommandErrors.Interrupted()]);
        return code;

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            cancellation.Cancel();
            if (ended.Task.Wait(Grace))
                return;

            // Whoever takes the lock later sees the cancellation first. Whoever holds it now may finish, and then says so.
            if (!Postponed.TryEnter())
            {
                Postponed.Enter();
                ended.Task.Wait(Grace);
            }

            Postponed.Exit();
            ended.TrySetResult(ExitCode.Interrupted);
        }
    }
}
