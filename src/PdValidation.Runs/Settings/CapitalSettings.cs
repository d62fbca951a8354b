using PdValidation.Calibration;
using PdValidation.Capital;

namespace PdValidation.Runs.Settings;

/// <summary>The assumptions behind capital figures.</summary>
internal static class CapitalSettings
{
    public static Setting Lgd { get; } =
        new(
            "capital",
            "lgd",
            "NUMBER|COLUMN",
            "The loss given default, as a fraction or a column. With exposures it adds capital to the report."
        );

    public static Setting Maturity { get; } =
        new("capital", "maturity", "YEARS", "The effective maturity; retail classes take no account of it.")
        {
            Default = "2.5",
        };

    public static Setting Volatility { get; } =
        new(
            "capital",
            "lgd-volatility",
            "NUMBER",
            "The LGD's variance as a share of the largest possible, for the charge with dependent LGD."
        )
        {
            Default = "0.25",
        };

    public static Setting PdFloor { get; } =
        new("capital", "pd-floor", "NUMBER", "The least PD that enters a capital charge.") { Default = "0" };

    public static Setting AssetClass { get; } =
        new(
            "capital",
            "asset-class",
            "CLASS|NUMBER",
            "The asset class of the capital charge, if not that of --correlation."
        );

    public static Setting[] All { get; } =
    [Lgd, Maturity, Volatility, PdFloor, AssetClass, TestSettings.Correlation, TestSettings.Sales];

    /// <summary>The column that --lgd names, unless it gives a number.</summary>
    public static string? LgdColumn(Options options) =>
        options.Text(Lgd) is { } text && Options.ParseNumber(text) is null ? text : null;

    /// <summary>
    /// In a validation, a correlation given as a number is for the tests alone and leaves the Basel charge as it is.
    /// </summary>
    public static CapitalOptions Read(Options options, bool takesAnyCorrelation = false)
    {
        var tests = TestSettings.ReadCorrelation(options, TestSettings.Correlation);
        return new()
        {
            Lgd = LgdColumn(options) is null ? options.OptionalNumber(Lgd, Allowed.Fraction) : null,
            Maturity = options.Number(Maturity, new(m => m is > 0 and <= 5, "a number of years above 0 and up to 5")),
            LgdVolatility = options.Number(Volatility, Allowed.Fraction),
            PdFloor = options.Number(PdFloor, Allowed.Fraction),
            AssetClass =
                options.Has(AssetClass) ? TestSettings.ReadCorrelation(options, AssetClass)
                : tests.IsAssetClass || takesAnyCorrelation ? tests
                : AssetCorrelation.Corporate,
        };
    }
}
