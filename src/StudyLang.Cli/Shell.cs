using StudyLang.Cli.Terminal;

namespace StudyLang.Cli;

/// <summary>What a command is given by whoever started it: the process, or a test.</summary>
/// <param name="Output">For results.</param>
/// <param name="Error">For progress and diagnostics.</param>
internal sealed record Shell(Screen Output, Screen Error, CancellationToken Cancellation);
