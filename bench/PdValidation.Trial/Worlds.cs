using PdValidation.Calibration;

namespace PdValidation.Trial;

/// <summary>
/// Books that stand still. pdval runs with its defaults, so it assumes Basel's corporate correlation.
/// </summary>
internal static class Worlds
{
    public static readonly World Mortgages = new(
        Obligors: 120_000,
        Grades: 9,
        Safest: 0.0004,
        Riskiest: 0.12,
        Rho: 0.015,
        Years: 6
    );
    public static readonly World Firms = new(
        Obligors: 7_000,
        Grades: 8,
        Safest: 0.0015,
        Riskiest: 0.18,
        Rho: 0.06,
        Years: 5
    );
    private static readonly World Banks = new(
        Obligors: 300,
        Grades: 6,
        Safest: 0.0003,
        Riskiest: 0.02,
        Rho: 0.2,
        Years: 8
    );

    public static World[] All { get; } =
    [
        Mortgages with
        {
            Name = "Right: mortgages",
        },
        Firms with
        {
            Name = "Right: firms",
        },
        Firms with
        {
            Name = "Right: firms, 3 years at a correlation of 0.15",
            Years = 3,
            Rho = 0.15,
        },
        Firms with
        {
            Name = "Right: firms, 1 year",
            Years = 1,
        },
        Firms with
        {
            Name = "Right: firms, a persistence of 0.7",
            Economy = new() { Persistence = 0.7 },
        },
        Banks with
        {
            Name = "Right: banks",
        },
        Mortgages with
        {
            Name = "Right: mortgages, aim unbiased",
            Settings = new() { Aim = Aim.Unbiased },
        },
        Mortgages with
        {
            Name = "Mortgages: true PDs 1.5 times the forecast",
            Truth = (_, pd) => 1.5 * pd,
        },
        Mortgages with
        {
            Name = "Mortgages: true PDs twice the forecast",
            Truth = (_, pd) => 2 * pd,
        },
        Firms with
        {
            Name = "Firms: true PDs twice the forecast",
            Truth = (_, pd) => 2 * pd,
        },
        Firms with
        {
            Name = "Firms: one grade's three times",
            Truth = (cell, pd) => cell.Grade == 4 ? 3 * pd : pd,
        },
        Mortgages with
        {
            Name = "Mortgages: one region's twice",
            Regions = 4,
            Truth = (cell, pd) => cell.Region == 0 ? 2 * pd : pd,
        },
        Mortgages with
        {
            Name = "Mortgages: twice, in the last year only",
            Truth = (cell, pd) => cell.IsLastYear ? 2 * pd : pd,
        },
        Mortgages with
        {
            Name = "Mortgages: forecasts 2.5 times too high, aim unbiased",
            Settings = new() { Aim = Aim.Unbiased },
            Truth = (_, pd) => pd / 2.5,
        },
        Mortgages with
        {
            Name = "Mortgages: a fifth rated at random in the last year",
            Truth = (cell, pd) => cell.IsLastYear ? (0.8 * pd) + (0.2 * cell.MeanPd) : pd,
        },
        Firms with
        {
            Name = "Firms: a grade riskier on average in the last year",
            Drift = ago => ago == 0 ? 1 : 0,
        },
    ];
}
