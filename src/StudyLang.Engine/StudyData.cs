using StudyLang.Data;
using StudyLang.Plan;

namespace StudyLang.Engine;

/// <summary>A study's tables, from files or from a simulator.</summary>
internal sealed class StudyData(Items<Table> tables)
{
    public Items<Table> Tables { get; } = tables;

    /// <summary>The paths that were read.</summary>
    public IEnumerable<string> Files => Tables.Select(table => table.Source.File);

    public Table this[string name] => Tables.First(table => table.Plan.Name == name);

    /// <summary>Reads each table once, for all scenarios, and reports the faults of all files together.</summary>
    /// <param name="otherFiles">Paths to read in place of those in the study, by the table's name.</param>
    public static StudyData Read(Protocol protocol, string studyFolder, IReadOnlyDictionary<string, string> otherFiles)
    {
        List<Table> tables = [];
        List<Diagnostic> errors = [];
        foreach (var plan in protocol.Main.Tables)
        {
            var path = otherFiles.GetValueOrDefault(plan.Name) ?? Path.Combine(studyFolder, plan.Path.Value);
            try
            {
                tables.Add(TableReader.Read(plan, path, path));
            }
            catch (RefusedException refusal)
            {
                errors.AddRange(refusal.Diagnostics);
            }
        }

        Refusals.ThrowAny(errors);
        return new([.. tables]);
    }
}
