using System.Globalization;
using NodaTime;
using NodaTime.TimeZones;

namespace PdValidation.Import.Cells;

/// <summary>Finds a time zone by its offset or its name. The machine's own zone is never used.</summary>
/// <remarks>The rules are those that Noda Time brings along, so they are the same on every system.</remarks>
internal static class TimeZones
{
    private static readonly string[] OffsetFormats = [@"hh\:mm", "hhmm", "hh", @"h\:mm", "%h"];

    /// <summary>Takes an offset, an IANA name or a name of Windows; null for any other text.</summary>
    public static DateTimeZone? Find(string text)
    {
        if (OffsetOf(text) is { } offset)
            return DateTimeZone.ForOffset(Offset.FromTimeSpan(offset));

        string name = TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(text, text);
        var zones = DateTimeZoneProviders.Tzdb;
        return zones.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known
            ? zones[known]
            : null;
    }

    /// <summary>What the zone's clocks show at a time in UTC. The first and last days of all stay in range.</summary>
    public static DateTime ClockAt(this DateTimeZone zone, DateTime utc)
    {
        var instant = Instant.FromDateTimeUtc(DateTime.SpecifyKind(utc, DateTimeKind.Utc));
        return new(Math.Clamp(utc.Ticks + zone.GetUtcOffset(instant).Ticks, 0, DateTime.MaxValue.Ticks));
    }

    /// <summary>Reads Z, UTC, GMT, +01:00, -0500 and UTC+1.</summary>
    public static TimeSpan? OffsetOf(string text)
    {
        string upper = text.ToUpperInvariant();
        if (upper is "Z" or "UTC" or "GMT" or "ETC/UTC")
            return TimeSpan.Zero;

        string signed = upper is ['U', 'T', 'C', ..] or ['G', 'M', 'T', ..] ? upper[3..] : upper;
        if (signed is not ['+' or '-', ..])
            return null;
        if (!TimeSpan.TryParseExact(signed[1..], OffsetFormats, CultureInfo.InvariantCulture, out var size))
            return null;
        if (size.TotalHours > 14)
            return null;
        return signed[0] == '-' ? -size : size;
    }
}
