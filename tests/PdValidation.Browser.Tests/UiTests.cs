using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PdValidation.Testing;
using static Microsoft.Playwright.Assertions;

namespace PdValidation.Browser.Tests;

/// <summary>Uses <c>pdval ui</c> as a validator would.</summary>
public sealed class UiTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime, IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly List<string> faults = [];
    private readonly RunningPage program = new();
    private IPage page = null!;

    private IFrameLocator Report => page.FrameLocator("#frame");

    public async Task InitializeAsync()
    {
        SetDefaultExpectTimeout(60_000);
        page = await chromium.Open(program.Address, faults);
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await Expect(Button("Continue")).ToBeVisibleAsync();
    }

    public async Task DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(faults);
    }

    public void Dispose() => program.Dispose();

    [BrowserFact]
    public async Task DroppedFileWithUnknownHeaders_EndsInAWordReport()
    {
        await Drop("bestand.csv", Loans("X1;X2;X3"));
        await page.GetByLabel("Role of X1").SelectOptionAsync("grade");
        await Settled();
        await page.GetByLabel("Role of X2").SelectOptionAsync("pd");
        await Settled();
        await page.GetByLabel("Role of X3").SelectOptionAsync("default");
        await Settled();
        await page.Locator("#main-default-value").FillAsync("K");
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator("#totals")).ToContainTextAsync("240, or 12.0%");

        await Button("Continue").ClickAsync();
        await Expect(Button("Validate")).ToBeDisabledAsync();
        await page.GetByLabel("Mortgages").CheckAsync();
        await page.GetByLabel("Other retail").CheckAsync();
        await Button("Validate").ClickAsync();
        await Expect(Report.Locator(".verdict").First).ToContainTextAsync("240 against 30");

        await page.GetByLabel("Opinion").FillAsync("Not fit for use.");
        await page.GetByLabel("Response").First.FillAsync("We will recalibrate.");
        var download = await page.RunAndWaitForDownloadAsync(() => Button("Word").ClickAsync());
        Assert.Equal("bestand.pdval.docx", download.SuggestedFilename);
        await using var word = await ZipFile.OpenReadAsync(await download.PathAsync());
        using var body = new StreamReader(await word.GetEntry("word/document.xml")!.OpenAsync());
        string text = await body.ReadToEndAsync();
        Assert.All(["240 against 30", "Not fit for use.", "We will recalibrate."], words =>
            Assert.Contains(words, text)
        );
    }

    [BrowserFact]
    public async Task Snapshots_EndInAReport_WithTheCommandLinesConclusion()
    {
        string file = Repository.PathOf("examples/snapshots-generated.csv");
        await page.Locator("#chosen").SetInputFilesAsync(file);
        await page.GetByRole(AriaRole.Radio, new() { Name = "Snapshots" }).CheckAsync();
        await Settled();
        await page.GetByLabel("Role of dpd").SelectOptionAsync("default");
        await Settled();
        await page.Locator("#main-default-value").FillAsync(">=90");
        await page.Keyboard.PressAsync("Tab");
        await Button("Continue").ClickAsync();
        await page.GetByLabel("Other retail").CheckAsync();
        await Button("Validate").ClickAsync();

        string[] flags = ["--snapshots", "--default", "dpd", "--default-value", ">=90", "--correlation", "retail"];
        var typed = System.Text.Json.JsonElement.Parse(
            ToolProcess.Of(["validate", file, .. flags, "--json", "-"]).Run().Out
        );
        string conclusion = typed.GetProperty("conclusions")[0].GetProperty("text").GetString()!;
        await Expect(Report.Locator(".verdict").First).ToContainTextAsync(conclusion);
    }

    [BrowserFact]
    public async Task Question_IsAnsweredWithAClick_AndTheAnswerCanBeUndone()
    {
        await Drop("two.csv", "grade,rating,pd,obligors,defaults\nA,X,0.01,1000,9\nB,Y,0.05,500,30\n");
        await Expect(Button("Continue")).ToBeDisabledAsync();
        await Button("Grade: rating").ClickAsync();
        await Expect(page.Locator("#totals")).ToContainTextAsync("from X to Y");
        await Expect(page.GetByLabel("Role of rating")).ToHaveValueAsync("grade");
        await Button("Undo: Grade").ClickAsync();
        await Expect(Button("Grade: rating")).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task Keyboard_AloneReachesTheReport_WhichOutlivesAReload()
    {
        await TabTo("A table by grade");
        await Expect(page.Locator("#totals")).ToContainTextAsync("from AAA");

        // The arrow passes Grade and PD, which their own columns must get back.
        await page.GetByLabel("Role of period").FocusAsync();
        foreach (string key in new[] { "Home", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown" })
        {
            await page.Keyboard.PressAsync(key);
            await Settled();
        }

        await Expect(page.GetByLabel("Role of period")).ToHaveValueAsync("period");
        await Expect(page.Locator("#choices")).ToBeEmptyAsync();
        await TabTo("Continue");
        await TabTo("Validate");
        await Expect(Report.Locator("h1")).ToBeVisibleAsync();
        await page.GetByLabel("Opinion").FillAsync("Half a sentence");
        await page.ReloadAsync();
        await Expect(Report.Locator("h1")).ToBeVisibleAsync();
        await Expect(page.GetByLabel("Opinion")).ToHaveValueAsync("Half a sentence");
    }

    [BrowserFact]
    public async Task DownloadedConfigurationAndResult_ServeNextYear()
    {
        await page.GetByRole(AriaRole.Button, new() { Name = "Monthly snapshots" }).ClickAsync();
        await Button("Continue").ClickAsync();
        await Button("Validate").ClickAsync();
        await page.GetByText("Repeat this run").ClickAsync();
        using var folder = new ScratchFolder();
        List<string> files = [Repository.PathOf("examples/snapshots-generated.csv")];
        foreach (string button in new[] { "Configuration", "JSON" })
        {
            var download = await page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
            files.Add(folder.PathOf(download.SuggestedFilename));
            await download.SaveAsAsync(files[^1]);
        }

        await Button("New validation").ClickAsync();
        await page.Locator("#chosen").SetInputFilesAsync(files);
        await Expect(page.Locator("#choices")).ToContainTextAsync("Values that mean default: >=90");
        await Button("Continue").ClickAsync();
        await Button("Validate").ClickAsync();
        await Expect(Report.Locator("#changes")).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task LongRun_ShowsProgress_AndCanBeCancelled()
    {
        await page.GetByRole(AriaRole.Button, new() { Name = "A table by grade" }).ClickAsync();
        await Button("Continue").ClickAsync();
        await page.GetByText("Tests", new() { Exact = true }).ClickAsync();
        await page.GetByLabel("Simulations").FillAsync("100000000");
        await Button("Validate").ClickAsync();
        await Expect(page.Locator("#stage")).ToContainTextAsync("Testing");
        await Button("Cancel").ClickAsync();

        await page.GetByLabel("Simulations").FillAsync("1000");
        await Button("Validate").ClickAsync();
        await Expect(page.Locator("#command")).ToHaveTextAsync(new Regex("--simulations 1000$"));
    }

    [BrowserFact]
    public async Task UsersText_StaysText()
    {
        await Drop($"{Markup}.csv", $"{Markup},pd,obligors,defaults\n{Markup},0.01,1000,9\nB,0.05,500,30\n");
        await page.GetByLabel($"Role of {Markup}").SelectOptionAsync("grade");
        await Expect(page.Locator("#choices")).ToContainTextAsync($"Grade: {Markup}");
        await Expect(page.Locator("#sheet tbody td").First).ToHaveTextAsync(Markup);
        await Button("Continue").ClickAsync();
        await page.GetByLabel("Model name").FillAsync(Markup);
        await page.GetByLabel("Other retail").CheckAsync();
        await Button("Validate").ClickAsync();
        await Expect(Report.Locator(".model")).ToHaveTextAsync(Markup);
        await Expect(page.Locator("main img")).ToHaveCountAsync(0);
        await Expect(Report.Locator("img")).ToHaveCountAsync(0);
    }

    [BrowserFact]
    public async Task EverySetting_HasAControl_AndQuitEndsTheProgram()
    {
        const string Missing = """
            async () => (await (await fetch('form')).json()).fields
              .map(field => field.name).filter(name => !document.querySelector(`.field [id$="-${name}"]`))
            """;
        Assert.Empty(await page.EvaluateAsync<string[]>(Missing));
        await Button("Quit").ClickAsync();
        await Expect(page.GetByText("pdval has ended")).ToBeVisibleAsync();
        await program.Process.WaitForExitAsync();
    }

    /// <summary>Two grades of 1,000 loans. By hand, 10 + 20 defaults are forecast, and there are 80 + 160.</summary>
    private static string Loans(string header)
    {
        IEnumerable<string> Grade(string grade, string pd, int defaults) =>
            Enumerable.Range(0, 1000).Select(loan => $"{grade};{pd};{(loan < defaults ? "K" : "L")}");
        return string.Join('\n', [header, .. Grade("a", "0,01", 80), .. Grade("b", "0,02", 160)]);
    }

    private ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private Task Settled() => Expect(page.Locator("#reading")).ToHaveAttributeAsync("aria-busy", "false");

    private async Task Drop(string name, string text)
    {
        const string Carried = """
            ([name, text]) => {
              const carried = new DataTransfer();
              carried.items.add(new File([text], name));
              return carried;
            }
            """;
        var dataTransfer = await page.EvaluateHandleAsync(Carried, new[] { name, text });
        await page.DispatchEventAsync("#drop", "drop", new { dataTransfer });
        await Settled();
    }

    private async Task TabTo(string label)
    {
        const string IsThere =
            "label => document.activeElement.matches('button') && document.activeElement.innerText.startsWith(label)";
        for (int presses = 0; !await page.EvaluateAsync<bool>(IsThere, label); presses++)
        {
            Assert.True(presses < 100, $"Tab does not reach {label}.");
            await page.Keyboard.PressAsync("Tab");
        }

        await page.Keyboard.PressAsync("Enter");
    }
}
