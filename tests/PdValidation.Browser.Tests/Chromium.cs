using System.Diagnostics;
using Microsoft.Playwright;
using PdValidation.Reports.Tests;
using PdValidation.Testing;

namespace PdValidation.Browser.Tests;

/// <summary>One browser for all tests, and the pages that pdval writes for them.</summary>
public sealed class Chromium : IAsyncLifetime, IDisposable
{
    private static readonly string[] Offline =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private readonly ScratchFolder folder = new();
    private readonly Dictionary<string, string> pages = [];
    private IPlaywright? playwright;
    private IBrowser? browser;

    public static string? WhySkipped =>
        Environment.GetEnvironmentVariable("PDVAL_TEST_BROWSER") == "1"
            ? null
            : "Needs Chromium. Run .ci/browser, or set PDVAL_TEST_BROWSER=1.";

    public async Task InitializeAsync()
    {
        if (WhySkipped is not null)
            return;
        string path = Environment.GetEnvironmentVariable("PDVAL_TEST_CHROMIUM")
            ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Select(place => Path.Combine(place, "chromium"))
                .FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException(
                "There is no chromium on the PATH. Name the browser in PDVAL_TEST_CHROMIUM."
            );
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = Offline });
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Opens the report of a command line, or of the validation of a sample book.</summary>
    public async Task<IPage> Open(string subject, List<string> faults)
    {
        string address = pages.TryGetValue(subject, out string? known) ? known : pages[subject] = await Write(subject);
        return await Open(new Uri(address), faults);
    }

    /// <summary>Errors, and requests for anything that is not at or below the address, go into the list.</summary>
    public async Task<IPage> Open(Uri address, List<string> faults)
    {
        var page = await browser!.NewPageAsync();
        page.SetDefaultTimeout(120_000);
        page.Console += (_, message) => faults.Add("Console: " + message.Text);
        page.PageError += (_, error) => faults.Add("Error: " + error);
        page.Request += (_, request) =>
            faults.AddRange(
                request.Url.StartsWith(address.AbsoluteUri, StringComparison.Ordinal) ? [] : ["Request: " + request.Url]
            );
        await page.GotoAsync(address.AbsoluteUri);
        return page;
    }

    private async Task<string> Write(string subject)
    {
        string[] command =
            subject.Contains("--", StringComparison.Ordinal) || subject.EndsWith(".csv", StringComparison.Ordinal)
                ? subject.Split(' ')
                :
                [
                    "validate",
                    folder.Write("book.csv", SampleBooks.Csv(subject)),
                    "--simulations",
                    "1000",
                    "--lgd",
                    "0.45",
                    "--model-name",
                    SampleBooks.Markup,
                ];
        string page = folder.PathOf(Invariant($"page-{pages.Count}.html"));
        using var tool = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "pdval.dll"), .. command, "--quiet", "--html", page]
            )
            {
                WorkingDirectory = Repository.Root,
                RedirectStandardError = true,
            }
        )!;
        string messages = await tool.StandardError.ReadToEndAsync();
        await tool.WaitForExitAsync();
        Assert.True(tool.ExitCode == 0, messages);
        return new Uri(page).AbsoluteUri;
    }
}

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.WhySkipped;
}

public sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() => Skip = Chromium.WhySkipped;
}
