using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Databases;

/// <summary>Writes the query that counts the rows by each driver in turn, in one pass over them.</summary>
/// <remarks>Grouped by all drivers at once, nearly every obligor would be a group of its own.</remarks>
/// <param name="rows">The source.</param>
/// <param name="keptBits">
/// For each driver, the binary digits after the first that its numbers keep; null for all.
/// </param>
internal sealed class DriverQuery(SourceRows rows, IReadOnlyList<int?> keptBits)
{
    /// <summary>The first columns of the result: the driver's position, and its value as a label or a number.</summary>
    public static readonly string[] Columns = ["driver", "driver_label", "driver_number"];

    /// <summary>Those that decide whether a row counts, and in which period and grade.</summary>
    public IEnumerable<Role> Needed(IEnumerable<Role> roles)
    {
        Role[] unneeded = [Role.Id, Role.Exposure, Role.Lgd, Role.GradeBeforeOverride];
        return roles.Except(rows.Has(Role.Grade) ? [.. unneeded, Role.Score] : unneeded);
    }

    /// <summary>For each driver: its different labels and numbers, and its lowest and highest number.</summary>
    public static string Survey(SourceRows rows)
    {
        var positions = Enumerable.Range(0, rows.Table.Drivers.Count).ToList();
        var values = positions.SelectMany(i =>
            new[] { (LabelOf(rows, i), Invariant($"s_label_{i}")), (NumberOf(rows, i), Invariant($"s_number_{i}")) }
        );
        var figures = positions.Select(i =>
            Invariant(
                $"COUNT(DISTINCT s_label_{i}), COUNT(DISTINCT s_number_{i}), MIN(s_number_{i}), MAX(s_number_{i})"
            )
        );
        string book = rows.Nested(rows.Select(rows.DriverValues()), "book");
        string drivers = rows.Nested($"SELECT {SourceRows.Listed(values)}\nFROM {book}", "drivers");
        return $"{rows.Opening}SELECT {string.Join(",\n  ", figures)}\nFROM {drivers}";
    }

    /// <param name="counts">The outermost level, with any keys and sums of the caller's.</param>
    /// <param name="select">The rows to count, with their drivers.</param>
    /// <param name="roles">Those that it gives.</param>
    public string Text(Counts counts, string select, IReadOnlyList<Role> roles)
    {
        var positions = Enumerable.Range(0, keptBits.Count).ToList();
        string OfEach(Func<int, string> valueOf)
        {
            var cases = positions.Select(i => Invariant($"WHEN b_driver = {i} THEN {valueOf(i)}"));
            return $"CASE {string.Join(" ", cases)} ELSE NULL END";
        }

        string[] keys = ["b_driver", OfEach(i => LabelOf(rows, i)), OfEach(RoundedNumberOf)];
        counts.FirstKeys.AddRange(keys.Zip(Columns));

        // Each distinct PD would multiply the groups, and within a grade only their mean is used.
        counts.AveragesPds =
            rows.Has(Role.Grade) && rows.Has(Role.Pd) && rows.Table.Columns[Role.Pd].Storage != Storage.Any;

        string noTable = rows.Syntax.Dialect.NoTable;
        string drivers = string.Join(
            "\nUNION ALL\n",
            positions.Select(i => Invariant($"SELECT {i} AS b_driver{noTable}"))
        );
        string from = $"{rows.Nested(select, "counted")}\nCROSS JOIN {rows.Nested(drivers, "drivers")}";
        return counts.Text(from, roles, standsAlone: false);
    }

    /// <summary>NULL for a number.</summary>
    private static string LabelOf(SourceRows rows, int position)
    {
        string text = rows.Syntax.Values.Text(SourceRows.InnerDriver(position));
        return $"CASE WHEN {NumberOf(rows, position)} IS NULL THEN {text} ELSE NULL END";
    }

    /// <summary>NULL for a label.</summary>
    private static string NumberOf(SourceRows rows, int position)
    {
        var (driver, column) = rows.Table.Drivers[position];
        SqlValues values = rows.Syntax.Values;
        return values.AsDouble(
            driver.HoldsLabels ? "NULL" : values.Number(SourceRows.InnerDriver(position), column.Storage)
        );
    }

    private string RoundedNumberOf(int position)
    {
        string number = NumberOf(rows, position);
        return keptBits[position] is { } bits ? rows.Syntax.Values.RoundedDown(number, bits) : number;
    }
}
