using PdValidation.Assessment;
using PdValidation.Import;
using PdValidation.Portfolios;

namespace PdValidation.Runs.Settings;

/// <summary>What is known of the PDs' history, and of the years that they were tested in.</summary>
internal static class CycleSettings
{
    public static Setting Recalibrated { get; } =
        new(
            "tests",
            "recalibrated",
            "PERIOD",
            "The first period after a recalibration that the grades' PDs do not show, such as new cut-offs or a new "
                + "model. Calibration is then judged from there on."
        );

    public static Setting PointInTime { get; } =
        new(
            "tests",
            "point-in-time",
            null,
            "The PDs claim to foresee the economy, as in IFRS 9, so a bad year is no excuse."
        );

    public static Setting Market { get; } =
        new(
            "tests",
            "market",
            "FILE",
            "The yearly default rates of a comparable market, for eight years or more. They tell a bad year from wrong PDs."
        )
        {
            IsPath = true,
        };

    public static Setting MarketSeries { get; } =
        new(
            "tests",
            "market-series",
            "NAME",
            "The series to use for the whole book, where the market's file has several."
        );

    public static Setting[] All { get; } = [Recalibrated, PointInTime, Market, MarketSeries];

    /// <summary>Adds these to other settings. The market's file is read for a book, and is one more input.</summary>
    public static (ValidationSettings Settings, InputRecord[] Inputs) Apply(
        Options options,
        ValidationSettings settings,
        Portfolio book
    )
    {
        settings = settings with
        {
            Recalibrated = options.Text(Recalibrated),
            IsPointInTime = options.Switch(PointInTime),
        };
        if (options.Text(Market) is not { } path)
        {
            return options.IsTyped(MarketSeries)
                ? throw options.Refusal(MarketSeries, "needs the market's file. Give it with --market.")
                : (settings, []);
        }

        var market = MarketReader.Read(path, book, options.Text(MarketSeries));
        return (settings with { Market = market.Whole, SegmentMarkets = market.Segments }, [market.Input]);
    }
}
