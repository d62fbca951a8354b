using PdValidation.Calibration;
using PdValidation.Portfolios;

namespace PdValidation.Tests.Calibration;

/// <summary>The level against a market, whose values the reference cases hold, and point-in-time PDs.</summary>
public class YardstickTests
{
    private static readonly double[] Swings = [0.8, 1.3, 1.6, 1.0, 0.7, 0.6, 0.9, 1.2, 1.5, 0.75];
    private static readonly MarketRates Market = new(
        Swings.Index().ToDictionary(y => 2015 + y.Index, y => 0.02 * y.Item)
    );
    private static readonly int[] Years = [.. Market.ByYear.Keys];

    /// <summary>R, from the formulas with qnorm and pchisq.</summary>
    [Fact]
    public void PointInTime_MatchesTheFormulas()
    {
        var test = PointInTime.Test([Year(1.5, 10_000), Year(0.9, 10_000), Year(1.3, 10_000)]);
        Check.Relative(0.2067833992, test.PValueTiming, 1e-6);
        Check.Relative(0.0779312420, test.PValue, 1e-6);
        Check.Relative(0.0861119245, test.PValueLatest, 1e-6);
    }

    [Fact]
    public void PointInTime_WrongLevelAlone_IsNoFaultOfTiming()
    {
        var test = PointInTime.Test([Year(0.5), Year(0.5), Year(0.5)]);
        Assert.InRange(test.PValue ?? 0, 0.999, 1);
        Assert.InRange(test.PValueTiming ?? 0, 0.99, 1);
    }

    [Fact]
    public void FewDefaults_GiveAReason()
    {
        Assert.Contains("5 defaults", PointInTime.Test([Year(1, 100)]).Reason);
        Assert.Contains("5 defaults", MarketLevel.Test([Year(1, 100)], [2024], Market).Reason);
    }

    [Fact]
    public void Market_TheSameDefaults_AreExcusedInABadYearOnly()
    {
        Assert.InRange(MarketLevel.Test([Year(1.6)], [2017], Market).PValue ?? 0, 0.3, 0.7);
        Assert.InRange(MarketLevel.Test([Year(1.6)], [2020], Market).PValue ?? 1, 0, 0.01);
    }

    [Fact]
    public void Market_IsRefutedByABookThatMovesAgainstIt()
    {
        Assert.False(MarketLevel.Test([.. Swings.Select(swing => Year(swing))], Years, Market).IsLinkRefuted);
        Assert.True(MarketLevel.Test([.. Swings.Select(swing => Year(1 / swing))], Years, Market).IsLinkRefuted);
    }

    /// <summary>
    /// By hand: 184 days of 2022 at 2.4%, and 181 of 2023 at 3%. A single day of a year does not count.
    /// </summary>
    [Theory]
    [InlineData(7, 1, ((184 * 0.024) + (181 * 0.03)) / 365)]
    [InlineData(12, 31, 0.03)]
    [InlineData(1, 1, 0.024)]
    public void MarketRate_IsThatOfTheDefaultWindow(int month, int day, double rate) =>
        Check.Relative(rate, Market.RateIn(new(2022, month, day), months: 12), 1e-12);

    [Theory]
    [InlineData(7, 0.02, "2015, 2016")]
    [InlineData(8, 0, "2015 is 0%")]
    [InlineData(8, 0.01, "same rate")]
    public void UnusableMarket_IsRefused(int years, double first, string words)
    {
        var rates = Enumerable.Range(2015, years).ToDictionary(year => year, year => year == 2015 ? first : 0.01);
        Assert.Contains(words, Assert.Throws<InvalidInputException>(() => new MarketRates(rates)).Message);
    }

    private static GradeCount[] Year(double ratio, long obligors = 200_000) =>
        Books.Of((obligors, (long)Math.Round(0.01 * obligors * ratio), 0.01));
}
