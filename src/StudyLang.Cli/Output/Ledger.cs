using System.Security.Cryptography;
using System.Text;

namespace StudyLang.Cli.Output;

/// <summary>
/// The files that a run wrote to a folder, with their hashes, in the format of <c>sha256sum</c>.
/// A later run replaces a file only if it is listed here and still has that content.
/// </summary>
internal sealed class Ledger
{
    public const string FileName = ".studylang-outputs";

    private const int HashDigits = 64;
    private const string Separator = "  ";
    private const int MostBytes = 1 << 20;

    private readonly Dictionary<string, string> hashes = [];

    public IEnumerable<string> Names => hashes.Keys;

    /// <returns>An empty ledger where there is none, and null where something else has its name.</returns>
    public static Ledger? Read(string path)
    {
        var ledger = new Ledger();
        var file = new FileInfo(path);
        if (!Path.Exists(file.FullName))
            return ledger;
        if (!IsOrdinary(file) || file.Length is 0 or > MostBytes)
            return null;

        // A ledger that came with someone else's study must not reach outside its folder.
        foreach (var line in File.ReadAllLines(file.FullName))
        {
            if (line.Split(Separator, 2) is not [{ Length: HashDigits } hash, var name] || !IsPlainName(name))
                return null;
            ledger.hashes[name] = hash;
        }

        return ledger;
    }

    public void Add(string name, ReadOnlySpan<byte> content) =>
        hashes.Add(
            IsPlainName(name) ? name : throw new ArgumentException($"{name} is no name for an output.", nameof(name)),
            Convert.ToHexStringLower(SHA256.HashData(content))
        );

    public bool Lists(string name) => hashes.ContainsKey(name);

    /// <summary>Whether the file is just as a run left it.</summary>
    public bool Vouches(FileInfo file)
    {
        if (!hashes.TryGetValue(file.Name, out var hash) || !IsOrdinary(file))
            return false;

        // A named pipe has no length either, and opening one would wait for ever.
        using var content = file.Length == 0 ? Stream.Null : file.OpenRead();
        return Convert.ToHexStringLower(SHA256.HashData(content)) == hash;
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(string.Concat(hashes.Select(entry => $"{entry.Value}{Separator}{entry.Key}\n")));

    private static bool IsOrdinary(FileInfo file) => file is { Exists: true, LinkTarget: null };

    private static bool IsPlainName(string name) => name is [not '.', ..] && name.AsSpan().IndexOfAny("/\\:\0\n") < 0;
}
