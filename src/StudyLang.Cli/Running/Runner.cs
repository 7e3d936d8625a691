using StudyLang.Cli.Output;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;

namespace StudyLang.Cli.Running;

/// <summary>Carries out jobs for a command: shows their progress, writes their results, and prints them.</summary>
internal sealed class Runner(Shell shell, int threads, bool quiet)
{
    private Screen Output => quiet ? Screen.None : shell.Output;

    /// <summary>Reading the data can be long work too.</summary>
    public Job Prepare(Func<Job> prepare) => Showing("Reading the data", _ => prepare());

    public void Whole(Job job, string folder)
    {
        var output = new OutputFolder(folder, job.Inputs);
        output.Check(job.OutputNames, shell.Cancellation);
        var finished = Showing("Analysing", job.Execute);
        output.Replace(finished.Files, shell.Cancellation);

        if (!quiet) finished.PrintResults(Output);
        finished.PrintWarnings(shell.Error);
        Output.Line("Report: ", new Text(Path.Combine(folder, Job.ReportFile), Style.Bold));
    }

    private T Showing<T>(string task, Func<RunOptions, T> work)
    {
        using var progress = quiet ? null : ProgressBar.Start(shell.Error, shell.Cancellation);
        progress?.Report(new WorkDone(task, 0, 0));
        return work(new RunOptions { Threads = threads, Progress = progress, Cancellation = shell.Cancellation });
    }
}
