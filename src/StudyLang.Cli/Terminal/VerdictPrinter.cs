using StudyLang.Plan.Registration;

namespace StudyLang.Cli.Terminal;

/// <summary>A study against its lock, in the words with which its report opens.</summary>
internal static class VerdictPrinter
{
    public static void Print(Screen screen, Verdict verdict)
    {
        screen.Paragraph(verdict.Headline, indent: 0, verdict.Overall == Standing.Unregistered ? Style.Warning : Style.Good);
        foreach (var (index, entry) in verdict.Lock.Entries.Index())
        {
            screen.Line($"  {entry.Plan.Fingerprint}", new Text($"  {(index == 0 ? "first" : "amended")}", Style.Faint));
        }

        if (verdict.Fingerprint != verdict.Lock.Latest.Plan.Fingerprint)
            screen.Line($"  {verdict.Fingerprint}", new Text("  now", Style.Faint));
        foreach (var (title, items) in verdict.Lists)
        {
            screen.Line();
            screen.Line(new Text(title, Style.Bold));
            foreach (var item in items)
                screen.Paragraph(item, indent: 2);
        }

        if (verdict.Overall != Standing.Registered)
        {
            var table = new TextTable(new("estimator"), new("registration"));
            foreach (var own in verdict.Estimators)
            {
                table.Add(own.Name, new Text(own.Summary, own.Standings.Contains(Standing.Unregistered) ? Style.Warning : Style.Plain));
            }

            screen.Line();
            table.Print(screen);
        }

        if (verdict.OtherLead is not { } lead)
            return;
        screen.Line();
        screen.Paragraph(lead, indent: 0, Style.Warning);
    }
}
