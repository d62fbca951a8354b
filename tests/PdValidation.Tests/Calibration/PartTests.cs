using PdValidation.Assessment;
using PdValidation.Calibration;
using PdValidation.Discrimination;
using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Tests.Calibration;

/// <summary>Recent breaks, the slope, the tail and the money.</summary>
public class PartTests
{
    private const int Loans = 20_000;

    private static readonly ValidationSettings Quick = new() { Simulation = new() { Draws = 200 } };
    private static readonly double[] Pds = [0.002, 0.008, 0.03, 0.12];

    /// <summary>
    /// By hand, with R's pt: y = ln(200.5/110) − ln(900.5/990), no drift, and 3 degrees of freedom. Two groups and the
    /// weights 4, 4 and 1 make Bonferroni's factor 4.5.
    /// </summary>
    [Fact]
    public void Break_MatchesTheFormula()
    {
        var broken = Breaks(100, 100, 100, 100, 200);
        Assert.Equal((1, 200), (broken.Periods, broken.Defaults));
        Check.Relative(2.00388672959, broken.Ratio, 1e-8);
        Check.Relative(0.00579489363, broken.PValue, 1e-6);
        Check.Relative(4.5 * 0.00579489363, broken.PValueAdjusted, 1e-6);
    }

    [Fact]
    public void Break_IsDatedFromItsStart() => Assert.Equal(3, Breaks(100, 100, 100, 100, 250, 250, 250).Periods);

    [Theory]
    [InlineData(250, 250, 250, 250, 250)]
    [InlineData(50, 190, 60, 170, 200)]
    public void GroupThatAlwaysStoodOutOrSwung_HasNotBroken(params int[] defaults) =>
        Assert.InRange(Breaks(defaults).PValueAdjusted ?? 0, 0.5, 1);

    /// <summary>R: glm(cbind(d, n − d) ~ period + qnorm(pd), binomial("probit")).</summary>
    [Fact]
    public void Slope_MatchesR()
    {
        var slope = Slope([4000, 3000, 2000, 500], [20, 38, 62, 41], [4200, 2800, 1900, 600], [33, 52, 85, 66]);
        Check.Absolute(0.699292609, slope.Slope, 1e-7);
        Check.Absolute(0.0387591975, slope.StandardError, 1e-7);
    }

    /// <summary>R's glm and ks.test on the same 20,000 loans. The slope's tolerance is that of the bins.</summary>
    [Fact]
    public void OwnPds_MatchR()
    {
        var risks = RiskDistribution.Of(
            Enumerable.Range(0, Loans).Select(i => (PdOf(i), Chance(i) < Flattened(PdOf(i))))
        );
        var slope = CalibrationSlope.Test([risks], AssetCorrelation.Corporate);
        Check.Absolute(0.74708241, slope.Slope, 1e-3);
        Check.Absolute(0.033533066, slope.StandardError, 1e-4);
        Check.Absolute(0.436011837555, Separation.KolmogorovSmirnov(risks), 1e-11);
    }

    [Fact]
    public void MarginOnAllPds_IsNoOverconfidence()
    {
        long[] obligors = [4_000_000, 3_000_000, 2_000_000, 500_000];
        var slope = Slope(obligors, [.. obligors.Zip(Pds, (count, pd) => (long)(count * pd / 4))]);
        Assert.InRange(slope.Slope ?? 1, 0.7, 0.88);
        Assert.InRange(slope.PValue ?? 0, 0.4, 0.6);
    }

    [Fact]
    public void Slope_WithoutASpreadOfPds_HasAReason()
    {
        var slope = CalibrationSlope.Test([RiskDistribution.Of([(0.01, 5000, 50)])], AssetCorrelation.Corporate);
        Assert.Null(slope.Slope);
        Assert.Contains("all alike", slope.Reason);
    }

    [Theory]
    [InlineData("slope", "C6", "The PDs are overconfident")]
    [InlineData("tail", "C7", "The PDs of the riskiest obligors are too low")]
    [InlineData("money", "C8", "The PDs of the largest exposures are too low")]
    public void PlantedFault_IsRed_AndNamed(string fault, string id, string title)
    {
        double Truth(int i) =>
            fault switch
            {
                "slope" => Flattened(PdOf(i)),
                "tail" => PdOf(i) * (i >= 0.98 * Loans ? 2 : 1),
                _ => PdOf(i) * (IsLarge(i) ? 3 : 1),
            };
        var set = Validator.Validate(Book(Truth), Quick);
        Assert.Equal(Light.Red, set.Conclusions[0].Light);
        Assert.Equal(title, set.Findings.Single(finding => finding.Id == id).Title);
    }

    /// <summary>By hand: one loan in 25 is 24 times as large, so those 4% hold half of the money.</summary>
    [Fact]
    public void RightLoans_AreGreen_WithTheirPartsAsPlanted_InAnyOrder()
    {
        var set = Validator.Validate(Book(PdOf), Quick);
        Result Across(string method) =>
            set.Results.Single(r => r.Method == method && r is { Period: null, Grade: null });
        Assert.Equal(Light.Green, set.Conclusions[0].Light);
        Check.Absolute(0.04, Across("largest-exposures")["share"], 1e-12);
        Check.Absolute(0.02, Across("riskiest-obligors")["share"], 0.003);

        var loans = Enumerable.Range(0, Loans);
        double byExposure =
            loans.Sum(i => Chance(i) < PdOf(i) ? ExposureOf(i) : 0) / loans.Sum(i => ExposureOf(i) * PdOf(i));
        Check.Relative(byExposure, Across("observed-expected")["ratio_by_exposure"], 1e-9);

        Result[] curve = [.. set.Results.Where(r => r.Method == "calibration-curve")];
        Assert.Equal(3 * Loans, curve.Sum(point => point["obligors"]));
        Assert.All(curve, point =>
            Assert.InRange(point["pd_given_years"] ?? -1, point["band_lower"] ?? 1, point["band_upper"] ?? 0)
        );

        var reversed = Validator.Validate(Book(PdOf, isReversed: true), Quick);
        Assert.Equal(set.Results.SelectMany(r => r.Values), reversed.Results.SelectMany(r => r.Values));
    }

    [Fact]
    public void TableOfCounts_HasNoRatioByExposure()
    {
        var set = Validator.Validate(Books.Portfolio(("2024", [new("A", 1000, 10, 0.01, exposure: 5e6)])), Quick);
        Assert.All(set.Results, result => Assert.Null(result["ratio_by_exposure"]));
        Assert.Contains(set.Skipped, method => method.Name == "largest-exposures");
    }

    private static double PdOf(int loan) => 0.001 * Math.Pow(200, loan / (Loans - 1.0));

    private static double Flattened(double pd) => Normal.Cdf(-0.5 + (0.75 * Normal.Quantile(pd)));

    /// <summary>Spread evenly from 0 to 1, in an order that R can repeat.</summary>
    private static double Chance(int loan) => loan * 7919 % 10007 / 10007.0;

    private static bool IsLarge(int loan) => loan % 25 == 0;

    private static double ExposureOf(int loan) => IsLarge(loan) ? 24_000 : 1000;

    private static Portfolio Book(Func<int, double> truth, bool isReversed = false)
    {
        var builder = new PortfolioBuilder();
        foreach (string year in new[] { "2022", "2023", "2024" })
        {
            foreach (int i in Enumerable.Range(0, Loans).Select(i => isReversed ? Loans - 1 - i : i))
                builder.AddLoan(Chance(i) < truth(i), pd: PdOf(i), period: year, exposure: ExposureOf(i));
        }

        return builder.Build();
    }

    /// <summary>Takes each period's obligors, then its defaults.</summary>
    private static SlopeResult Slope(params long[][] counts) =>
        CalibrationSlope.Test(
            [.. counts.Chunk(2).Select(period => RiskDistribution.Of(Pds.Zip(period[0], period[1])))],
            AssetCorrelation.Fixed(0)
        );

    /// <summary>A segment of 10,000 with these defaults, beside 90,000 who always have 900.</summary>
    private static GroupBreak Breaks(params int[] defaults)
    {
        static ShapeCell[] Year(int own) =>
            [new(new("G", 10_000, own, 0.01), "small"), new(new("G", 90_000, 900, 0.01), "rest")];
        return RecentBreak
            .Test([.. defaults.Select(Year)], AssetCorrelation.Fixed(0))
            .Single(group => group.Segment == "small");
    }
}
