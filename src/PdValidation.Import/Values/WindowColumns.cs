using System.Globalization;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Values;

/// <summary>The columns that a database adds to its counts where it has followed snapshots or loans itself.</summary>
internal static class WindowColumns
{
    /// <summary>What became of the row's obligors, as the number of a <c>Standing</c>.</summary>
    public const string Standing = "window_standing";

    /// <summary>Their grade in the last snapshot of the window.</summary>
    public const string Closing = "window_closing";

    /// <summary>The day of the cohort as the query read it, as 20231231.</summary>
    public const string Day = "window_day";

    public const string Months = "window_months";

    /// <summary>1 where a snapshot ends the window.</summary>
    public const string IsClosed = "window_closed";

    /// <summary>The snapshots after the cohort's own, up to the end.</summary>
    public const string Snapshots = "window_snapshots";

    /// <summary>The fewest months from the cohort's snapshot to any other.</summary>
    public const string Step = "window_step";

    /// <summary>In all snapshots: the rows whose id is missing or repeated.</summary>
    public const string BadIds = "window_bad_ids";

    /// <summary>In all snapshots: the rows whose status is missing or means nothing.</summary>
    public const string BadStates = "window_bad_states";

    /// <summary>
    /// The obligors with a cure before its default, or with such a date that does not start with its year.
    /// </summary>
    public const string BadDates = "window_bad_dates";

    /// <summary>1 where a default is seen only on the days of the snapshots.</summary>
    public const string ByStatus = "window_by_status";

    /// <summary>1 where those who are gone before the end are to be left out.</summary>
    public const string DropsExits = "window_drops_exits";

    /// <summary>For loans: the last day observed, as 20231231.</summary>
    public const string Until = "window_until";

    /// <summary>1 where the user stated that day.</summary>
    public const string IsUntilStated = "window_until_stated";

    /// <summary>The loans with an exit before their own date.</summary>
    public const string EarlyExits = "window_early_exits";

    public static IReadOnlyList<string> All { get; } =
    [
        Standing,
        Closing,
        Day,
        Months,
        IsClosed,
        Snapshots,
        Step,
        BadIds,
        BadStates,
        BadDates,
        ByStatus,
        DropsExits,
        Until,
        IsUntilStated,
        EarlyExits,
    ];

    public static bool AreIn(SourceTable table) =>
        SourceColumn.Named(table, Standing) is not null && SourceColumn.Named(table, Months) is not null;

    /// <summary>For the columns that are the same on every row; null where there is none.</summary>
    public static Row? AnyRow(SourceTable table)
    {
        int rows = 0;
        return table.Passes.Load(table, row => !row.IsBlank && ++rows == 1).FirstOrDefault();
    }

    public static SourceColumn ColumnOf(SourceTable table, string name) =>
        SourceColumn.Named(table, name)
        ?? throw table.Refusal($"column '{name}' is missing. Save the query's result whole.");

    public static long NumberIn(SourceTable table, Row row, SourceColumn column)
    {
        string text = row.Text(column.Index);
        if (Words.IsMissing(text))
            return 0;
        return long.TryParse(LabelText.WholeNumber(text), CultureInfo.InvariantCulture, out long number)
            ? number
            : throw table.Refusal(row, column, "is no whole number. Save the query's result as it is.");
    }
}
