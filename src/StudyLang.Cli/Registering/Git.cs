using System.ComponentModel;
using System.Diagnostics;
using StudyLang.Plan.Registration;

namespace StudyLang.Cli.Registering;

/// <summary>Asks git about a study file. It only reads objects, so no hook, filter or monitor of the repository runs.</summary>
internal static class Git
{
    /// <summary>Null where the file is in no repository, that has no commit yet, or git is not installed.</summary>
    public static GitCommit? CommitOf(string studyFile)
    {
        var (folder, name) = (Path.GetDirectoryName(Path.GetFullPath(studyFile))!, Path.GetFileName(studyFile));
        if (Ask(folder, "rev-parse", "--verify", "--quiet", "HEAD")?.Trim() is not { Length: >= 40 } id)
            return null;
        var committed = Ask(folder, "cat-file", "blob", $"{id}:./{name}");
        return new(id, committed?.ReplaceLineEndings("\n") == File.ReadAllText(studyFile).ReplaceLineEndings("\n"));
    }

    private static string? Ask(string folder, params string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo("git", ["-C", folder, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            start.Environment["GIT_NO_LAZY_FETCH"] = "1";
            using var git = Process.Start(start)!;
            git.BeginErrorReadLine();
            using var reader = new StreamReader(git.StandardOutput.BaseStream);
            var answer = reader.ReadToEnd();
            git.WaitForExit();
            return git.ExitCode == 0 ? answer : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
