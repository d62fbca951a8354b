using System.Globalization;
using NodaTime;
using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout;

/// <summary>Dates the timestamps of a column of periods in the user's zone.</summary>
internal static class ZonedTimes
{
    public static SourceTable Apply(SourceTable table, TableRequest request)
    {
        if (StatedZone(request.Options) is not { } zone)
            return table;
        foreach (SourceColumn column in table.Columns.Where(column => request.RoleOf(column.Name) == Role.Period))
        {
            table = table with { Rows = new RewrittenRows(table.Rows, () => NewMover(column, zone)) };
            table = table.Noted($"Dated any times in column '{column.Name}' in the zone {request.Options.TimeZone}.");
        }

        return table;
    }

    private static DateTimeZone? StatedZone(ImportOptions options)
    {
        if (options.TimeZone is not { } name)
            return null;
        return TimeZones.Find(name)
            ?? throw new InvalidInputException(
                $"--time-zone '{LabelText.Shown(name)}' is not known. "
                    + "Give a name such as Europe/Berlin, an offset such as +01:00, or UTC."
            );
    }

    /// <summary>Null where the cell is no timestamp with a zone.</summary>
    public static DateTimeOffset? TimeIn(string cell, CellKind kind)
    {
        bool isUtc = kind == CellKind.UtcTime;
        if (!isUtc && !cell.Contains(':', StringComparison.Ordinal))
            return null;
        string text = isUtc ? cell + "Z" : cell;
        int clock = Math.Max(0, text.IndexOf(':', StringComparison.Ordinal));
        int zoneStart = isUtc ? text.Length - 1 : text.IndexOfAny(['+', '-', 'Z', 'U', 'G'], clock);
        if (zoneStart < 0 || TimeZones.OffsetOf(text[zoneStart..]) is not { } offset)
            return null;

        // Only a date that opens with its year is sure to have the month before the day.
        bool opensWithYear = text.Take(4).All(char.IsAsciiDigit);
        if (!opensWithYear || !DateTime.TryParse(text[..zoneStart], CultureInfo.InvariantCulture, out var time))
            return null;
        return time.Year is > 1 and < 9999 ? new DateTimeOffset(time, offset) : null;
    }

    private static Func<Row, Row> NewMover(SourceColumn column, DateTimeZone zone)
    {
        var edit = new RowEdit();
        return row =>
        {
            if (column.Index < row.Count && TimeIn(row.Text(column.Index), row.KindOf(column.Index)) is { } time)
                edit.Replace(column.Index).AddTime(zone.ClockAt(time.UtcDateTime));
            return edit.Apply(row);
        };
    }
}
