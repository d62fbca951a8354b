using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// Midnight of 1 January in Frankfurt is exported as 23:00 on 31 December, UTC, and so in another period.
/// </summary>
internal sealed class TimeZoneCheck : IDataCheck
{
    private static readonly TimeSpan FurthestWest = TimeSpan.FromHours(-12);
    private static readonly TimeSpan FurthestEast = TimeSpan.FromHours(14);
    private static readonly TimeSpan LastMinute = new(23, 59, 0);

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        if (scan.Options.TimeZone is not null || scan.Tables[0][Role.Period] is not { } column)
            yield break;
        bool Slips(ProfiledValue value) =>
            ZonedTimes.TimeIn(value.Text, value.Kind) is { } time && MaySlip(time, scan.Options.PeriodUnit);
        if (scan.Profile.Of(column).Values.FirstOrDefault(Slips) is not { } slip)
            yield break;
        string text =
            $"'{slip.Text}{(slip.Kind == CellKind.UtcTime ? " UTC" : "")}' is dated as written, but falls in another period in "
            + "another time zone. Give --time-zone with the zone of the book, such as +01:00 or UTC.";

        // Where dates are not grouped, only a period's label is at stake.
        yield return new(
            slip.Table.Ask(Codes.TimeZone, text, slip.Line, column).SettledBy("time-zone", "+01:00", "UTC"),
            scan.Options is { PeriodUnit: null, History: null, HasWindows: false } ? Doubts.None : Doubts.All
        );
    }

    private static bool MaySlip(DateTimeOffset time, PeriodUnit? unit)
    {
        int PeriodOf(DateTimeOffset local) =>
            ((12 * local.Year) + local.Month - 1)
            / unit switch
            {
                PeriodUnit.Year => 12,
                PeriodUnit.Quarter => 3,
                _ => 1,
            };

        // The start or the end of a day, as written, is that day.
        if (time.TimeOfDay == TimeSpan.Zero || time.TimeOfDay >= LastMinute)
            return false;
        TimeSpan[] others = time.Offset == TimeSpan.Zero ? [FurthestWest, FurthestEast] : [TimeSpan.Zero];
        return others.Any(offset => PeriodOf(time.ToOffset(offset)) != PeriodOf(time));
    }
}
