using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang;

/// <summary>A mistake or a warning: what is wrong, where, and what to do about it.</summary>
public sealed class StudyDiagnostic
{
    private readonly Diagnostic diagnostic;

    internal StudyDiagnostic(Diagnostic diagnostic, string study, SourceText? source)
    {
        (this.diagnostic, File) = (diagnostic, study);
        if (diagnostic.Place is DataPlace data)
            (File, Line, Header) = (data.File, data.Row, data.Column);
        if (diagnostic.Place is TextPlace text && source?.PositionOf(text.Start) is var (line, column))
            (Line, Column) = (line, column);
    }

    /// <summary>Such as SL2001. Unlike the wording, it never changes.</summary>
    public string Code => diagnostic.Code;

    /// <summary>False for a warning.</summary>
    public bool IsError => diagnostic.Severity == Severity.Error;

    /// <summary>The study's file, or a data file.</summary>
    public string File { get; }

    /// <summary>The line of the study or the row of the data file, from 1 and with any header counted.</summary>
    public long? Line { get; }

    /// <summary>The place in the study's line, from 1.</summary>
    public int? Column { get; }

    /// <summary>The name of the data file's column.</summary>
    public string? Header { get; }

    /// <summary>What is wrong.</summary>
    public string Message => diagnostic.Message;

    /// <summary>What to do about it, or an empty text.</summary>
    public string Remedy => diagnostic.Remedy;

    /// <summary>FILE:LINE:COLUMN: error CODE: message and remedy.</summary>
    public override string ToString()
    {
        var place = string.Join(':', new object?[] { File, Line, Column, Header }.OfType<object>());
        return $"{place}: {(IsError ? "error" : "warning")} {Code}: {Message} {Remedy}".TrimEnd();
    }
}
