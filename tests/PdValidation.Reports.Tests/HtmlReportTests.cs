using System.Text.RegularExpressions;
using PdValidation.Assessment;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;
using PdValidation.Reports.Html;
using static PdValidation.Reports.Tests.Documents;

namespace PdValidation.Reports.Tests;

public class HtmlReportTests
{
    [Fact]
    public void Markup_EscapesEveryHole()
    {
        const string Label = "<a href=\"x\">&\u001b\u202E";
        Assert.Equal(
            "<p title=\"&lt;a href=&quot;x&quot;&gt;&amp;  \">0.3</p>",
            new Markup().Add($"<p title=\"{Label}\">{0.26}</p>").ToString()
        );
    }

    [Fact]
    public void Order_ConclusionFindingsChartsTables()
    {
        string words = Words(Sp.Html());
        string[] landmarks =
        [
            "Are the PDs high enough?",
            "Usual next step",
            "Default rate against PD by grade, 2008",
            "Calibration by grade, 2008",
            "ROC curve",
            "Ranking by period",
            "SHA-256",
            "What was skipped",
        ];
        int[] places = [.. landmarks.Select(landmark => words.IndexOf(landmark, StringComparison.Ordinal))];
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }

    /// <summary>
    /// 3 of 500 defaulted. SciPy: beta.cdf(0.000649, 3.5, 497.5) is 0.0013, and beta.ppf gives 0.0017 and 0.0159.
    /// </summary>
    [Fact]
    public void GradeTable_HoldsTheFigures() =>
        Assert.Contains(
            " A- 500 3 0.065% 0.60% 0.32 9.2× 0.17% – 1.59% 0.0013 ",
            Words(Figure(Sp.Html(), "Calibration by grade, 2008"))
        );

    [Fact]
    public void TestThatDoesNotCount_IsQuiet()
    {
        string table = Figure(Sp.Html(), "Calibration by grade, 2008");
        Assert.Contains("<span class=\"quiet is-red\" title=\"red\">0.0013</span>", table);
        Assert.DoesNotContain("light is-red", table);
    }

    [Fact]
    public void JointTests_ShownOrNotShown()
    {
        string table = Figure(Sp.Html(), "What the joint tests can show");
        Assert.Matches("below its upper bound .* Shown True PDs rise .* Not shown", Words(table));
        Assert.DoesNotMatch("is-red|is-amber|Green|Grey", table);
    }

    [Fact]
    public void Concentration_SaysWhereTheEcbTestMisses() =>
        Assert.Contains(
            "The ECB's test misses a rise in concentration",
            Words(Figure(Sp.Html(), "Stability by period"))
        );

    [Fact]
    public void UndefinedValue_ShowsItsReason()
    {
        Assert.Contains("Nobody defaulted.", Words(Figure(Sp.Html(), "Tests that assume independent defaults, 2008")));
        Assert.Contains(
            "No column was taken for the PDs.",
            Words(Figure(Sample("no PDs").Html(), "Calibration by grade"))
        );
    }

    [Fact]
    public void Thresholds_DefaultsAreNamed()
    {
        var own = Validate(
            SampleBooks.Csv("no PDs"),
            policy: Policy.Default.With(new Dictionary<string, double> { ["auc_amber"] = 0.75 })
        );
        string table = Words(Figure(own.Html(), "Thresholds"));
        Assert.Contains("auc_amber 0.75 the user", table);
        Assert.Contains("auc_red 0.6 pdval's default", table);
    }

    [Fact]
    public void EveryMethod_IsInATable()
    {
        string[] ofOtherBooks = ["market-level", "point-in-time", "external-agreement"];
        Assert.Empty(Complete.Results.Skipped.Select(method => method.Name).Except(ofOtherBooks));
        var tables = Block.Unfolded(new Outline(Complete).Chapters.SelectMany(c => c.Blocks)).OfType<Table>();
        Assert.Equal(
            Complete.Results.Methods.Select(m => m.Name).Order(),
            tables.SelectMany(t => t.Cells).Select(c => c.Source?.Method).OfType<string>().Distinct().Order()
        );
    }

    [Fact]
    public void UnknownMethod_GetsAPlainTable()
    {
        var values = Enumerable.Range(1, 20).ToDictionary(i => Invariant($"part_{i}"), i => (double?)(i + 0.25));
        string table = Words(
            Figure(
                Sp.With(
                        new("novel-test", values)
                        {
                            Period = "2008",
                            Grade = "AA",
                            Light = Light.Amber,
                            Note = "Take care.",
                        }
                    )
                    .Html(),
                "novel-test"
            )
        );
        Assert.Contains("Period Grade Part 1 ", table);
        Assert.Contains("2008 AA 1.25 2.25", table);
        Assert.Contains("Amber Take care.", table);
    }

    [Theory]
    [InlineData("a fall of 0.115", "Ranking by period")]
    [InlineData("Jeffreys test flags", "Calibration by grade, 2008")]
    [InlineData("PDs look too high", "All periods taken together")]
    [InlineData("is not shown", "What the joint tests can show")]
    public void Finding_LinksToItsEvidence(string finding, string title) => AssertLink(Sp.Html(), finding, title);

    [Fact]
    public void FindingOnASegment_LinksToThatSegment() =>
        AssertLink(Sample("hostile").Html(), "In segment =1+1 defaults were", "The shape of the PDs, given the years");

    [Fact]
    public void HostileLabels_StayText()
    {
        string html = (
            Sample("hostile") with
            {
                Title = SampleBooks.Markup,
                ModelName = "</title>" + SampleBooks.Markup,
                CommandLine = SampleBooks.Markup,
            }
        ).Html();
        Assert.DoesNotMatch("<img|<script", html);
        Assert.All(SampleBooks.HostileLabels, label =>
            Assert.Contains($" {label} ", Words(Figure(html, "Calibration by grade, 2007")))
        );
    }

    [Fact]
    public void NoPeriods_NoneIsNamed() =>
        Assert.DoesNotMatch(", all<|of all<|>all<|In all |over time", Sample("one grade").Html());

    [Theory]
    [MemberData(nameof(Samples), MemberType = typeof(Documents))]
    public void OddBook_SoundPage(string name)
    {
        string html = Sample(name).Html();
        Assert.DoesNotMatch("NaN|Infinity|∞", html);
        Assert.InRange(html.Length, 10_000, 1_000_000);
    }

    [Fact]
    public void ManyPeriods_SaysWhatIsLeftOut() =>
        Assert.Contains(
            "The latest 40 of 600 periods are shown. All are in the workbook",
            Words(Sample("600 periods").Html())
        );

    [Fact]
    public void LargePanel_UnderFiveMegabytes()
    {
        var panel = Validate(SampleBooks.Csv("35 x 20 x 10"));
        Assert.InRange(panel.Results.Results.Count, 350_000, 450_000);
        Assert.InRange(panel.Bytes(HtmlReport.Write).Length, 100_000, 5_000_000);
    }

    private static void AssertLink(string html, string finding, string title)
    {
        string id = Regex.Match(html, $"<li>.*?{Regex.Escape(finding)}.*?href=\"#([^\"]+)\"").Groups[1].Value;
        Assert.StartsWith($"<figure id=\"{id}\"", Figure(html, title));
    }

    private static string Figure(string html, string title) =>
        Assert
            .Single(Regex.Matches(html, "<figure.*?</figure>", RegexOptions.Singleline), m =>
                m.Value.Contains($"</span> {title}</figcaption>", StringComparison.Ordinal)
            )
            .Value;
}
