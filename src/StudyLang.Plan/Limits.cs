namespace StudyLang.Plan;

/// <summary>Every bound on a study's size. Each lies well above real use, and is checked before the memory or time is spent.</summary>
internal static class Limits
{
    /// <summary>Bytes in a study file.</summary>
    public const int StudyBytes = 1 << 20;

    /// <summary>Bytes in a study's lock.</summary>
    public const int LockBytes = 1 << 28;

    /// <summary>Brackets and conditionals inside one another.</summary>
    public const int Nesting = 64;

    /// <summary>Operators in one expression.</summary>
    public const int Operators = 500;

    /// <summary>Variables defined in terms of one another, in one chain.</summary>
    public const int VariableChain = 100;

    /// <summary>Operations in one expression once its variables and exposures are written out.</summary>
    public const int ExpandedExpression = 20_000;

    /// <summary>Depth of one expression once its variables and exposures are written out.</summary>
    public const int ExpandedDepth = 1_000;

    /// <summary>Items in one list, such as a code list.</summary>
    public const int ListItems = 200_000;

    /// <summary>Scenarios in a study, with those of <c>vary</c> crossed.</summary>
    public const int Scenarios = 10_000;

    /// <summary>Scenarios times replicates, of a bootstrap or a simulation.</summary>
    public const int Replicates = 100_000_000;

    /// <summary>Rows in one simulated table, or candidate events in one simulated process.</summary>
    public const int SimulatedRows = 50_000_000;

    /// <summary>Scenarios times replicates times estimators in a simulation, whose estimates are all kept.</summary>
    public const int SimulatedFits = 50_000_000;

    /// <summary>Coefficients in one model.</summary>
    public const int Coefficients = 500;

    /// <summary>Sampled person-moments, or pieces of follow-up, in one model.</summary>
    public const int ModelRows = 100_000_000;

    /// <summary>Rows times coefficients in one model.</summary>
    public const long ModelCells = 1_000_000_000;

    /// <summary>
    /// Rows times cases times coefficients squared, summed over sets with several cases, in an exact conditional likelihood.
    /// </summary>
    public const long ExactLikelihoodWork = 50_000_000_000;

    /// <summary>Rows in one table.</summary>
    public const int TableRows = 500_000_000;

    /// <summary>Rows times declared columns in one table.</summary>
    public const long TableCells = 2_000_000_000;

    /// <summary>Bytes of one column's different texts, or of a file that cannot be read piece by piece.</summary>
    public const int BytesInMemory = 1 << 30;

    /// <summary>Bytes in one row of a text table.</summary>
    public const int LineLength = 1 << 22;

    /// <summary>Bytes that a compressed file expands to.</summary>
    public const long ExpandedBytes = 32L << 30;

    /// <summary>Seconds to decode a Parquet file's footer.</summary>
    public const int ParquetSeconds = 30;

    /// <summary>Seconds that a template may run.</summary>
    public const int TemplateSeconds = 60;
}
