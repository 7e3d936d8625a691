using System.Text;

namespace StudyLang.Cli.Shards;

/// <summary>Replicates as the engine handed them over, by task and number. For one writer at a time.</summary>
internal sealed class ReplicateSet
{
    private readonly Dictionary<string, Dictionary<int, byte[]>> tasks = [];

    public int Count => tasks.Values.Sum(task => task.Count);

    public byte[]? Find(string task, int replicate) => tasks.GetValueOrDefault(task)?.GetValueOrDefault(replicate);

    public void Add(string task, int replicate, byte[] result)
    {
        if (!tasks.TryGetValue(task, out var replicates))
            tasks[task] = replicates = [];
        replicates[replicate] = result;
    }

    /// <summary>Adds what <see cref="WriteTo"/> wrote. The bytes must have passed their checksum.</summary>
    /// <exception cref="IOException">They are not of that form.</exception>
    public void AddFrom(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var task = reader.ReadString();
            for (var count = reader.ReadInt32(); count > 0; count--)
            {
                var (replicate, length) = (reader.ReadInt32(), reader.ReadInt32());
                var result = length >= 0 ? reader.ReadBytes(length) : [];
                Add(task, replicate, result.Length == length ? result : throw new EndOfStreamException());
            }
        }
    }

    /// <summary>In order, so that the bytes do not depend on which thread finished first.</summary>
    public void WriteTo(Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(tasks.Count);
        foreach (var (task, replicates) in tasks.OrderBy(task => task.Key, StringComparer.Ordinal))
        {
            writer.Write(task);
            writer.Write(replicates.Count);
            foreach (var replicate in replicates.Keys.Order())
            {
                var result = replicates[replicate];
                writer.Write(replicate);
                writer.Write(result.Length);
                writer.Write(result);
            }
        }
    }
}
