namespace StudyLang;

/// <summary>How a study is run.</summary>
public sealed class StudyOptions
{
    /// <summary>The most threads to use; by default, one for each core. No result depends on it.</summary>
    public int? Threads { get; init; }

    /// <summary>From a table's name to a file to read in place of the study's. The report says so.</summary>
    public IReadOnlyDictionary<string, string>? DataFiles { get; init; }
}
