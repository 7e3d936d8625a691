using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Simulation;

/// <summary>One replicate's estimates as bytes, for every scenario and estimator in order. They are all that is kept of it.</summary>
internal static class ReplicateRecord
{
    public static byte[] Write(IEnumerable<EstimatorResults> estimators)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var results in estimators)
        {
            writer.Write7BitEncodedInt(results.Terms.Count);
            foreach (var term in results.Terms)
            {
                writer.Write(term.Term);
                writer.Write((byte)term.Role);
                writer.Write((byte)term.Status);
                writer.Write7BitEncodedInt(term.Cases);
                var (se, lower, upper) = term.Bootstrap is { } own ? (own.Se, own.Lower, own.Upper) : (term.Se, term.Lower, term.Upper);
                foreach (var number in (ReadOnlySpan<double>)[term.Estimate, se, term.SeNaive, lower, upper])
                    writer.Write(number);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>For each estimator of each scenario, its terms in the order in which they first occur, each with all replicates.</summary>
    public static OrderedDictionary<string, (TermRole Role, ReplicateEstimate[] Estimates)>[] Read(byte[][] replicates, int estimatorCount)
    {
        var estimators = new OrderedDictionary<string, (TermRole Role, ReplicateEstimate[] Estimates)>[estimatorCount];
        for (var replicate = 0; replicate < replicates.Length; replicate++)
        {
            using var reader = new BinaryReader(new MemoryStream(replicates[replicate]));
            for (var estimator = 0; estimator < estimatorCount; estimator++)
            {
                var terms = estimators[estimator] ??= [];
                for (var left = reader.Read7BitEncodedInt(); left > 0; left--)
                {
                    var (name, role) = (reader.ReadString(), (TermRole)reader.ReadByte());
                    if (!terms.TryGetValue(name, out var term))
                        terms[name] = term = (role, Absent(replicates.Length));
                    term.Estimates[replicate] = new(
                        (TermStatus)reader.ReadByte(),
                        reader.Read7BitEncodedInt(),
                        reader.ReadDouble(),
                        reader.ReadDouble(),
                        reader.ReadDouble(),
                        reader.ReadDouble(),
                        reader.ReadDouble()
                    );
                }
            }
        }

        return estimators;
    }

    /// <summary>A level that does not occur in a replicate has failed there.</summary>
    private static ReplicateEstimate[] Absent(int count) =>
        [
            .. Enumerable.Repeat(
                new ReplicateEstimate(TermStatus.NotEstimable, 0, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN),
                count
            ),
        ];
}
