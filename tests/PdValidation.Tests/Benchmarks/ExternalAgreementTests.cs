using PdValidation.Assessment;
using PdValidation.Benchmarks;
using PdValidation.Portfolios;

namespace PdValidation.Tests.Benchmarks;

public class ExternalAgreementTests
{
    /// <summary>
    /// R on the 55 pairs of notches: cor(method = "kendall"), t.test(mu = 0.5, alternative = "greater"), its 90%
    /// interval, and binom.test(41, 45, alternative = "greater"). The shares are counted by hand.
    /// </summary>
    [Fact]
    public void Test_MatchesR()
    {
        var test = ExternalAgreement.Test([
            new("BBB", "Baa3", 30),
            new("A", "A2", 10),
            new("BB", "B2", 6),
            new("BB", "Ba1", 4),
            new("B", "Caa1", 5),
        ]);

        Assert.Equal((55, 10 / 55.0, 44 / 55.0, 49 / 55.0), (test.Pairs, test.Exact, test.WithinOne, test.WithinTwo));
        Check.Relative(54 / 55.0, test.MeanNotches, 1e-14);
        Check.Relative(0.9876028265, test.KendallTauB, 1e-9);
        Check.Relative(0.0004146963919, test.PValue, 1e-8);
        Check.Relative(0.7541124911, test.MeanLower, 1e-8);
        Check.Relative(1.2095238725, test.MeanUpper, 1e-8);
        Check.Relative(4.667441544e-09, test.PValueSign, 1e-8);
    }

    [Theory]
    [InlineData("Baa3", "BBB-")]
    [InlineData("bbb \u2212", "BBB-")]
    [InlineData("BBB (low)", "BBB-")]
    [InlineData("(P)Ba1", "BB+")]
    [InlineData("A *-", "A")]
    [InlineData("A- *+", "A-")]
    [InlineData("BB+u", "BB+")]
    [InlineData("Baa2 (sf)", "BBB")]
    [InlineData("BBB-/Stable", "BBB-")]
    [InlineData("Aa", "AA")]
    [InlineData("Ca", "CC")]
    [InlineData("SD", "D")]
    [InlineData("A-1", null)]
    [InlineData("B4", null)]
    [InlineData("AAA+", null)]
    [InlineData("Bad", null)]
    [InlineData("3+", null)]
    public void Label_IsPlacedAmongTheNotches(string label, string? expected) =>
        Assert.Equal(expected, Notches.NameOf(Notches.Of(label)));

    [Theory]
    [InlineData(0, "AAA")]
    [InlineData(0.002, "BBB")]
    [InlineData(0.009, "BB")]
    [InlineData(0.9, "CCC-")]
    public void Pd_IsPlacedAmongTheNotches(double pd, string expected) =>
        Assert.Equal(expected, Notches.NameOf(Notches.OfPd(pd)));

    [Theory]
    [InlineData("BB+", 100, Light.Red)]
    [InlineData("BB+", 5, Light.Amber)]
    [InlineData("BB+", 3, Light.Grey)]
    [InlineData("BBB", 100, Light.Green)]
    [InlineData("A", 100, Light.Green)]
    public void Leniency_IsAFinding_WithoutAnyDefault(string outside, int obligors, Light expected)
    {
        var set = Validate(new PortfolioBuilder().AddCounts("BBB", obligors, null).RatedBy("agency", outside));

        Assert.Equal(expected, Total(set).Light);
        Assert.Equal(expected >= Light.Amber, set.Findings.Any(finding => finding.Id == "C20-agency"));
    }

    [Fact]
    public void BiasWithinTheTolerance_IsNoFinding_HoweverSure()
    {
        var book = new PortfolioBuilder();
        book.AddCounts("BBB", 60_000, null).RatedBy("agency", "BBB");
        book.AddCounts("BBB", 40_000, null).RatedBy("agency", "BBB-");

        Assert.Equal(Light.Green, Total(Validate(book)).Light);
    }

    /// <summary>A and B look like an agency's labels, but their PDs are those of BBB and BB.</summary>
    [Fact]
    public void OwnGrades_GoByTheirPds_AndOneNotchIsNotRed()
    {
        var book = new PortfolioBuilder();
        book.AddCounts("A", 200, null, 0.002).RatedBy("agency", "Baa3");
        book.AddCounts("B", 200, null, 0.009).RatedBy("agency", "Ba3");

        var total = Total(Validate(book));

        Assert.Equal((1, Light.Amber), (total["mean_notches"], total.Light));
    }

    [Fact]
    public void LenientSegment_IsFound_ThoughTheBookIsNot()
    {
        var book = new PortfolioBuilder();
        book.AddCounts("BBB", 900, null, segment: "Industry").RatedBy("agency", "BBB");
        book.AddCounts("BBB", 60, null, segment: "Shipping").RatedBy("agency", "BB+");

        var finding = Assert.Single(Validate(book).Findings, f => f.Id == "C20-agency");

        Assert.Equal(("Shipping", Light.Red), (finding.Segment, finding.Light));
    }

    [Fact]
    public void LettersOfAnotherScale_AreGrey()
    {
        var book = new PortfolioBuilder();
        book.AddCounts("BBB", 100, null).RatedBy("bureau", "A");
        book.AddCounts("BB", 100, null).RatedBy("bureau", "C");

        Assert.Contains("--external-map", Total(Validate(book)).Reason, StringComparison.Ordinal);
    }

    private static ResultSet Validate(PortfolioBuilder book) =>
        Validator.Validate(book.Build(), new() { Simulation = new() { Draws = 200 } });

    private static Result Total(ResultSet set) =>
        set.Results.Single(r => r is { Method: "external-agreement", Segment: null, Grade: null });
}
