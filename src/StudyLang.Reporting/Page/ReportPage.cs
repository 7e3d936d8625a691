using Scriban.Runtime;
using StudyLang.Plan;
using StudyLang.Reporting.Disclosure;
using StudyLang.Reporting.Sections;
using StudyLang.Reporting.Simulation;

namespace StudyLang.Reporting.Page;

/// <summary>The model of report.html. Each section goes through the template of the same name.</summary>
internal static class ReportPage
{
    public static ScriptObject Of(Report report)
    {
        var page = Frame(report.Plan.Header);
        page["notice"] = report.SuppressBelow is { } below ? Suppression.Notice(below) : null;
        page["registration"] = RegistrationSection.Build(report.Run.Registration);
        page["result"] = ResultSection.Build(report);
        page["warnings"] = WarningsSection.Build(report);
        page["design"] = DesignSection.Build(report.Plan, TimelineFigure.Build(report), report.Main.Designs);
        page["flow"] = FlowSection.Build(report);
        page["characteristics"] = CharacteristicsSection.Build(report);
        page["exposure"] = ExposureSection.Build(report);
        page["estimates"] = EstimatesSection.Build(report);
        page["sensitivity"] = SensitivitySection.Build(report);
        page["bootstrap"] = BootstrapSection.Build(report);
        page["methods"] = MethodsSection.Build(report);
        page["provenance"] = ProvenanceSection.Build(report.Plan, report.Results.Tables, report.Run);
        return page;
    }

    public static ScriptObject Of(SimulationReport report)
    {
        var example = report.Examples.FirstOrDefault();
        var page = Frame(report.Plan.Header);
        page["notice"] = "All data in this report are simulated.";
        page["registration"] = RegistrationSection.Build(report.Run.Registration);
        page["result"] = SummarySection.Build(report);
        page["warnings"] = SummarySection.Warnings(report);
        page["mechanism"] = MechanismSection.Build(report);
        page["design"] = DesignSection.Build(
            report.Plan,
            example is null ? null : TimelineFigure.Build(example),
            drawn: [],
            scenario: report.Results.Scenarios.Count > 1 ? Report.NameOf(report.Results.Scenarios[0].Scenario) : null
        );
        page["performance"] = PerformanceSection.Build(report);
        page["published"] = PublishedSection.Build(report);
        page["exposure"] = ExposureSection.Build(report);
        page["methods"] = MethodsSection.Build(report.Plan, [MechanismSection.Methods(report)]);
        page["provenance"] = ProvenanceSection.Build(report.Plan, [], report.Run);
        return page;
    }

    /// <summary>What the partial templates "head" and "title" show.</summary>
    public static ScriptObject Frame(StudyHeader header) =>
        new()
        {
            ["style"] = Markup.Trusted(Templates.Style),
            ["title"] = header.Title,
            ["objective"] = header.Objective,
            ["authors"] = header.Authors.Count == 0 ? null : string.Join(", ", header.Authors),
        };
}
