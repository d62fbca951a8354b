using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PdValidation.Reports.Tests;

namespace PdValidation.Browser.Tests;

public class PageTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Sp = "validate examples/sp-2003-2008.csv";

    /// <summary>A4 less the page's margins is 182 mm, at 96 pixels to the inch.</summary>
    private const int PrintWidth = 688;

    private const string LayoutFaults = """
        () => {
          const faults = [], root = document.documentElement;
          const title = e => e.closest('figure').querySelector('figcaption').textContent;
          if (root.scrollWidth > root.clientWidth) faults.push('The page scrolls sideways');
          for (const table of document.querySelectorAll('table'))
            if (table.offsetWidth > table.parentElement.clientWidth + 1) faults.push('Too wide: ' + title(table));
          for (const svg of document.querySelectorAll('.chart > svg')) {
            const frame = svg.getBoundingClientRect();
            const texts = [...svg.querySelectorAll('text')].map(e => ({ words: e.textContent, slanted: e.hasAttribute('transform'), box: e.getBoundingClientRect() })).filter(t => t.words);
            for (const { words, box } of texts)
              if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 || box.bottom > frame.bottom + 1) faults.push(`Cut off: ${words} in ${title(svg)}`);
            const level = texts.filter(t => !t.slanted);
            level.forEach((a, i) => level.slice(i + 1).forEach(b => {
              // A text's box includes some space above and below its letters.
              if (a.box.left < b.box.right && b.box.left < a.box.right && a.box.top + 2 < b.box.bottom - 2 && b.box.top + 2 < a.box.bottom - 2)
                faults.push(`Overlap: ${a.words} and ${b.words} in ${title(svg)}`);
            }));
          }
          for (const link of document.querySelectorAll('a'))
            if (!document.getElementById(link.getAttribute('href').slice(1))) faults.push('Dead link: ' + link.getAttribute('href'));
          return faults;
        }
        """;

    public static TheoryData<string> Subjects =>
        [
            Sp,
            "validate examples/loans-generated.csv --lgd 0.45 --previous "
                + "tests/PdValidation.Reports.Tests/Fixtures/version-1.json",
            "compare examples/loans-generated.csv --model grade+pd --model challenger_pd --model points:score "
                + "--lgd 0.45",
            "benchmark examples/sp-2003-2008.csv --grades A+,A,A- --limit 0.1% --reference "
                + "examples/sp-2003-2008.csv --levels 5000:0.2%:0.4%",
            "power --pd 0.02,0.04,0.08,0.16 --obligors 100",
            "limits --obligors 10000 --pd 0.1% --reference-obligors 792",
            "limits examples/sp-2003-2008.csv",
            "simulate examples/sp-2003-2008.csv --simulations 1000 --books 10",
            "simulate examples/sp-2003-2008.csv --shift 0,1,2,3 --simulations 1000 --books 10",
            "capital --pd 0.01 --lgd 0.45",
            "capital examples/loans-generated.csv --lgd 0.45",
            "35 x 20 x 10",
            .. SampleBooks.Names,
        ];

    [BrowserTheory]
    [MemberData(nameof(Subjects))]
    public async Task Page_NoErrorRequestOrOverflow(string subject)
    {
        List<string> faults = [];
        var page = await chromium.Open(subject, faults);
        await page.EvaluateAsync(
            "() => { document.body.style.fontFamily = 'Arial'; "
                + "document.querySelectorAll('details').forEach(fold => fold.open = true); "
                + "document.getElementById('annex')?.click(); }"
        );
        foreach (var (width, media) in new[] { (1280, Media.Screen), (768, Media.Screen), (PrintWidth, Media.Print) })
        {
            await page.SetViewportSizeAsync(width, 900);
            await page.EmulateMediaAsync(new() { Media = media });
            faults.AddRange(
                (await page.EvaluateAsync<string[]>(LayoutFaults))
                    .Take(5)
                    .Select(fault => Invariant($"At {width} px: {fault}"))
            );
        }

        Assert.Equal(0, await page.Locator("script, img, iframe").CountAsync());
        Assert.NotEqual(0, await page.Locator(".chart > svg").CountAsync());
        await page.CloseAsync();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [BrowserFact]
    public async Task LayoutCheck_SeesASpoiltPage()
    {
        var page = await chromium.Open(Sp, []);
        await page.AddStyleTagAsync(new() { Content = "table { font-size: 40px } svg text { font-size: 40px }" });
        string[] faults = await page.EvaluateAsync<string[]>(LayoutFaults);
        Assert.All(["Too wide", "Cut off", "Overlap"], kind =>
            Assert.Contains(faults, fault => fault.StartsWith(kind, StringComparison.Ordinal))
        );
    }

    [BrowserFact]
    public async Task HostileLabels_AsTyped()
    {
        var page = await chromium.Open("hostile", []);
        string[] grades = [.. SampleBooks.HostileLabels, "Whole book"];
        string[][] firstColumns = await page.EvaluateAsync<string[][]>(
            "[...document.querySelectorAll('tbody')].map(body => [...body.rows].map(row => row.cells[0].innerText))"
        );
        Assert.Contains(firstColumns, column => column.SequenceEqual(grades));
        Assert.Superset(
            SampleBooks.HostileLabels[..6].ToHashSet(),
            (await page.Locator("#figure-1 svg text").AllTextContentsAsync()).ToHashSet()
        );
        Assert.Contains("Segment " + SampleBooks.Markup, await page.Locator("summary").AllInnerTextsAsync());
        Assert.EndsWith(SampleBooks.Markup, await page.TitleAsync());
    }

    [BrowserFact]
    public async Task Annex_FoldedOnScreen_AndPrintedOnlyWhenAsked()
    {
        const string Shown =
            "() => [...document.querySelectorAll('details table')].filter(table => table.checkVisibility()).length";
        var page = await chromium.Open(Sp, []);
        Assert.Equal(0, await page.EvaluateAsync<int>(Shown));
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal(0, await page.EvaluateAsync<int>(Shown));
        await page.EvaluateAsync("() => document.getElementById('annex').click()");
        Assert.Equal(await page.Locator("details table").CountAsync(), await page.EvaluateAsync<int>(Shown));
        Assert.NotEqual(0, await page.EvaluateAsync<int>(Shown));
    }

    [BrowserFact]
    public async Task Finding_OpensTheFoldOfItsEvidence()
    {
        var page = await chromium.Open(Sp, []);
        await page.Locator(".remarks li", new() { HasText = "PDs look too high" }).Locator("a").ClickAsync();
        await Assertions
            .Expect(page.Locator("details[open] figure:target figcaption"))
            .ToContainTextAsync("All periods taken together");
    }

    [BrowserFact]
    public async Task Print_TwoPagesForTheCommittee_AndTenMoreAtMost()
    {
        var page = await chromium.Open("validate examples/loans-generated.csv --lgd 0.45", []);
        async Task<int> Pages() =>
            Regex.Count(
                Encoding.Latin1.GetString(await page.PdfAsync(new() { PreferCSSPageSize = true })),
                @"/Type\s*/Page\b"
            );

        Assert.InRange(await Pages(), 5, 12);
        await page.AddStyleTagAsync(new() { Content = "main > :not(.committee) { display: none }" });
        Assert.InRange(await Pages(), 1, 2);
    }
}
