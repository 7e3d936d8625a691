using Microsoft.Playwright;

namespace StudyLang.Reporting.Tests;

public class BrowserTests
{
    [BrowserFact]
    public Task A_report_opens_offline_fits_a_phone_and_prints() => Open(Studies.Cohort(more: "bootstrap { replicates: 200 }"));

    [BrowserFact]
    public Task So_does_a_simulations() => Open(SimulationPageTests.Sample);

    [BrowserFact]
    public Task So_does_that_of_one_scenario() => Open(SimulationPageTests.OneScenario);

    private static async Task Open(Folder folder)
    {
        var file = Path.Combine(Directory.CreateTempSubdirectory().FullName, "report.html");
        try
        {
            await File.WriteAllTextAsync(file, folder["report.html"]);
            using var playwright = await Playwright.CreateAsync();
            await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = BrowserFactAttribute.Chromium });
            var page = await browser.NewPageAsync(new() { Offline = true });
            List<string> requests = [],
                complaints = [];
            page.Request += (_, request) => requests.Add(request.Url);
            page.Console += (_, message) => complaints.Add(message.Text);
            await page.GotoAsync(new Uri(file).AbsoluteUri);

            foreach (var width in (int[])[1200, 700, 360])
            {
                await page.SetViewportSizeAsync(width, 800);
                Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, width);
                var figures = await page.Locator("figure.strips").AllAsync();
                Assert.NotEmpty(figures);
                foreach (var figure in figures)
                {
                    var strip = (await figure.Locator(".picture > svg").First.BoundingBoxAsync())!;
                    var axis = (await figure.Locator(".axis > svg").First.BoundingBoxAsync())!;
                    Assert.InRange(strip.Width, 200, width);
                    Assert.Equal(axis.X, strip.X, 0.5);
                    Assert.Equal(axis.Width, strip.Width, 0.5);
                }
            }

            Assert.Equal("%PDF"u8.ToArray(), (await page.PdfAsync())[..4]);
            Assert.Equal([new Uri(file).AbsoluteUri], requests);
            Assert.Empty(complaints);
        }
        finally
        {
            Directory.Delete(Path.GetDirectoryName(file)!, recursive: true);
        }
    }
}

/// <summary>A test that is reported as skipped on a machine with no Chromium or Chrome.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class BrowserFactAttribute : FactAttribute
{
    public static readonly string? Chromium = (
        from name in (string[])["chromium", "chromium-browser", "google-chrome", "chrome.exe"]
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(folder, name)
    ).FirstOrDefault(File.Exists);

    public BrowserFactAttribute() => Skip = Chromium is null ? "Chromium is not on the PATH." : null;
}
