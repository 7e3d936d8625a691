using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Output;

/// <summary>
/// Where results go. They appear whole or not at all, they replace all those of the run before, and no other file is touched.
/// </summary>
/// <param name="path">As the user typed it. It need not exist.</param>
/// <param name="inputs">The files that this run reads.</param>
/// <param name="ledgerName">Outputs that are listed in another ledger are left alone.</param>
internal sealed class OutputFolder(string path, IReadOnlyList<string> inputs, string ledgerName = Ledger.FileName)
{
    /// <summary>Refuses now, before any long work, what <see cref="Replace"/> would refuse. Leaves nothing behind.</summary>
    public void Check(IReadOnlyList<string> names, CancellationToken cancellation) => Change(_ => Replaceable(names), cancellation);

    public void Replace(IReadOnlyList<OutputFile> files, CancellationToken cancellation) =>
        Change(
            staging =>
            {
                var ledger = new Ledger();
                foreach (var file in files)
                {
                    staging.Write(file.Name, file.Content);
                    ledger.Add(file.Name, file.Content);
                }

                staging.Write(ledgerName, ledger.ToBytes());
                List<string> names = [.. ledger.Names];
                var previous = Replaceable(names);
                cancellation.ThrowIfCancellationRequested();

                // The old ledger leaves last and the new one comes first, so every output is listed at whatever moment a kill comes.
                staging.Swap(previous, [ledgerName, .. names]);
            },
            cancellation
        );

    private void Change(Action<Staging> change, CancellationToken cancellation) => Disk.Change(path, () =>
        {
            cancellation.ThrowIfCancellationRequested();
            using var staging = Staging.Claim(path);
            change(staging);
        });

    /// <summary>What the run before left, ending with its ledger. Refuses where one of the new names is taken by anything else.</summary>
    private List<string> Replaceable(IReadOnlyList<string> names)
    {
        var ledger = Ledger.Read(Path.Combine(path, ledgerName))
            ?? throw new RefusedException(CommandErrors.NotOurFile(Path.Combine(path, ledgerName)));
        var ours = new List<string>();
        var obstacles = new List<Diagnostic>();
        foreach (var name in names.Union(ledger.Names))
        {
            var file = Path.Combine(path, name);
            if (!Path.Exists(file))
                continue;
            var isInput = inputs.Any(input => RealPath.Same(input, file));
            if (!isInput && ledger.Vouches(new FileInfo(file)))
                ours.Add(name);
            else if (!names.Contains(name))
                continue;
            else if (isInput)
                obstacles.Add(CommandErrors.OutputIsInput(file));
            else
                obstacles.Add(ledger.Lists(name) ? CommandErrors.ChangedOutput(file) : CommandErrors.NotOurFile(file));
        }

        if (obstacles.Count > 0)
            throw new RefusedException([.. obstacles]);
        if (ledger.Names.Any())
            ours.Add(ledgerName);
        return ours;
    }
}
