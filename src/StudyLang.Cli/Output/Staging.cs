using StudyLang.Plan;

namespace StudyLang.Cli.Output;

/// <summary>
/// A hidden folder inside the output folder, where files are written before anyone can see them. One run at a time holds it.
/// Disposing of it removes it, and any folders that were made for it and are still empty.
/// </summary>
internal sealed class Staging : IDisposable
{
    public const string FolderName = ".studylang-staging";

    private const int Attempts = 40;
    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromMilliseconds(50);

    private readonly string folder;
    private readonly string root;
    private readonly List<string> made = [];
    private FileStream? held;

    private Staging(string folder) => (this.folder, root) = (folder, Path.Combine(folder, FolderName));

    private string Incoming => Path.Combine(root, "new");

    private string Outgoing => Path.Combine(root, "previous");

    public static Staging Claim(string folder)
    {
        var staging = new Staging(folder);
        try
        {
            staging.Hold();
            return staging;
        }
        catch
        {
            staging.Dispose();
            throw;
        }
    }

    public void Write(string name, byte[] content) => Disk.WriteNew(Path.Combine(Incoming, name), file => file.Write(content));

    /// <summary>
    /// Takes all the old files out of the folder and only then moves the new ones in, so that it never holds some of each.
    /// If a move fails, those before it are undone.
    /// </summary>
    public void Swap(IEnumerable<string> oldNames, IEnumerable<string> newNames)
    {
        Directory.CreateDirectory(Outgoing);
        var moved = new Stack<(string From, string To)>();
        try
        {
            // Only a run that was killed in mid-swap leaves anything to overwrite.
            foreach (var name in oldNames)
                Move(Path.Combine(folder, name), Path.Combine(Outgoing, name), overwrite: true);
            foreach (var name in newNames)
                Move(Path.Combine(Incoming, name), Path.Combine(folder, name), overwrite: false);
        }
        catch
        {
            foreach (var (from, to) in moved)
                File.Move(to, from);
            throw;
        }

        Disk.Tidy(Outgoing, withContents: true);

        void Move(string from, string to, bool overwrite)
        {
            File.Move(from, to, overwrite);
            moved.Push((from, to));
        }
    }

    public void Dispose()
    {
        if (held is not null)
        {
            Disk.Tidy(Incoming, withContents: true);
            Disk.Tidy(Outgoing, withContents: false);
            held.Dispose();
            Disk.Tidy(root, withContents: false);
        }

        foreach (var path in made)
            Disk.Tidy(path, withContents: false);
    }

    private void Hold()
    {
        for (var path = Path.GetFullPath(root); !Directory.Exists(path); path = Path.GetDirectoryName(path) ?? throw NoSuchDrive(path))
        {
            if (Path.Exists(path))
                throw new RefusedException(CommandErrors.OutputIsAFile(path));
            made.Add(path);
        }

        foreach (var path in (string[])[root, Incoming, Outgoing])
        {
            if (new DirectoryInfo(path).LinkTarget is not null)
                throw new RefusedException(CommandErrors.NotOurFile(path));
        }

        // The system drops the lock when a process ends, so a killed run blocks no later one.
        var lockFile = Path.Combine(root, "lock");
        for (var attempt = 1; held is null; attempt++)
        {
            Directory.CreateDirectory(root);
            try
            {
                held = new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            }
            catch (IOException) when (attempt < Attempts)
            {
                Thread.Sleep(BetweenAttempts);
            }
            catch (IOException) when (File.Exists(lockFile))
            {
                throw new RefusedException(CommandErrors.FolderInUse(folder));
            }
        }

        Disk.Tidy(Incoming, withContents: true);
        Directory.CreateDirectory(Incoming);
    }

    private static DirectoryNotFoundException NoSuchDrive(string path) => new($"There is no drive {path}");
}
