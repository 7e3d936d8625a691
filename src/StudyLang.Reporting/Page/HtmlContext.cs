using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace StudyLang.Reporting.Page;

/// <summary>
/// Scriban with its unsafe defaults turned round: every value is escaped, a misspelt name is an error, so is reaching a limit,
/// and a template reaches nothing but its model and the embedded partial templates.
/// </summary>
internal sealed class HtmlContext : TemplateContext
{
    private const int MostCharacters = 1 << 28,
        MostTurns = 10_000_000;

    private HtmlContext()
        : base(new ScriptObject { ["include"] = new Include() })
    {
        StrictVariables = true;
        EnableRelaxedMemberAccess = false;
        EnableRelaxedIndexerAccess = false;
        MemberFilter = _ => false;
        AutoIndent = false;
        NewLine = "\n";
        LoopLimit = MostTurns;
        LimitToString = MostCharacters;
        OnStringLimit = ScriptLimitBehavior.Throw;
        OnOutputLimit = ScriptLimitBehavior.Throw;
    }

    public static string Render(Template template, ScriptObject model, CancellationToken cancellation = default)
    {
        var context = new HtmlContext { CancellationToken = cancellation };
        context.PushGlobal(model);
        return template.Render(context);
    }

    public override TemplateContext Write(SourceSpan span, object? textAsObject) =>
        textAsObject is null ? this : Write((textAsObject as Markup ?? ObjectToString(textAsObject) ?? "").ToString());

    /// <summary>
    /// <c>include "name" value</c> writes a partial template, which sees the value as <c>it</c>.
    /// Scriban's own returns a text, which would be escaped a second time.
    /// </summary>
    private sealed class Include : IScriptCustomFunction
    {
        public int RequiredParameterCount => 2;

        public int ParameterCount => 2;

        public ScriptVarParamKind VarParamKind => ScriptVarParamKind.None;

        public Type ReturnType => typeof(object);

        public ScriptParameterInfo GetParameterInfo(int index) => index == 0 ? new(typeof(string), "name") : new(typeof(object), "it");

        public object? Invoke(
            TemplateContext context,
            ScriptNode? callerContext,
            ScriptArray arguments,
            ScriptBlockStatement? blockStatement
        )
        {
            // A section with nothing to show is null, and its template is not even parsed.
            if (arguments[1] is null)
                return null;
            context.PushGlobal(new ScriptObject { ["it"] = arguments[1] });
            context.Evaluate(Templates.Named($"{arguments[0]}").Page!);
            context.PopGlobal();
            return null;
        }

        public ValueTask<object?> InvokeAsync(
            TemplateContext context,
            ScriptNode? callerContext,
            ScriptArray arguments,
            ScriptBlockStatement? blockStatement
        ) => new(Invoke(context, callerContext, arguments, blockStatement));
    }
}
