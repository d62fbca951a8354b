using PdValidation.Drivers;
using PdValidation.Portfolios;

namespace PdValidation.Tests.Drivers;

public class GapTests
{
    /// <summary>
    /// R's poisson.test(c(140, 140), c(116, 168), conf.level = 0.9), and binom.test(140, 2000) over the PD. The
    /// detectable gap follows the manual's formula in SciPy.
    /// </summary>
    [Fact]
    public void EqualRatesAtUnequalPds_AreAGap()
    {
        var book = new PortfolioBuilder()
            .AddCounts("A", 2000, 140, 0.058)
            .By("sex", "M")
            .AddCounts("B", 2000, 140, 0.084)
            .By("sex", "F")
            .Build();

        var (values, gap) = DriverGap.Find(book.Drivers[0]);

        Assert.Equal(("M", "F"), (gap?.Worse, gap?.Better));
        Check.Relative(1.448275862, gap?.Ratio, 1e-9);
        Check.Relative(1.181323340, gap?.Lower, 1e-9);
        Check.Relative(1.775553653, gap?.Upper, 1e-9);
        Check.Relative(1.3529685763164994, gap?.Detectable, 1e-9);
        Check.Relative(1.048929526, values[1].RatioLower, 1e-9);
        Check.Relative(1.381228060, values[1].RatioUpper, 1e-9);
    }

    /// <summary>Both values have their PD in the first year and three times it in the second.</summary>
    [Fact]
    public void ValueThatGrewInABadYear_IsNoGap()
    {
        var book = new PortfolioBuilder();
        book.AddCounts("A", 9000, 90, 0.01, "2022").By("channel", "branch");
        book.AddCounts("A", 1000, 10, 0.01, "2022").By("channel", "web");
        book.AddCounts("A", 1000, 30, 0.01, "2023").By("channel", "branch");
        book.AddCounts("A", 9000, 270, 0.01, "2023").By("channel", "web");

        Check.Relative(1, DriverGap.Find(book.Build().Drivers[0]).Largest?.Ratio, 1e-12);
    }

    [Fact]
    public void GapBeyondChance_ComesBeforeALargerOneWithinIt()
    {
        var book = new PortfolioBuilder();
        book.AddCounts("A", 100_000, 1200, 0.01).By("region", "East");
        book.AddCounts("A", 100_000, 800, 0.01).By("region", "West");
        book.AddCounts("A", 600, 4, 0.01).By("region", "Isles");
        book.AddCounts("A", 10, 3, 0.01).By("region", "Abroad");

        var gap = DriverGap.Find(book.Build().Drivers[0]).Largest;

        Assert.Equal(("East", "West"), (gap?.Worse, gap?.Better));
    }
}
