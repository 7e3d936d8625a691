using System.Text.Json;
using Scriban;
using Scriban.Functions;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;
using StudyLang.Plan;
using StudyLang.Reporting.Page;

namespace StudyLang.Reporting;

/// <summary>A user's own Scriban template for report.html. It reaches the results, and no file, clock, program or .NET object.</summary>
internal sealed class UserTemplate
{
    private const string Manual = "docs/report-templates.md lists what a template can use.";

    private readonly string file;
    private readonly Template template;

    private UserTemplate(string file, Template template) => (this.file, this.template) = (file, template);

    /// <summary>Needs no results, so a mistake of syntax can be reported before the study runs.</summary>
    /// <param name="file">The path as the user would type it.</param>
    /// <exception cref="RefusedException">It is not a Scriban template.</exception>
    public static UserTemplate Parse(string file, string text)
    {
        var template = Template.Parse(text, file, new ParserOptions { ExpressionDepthLimit = Limits.Nesting });
        if (!template.HasErrors)
            return new(file, template);

        // Those after the first follow from it.
        var fault = template.Messages.First(message => message.Type == ParserMessageType.Error);
        throw Refusal("SL3901", new(file, fault.Span.Start.Line + 1), $"The template cannot be read: {fault.Message}", Manual);
    }

    /// <param name="page">The sections of the standard page.</param>
    /// <param name="results">results.json.</param>
    /// <exception cref="RefusedException">It names something that does not exist, or reaches a limit.</exception>
    public string Render(ScriptObject page, byte[] results, TimeSpan limit)
    {
        using var json = JsonDocument.Parse(results);
        page["results"] = Value(json.RootElement);
        page["array"] = new ArrayFunctions();
        page["string"] = new StringFunctions();
        var math = new MathFunctions();
        math.Remove("random");
        math.Remove("uuid");
        page["math"] = math;

        using var timeout = new CancellationTokenSource(limit);
        try
        {
            return HtmlContext.Render(template, page, timeout.Token);
        }
        catch (ScriptRuntimeException) when (timeout.IsCancellationRequested)
        {
            var seconds = Figures.Number(limit.TotalSeconds);
            throw Refusal("SL3903", new(file), $"The template was stopped after {seconds} seconds.", "Look for a loop that does not end.");
        }
        catch (ScriptRuntimeException fault)
        {
            var own = fault.Span.FileName == file;
            var part = own ? "" : $" in the part \"{fault.Span.FileName}\", which was given a value that it does not take";
            var place = new DataPlace(file, own ? fault.Span.Start.Line + 1 : null);
            throw Refusal("SL3902", place, $"The template failed{part}: {fault.OriginalMessage}", Manual);
        }
    }

    private static object? Value(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            return element.ValueKind switch
            {
                JsonValueKind.Array => Model.List(element.EnumerateArray(), Value),
                JsonValueKind.String => element.GetString(),
                JsonValueKind.Number => element.TryGetInt64(out var whole) ? whole : (object)element.GetDouble(),
                JsonValueKind.Null => null,
                _ => element.GetBoolean(),
            };
        }

        var members = new ScriptObject();
        foreach (var member in element.EnumerateObject())
            members[member.Name] = Value(member.Value);
        return members;
    }

    private static RefusedException Refusal(string code, DataPlace place, string message, string remedy) =>
        new(new Diagnostic(code, Severity.Error, place, message, remedy));
}
