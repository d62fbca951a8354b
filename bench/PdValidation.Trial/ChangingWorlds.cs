using MathNet.Numerics.Distributions;
using PdValidation.Calibration;
using static PdValidation.Trial.Worlds;

namespace PdValidation.Trial;

/// <summary>Books whose PDs, grades or lending change, that break in one part, or that come with a yardstick.</summary>
internal static class ChangingWorlds
{
    private static readonly World Regional = Mortgages with
    {
        Regions = 5,
        Years = 7,
        Economy = new() { OwnShare = 0.15 },
    };
    private static readonly World Loans = Firms with
    {
        Obligors = 12_000,
        Grades = 12,
        Years = 3,
        Rho = 0.04,
        HasLoans = true,
    };
    private static readonly World WithMarket = Mortgages with
    {
        Rho = 0.03,
        Years = 4,
        Economy = new() { MarketLink = 0.8 },
    };
    private static readonly World Ifrs9 = Mortgages with
    {
        Rho = 0.03,
        Years = 5,
        Lag = 0,
        Settings = new() { Aim = Aim.Unbiased },
    };

    public static World[] All { get; } =
    [
        Mortgages with
        {
            Name = "Right: mortgages, a crisis in the last year",
            Economy = new() { Crisis = 3 },
        },
        Firms with
        {
            Name = "Right now: firms, PDs doubled last year to mend them",
            Forecast = (cell, pd) => cell.IsLastYear ? pd : pd / 2,
        },
        Firms with
        {
            Name = "Right now: firms, regraded two years ago, `--recalibrated`",
            Years = 7,
            Truth = (cell, pd) => cell.YearsAgo < 2 ? pd : 1.8 * pd,
            Settings = new() { Recalibrated = "2023" },
        },
        Firms with
        {
            Name = "Right: firms, grades renumbered",
            FirstGrade = ago => ago < 3 ? 2 : 1,
        },
        Mortgages with
        {
            Name = "Right: mortgages, lending ever more safely",
            Drift = ago => -0.4 * (5 - ago),
        },
        Regional with
        {
            Name = "Right: mortgages, five regions with cycles of their own",
        },
        Firms with
        {
            Name = "Right: firms, 15 sectors with cycles of their own",
            Obligors = 30_000,
            Regions = 15,
            Economy = new() { OwnShare = 0.3 },
        },
        Loans with
        {
            Name = "Right: loans",
        },
        Mortgages with
        {
            Name = "Mortgages: PDs halved two years ago",
            Forecast = (cell, pd) => cell.YearsAgo < 2 ? pd / 2 : pd,
        },
        Regional with
        {
            Name = "Mortgages: one of five regions twice, in the last year",
            Truth = (cell, pd) => cell is { Region: 0, IsLastYear: true } ? 2 * pd : pd,
        },
        Regional with
        {
            Name = "Mortgages: one of five regions 2.5 times, for three years",
            Truth = (cell, pd) => cell is { Region: 0, YearsAgo: < 3 } ? 2.5 * pd : pd,
        },
        Loans with
        {
            Name = "Loans: overconfident, with a slope of 0.75",
            Truth = (_, pd) => Flattened(pd, 0.75),
        },
        Loans with
        {
            Name = "Loans: the riskiest 2% twice",
            Truth = (_, pd) => pd > 0.11 ? 2 * pd : pd,
        },
        Loans with
        {
            Name = "Loans: those with half of the money 2.5 times",
            Truth = (cell, pd) => cell.IsLarge ? 2.5 * pd : pd,
        },
        WithMarket with
        {
            Name = "Right, with a market: four years",
        },
        WithMarket with
        {
            Name = "Right, with a market: one year",
            Years = 1,
        },
        WithMarket with
        {
            Name = "Right, with a market: a crisis in the last year",
            Economy = new() { MarketLink = 0.8, Crisis = 3 },
        },
        WithMarket with
        {
            Name = "Right, with a market that is unrelated: one year",
            Years = 1,
            Economy = new() { MarketLink = 0 },
        },
        WithMarket with
        {
            Name = "With a market: twice the forecast, one year",
            Years = 1,
            Truth = (_, pd) => 2 * pd,
        },
        WithMarket with
        {
            Name = "With a market: twice, in the last year only",
            Truth = (cell, pd) => cell.IsLastYear ? 2 * pd : pd,
        },
        Ifrs9 with
        {
            Name = "Right: point-in-time",
        },
        Ifrs9 with
        {
            Name = "Point-in-time: a year late",
            Lag = 1,
        },
        Ifrs9 with
        {
            Name = "Point-in-time: 1.5 times the forecast, two years",
            Years = 2,
            Truth = (_, pd) => 1.5 * pd,
        },
        Loans with
        {
            Name = "Right now: loans, own PDs doubled last year to mend them",
            Years = 5,
            Forecast = (cell, pd) => cell.IsLastYear ? pd : pd / 2,
        },
        Loans with
        {
            Name = "Loans: own PDs halved two years ago",
            Years = 5,
            Forecast = (cell, pd) => cell.YearsAgo < 2 ? pd / 2 : pd,
        },
        Mortgages with
        {
            Name = "Right: mortgages, a grade safer on average in the last year",
            Drift = ago => ago == 0 ? -1 : 0,
        },
        Regional with
        {
            Name = "Right: five regions, a short history of three years",
            Years = 3,
        },
        Regional with
        {
            Name = "Right: five regions, a short history of two years",
            Years = 2,
        },
        Regional with
        {
            Name = "One of five regions 2.5 times, last in a short history of three years",
            Years = 3,
            Truth = (cell, pd) => cell is { Region: 0, IsLastYear: true } ? 2.5 * pd : pd,
        },
        Regional with
        {
            Name = "One of five regions 2.5 times, last in a short history of two years",
            Years = 2,
            Truth = (cell, pd) => cell is { Region: 0, IsLastYear: true } ? 2.5 * pd : pd,
        },
    ];

    /// <summary>Pulls the probits together around a PD of 3%.</summary>
    private static double Flattened(double pd, double slope)
    {
        double pivot = Normal.InvCDF(0, 1, 0.03);
        return Normal.CDF(0, 1, pivot + (slope * (Normal.InvCDF(0, 1, pd) - pivot)));
    }
}
