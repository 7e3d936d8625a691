using System.Security.Cryptography;
using System.Text;
using Scriban.Runtime;
using StudyLang.Reporting.Sections;

namespace StudyLang.Reporting.Page;

/// <summary>report.html: each section's model, through the template of the same name.</summary>
internal static class ReportPage
{
    public static string Render(Report report) => HtmlContext.Render(Templates.Named("report"), Build(report));

    public static ScriptObject Build(Report report)
    {
        var header = report.Plan.Header;
        var style = Templates.Text("report.css");
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(style)));
        return new()
        {
            ["style"] = Markup.Trusted(style),
            ["policy"] = Markup.Html($"default-src 'none'; style-src 'sha256-{hash}'; img-src data:; base-uri 'none'; form-action 'none'"),
            ["title"] = header.Title,
            ["objective"] = header.Objective,
            ["authors"] = header.Authors.Count == 0 ? null : string.Join(", ", header.Authors),
            ["result"] = ResultSection.Build(report),
            ["warnings"] = WarningsSection.Build(report),
            ["design"] = DesignSection.Build(report),
            ["flow"] = FlowSection.Build(report),
            ["characteristics"] = CharacteristicsSection.Build(report),
            ["estimates"] = EstimatesSection.Build(report),
            ["sensitivity"] = SensitivitySection.Build(report),
            ["bootstrap"] = BootstrapSection.Build(report),
            ["methods"] = MethodsSection.Build(report),
            ["provenance"] = ProvenanceSection.Build(report),
        };
    }
}
