using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts.Snapshots;

/// <summary>The outcomes of snapshots that a database has followed. It checks what the query took on trust.</summary>
internal sealed class CountedWindows : OutcomeWindows
{
    private const int MonthsInAQuarter = 3;

    private readonly Dictionary<string, Coverage> cohorts = [];
    private readonly bool goesByStatus;

    private CountedWindows(SourceTable table, ImportOptions options)
    {
        if (WindowColumns.AnyRow(table) is not { } first)
        {
            throw new InvalidInputException(
                $"{table.Name}: there are none, as no window is wholly observed or the filters leave no row. "
                    + "Check --where, give a shorter --horizon, or for dates of default give --observed-until."
            );
        }

        long Value(string name) => WindowColumns.NumberIn(table, first, WindowColumns.ColumnOf(table, name));
        HorizonMonths = (int)Math.Clamp(Value(WindowColumns.Months), 1, Portfolio.LongestHorizon);
        ExcludesExits = Value(WindowColumns.DropsExits) == 1 || options.Snapshots?.ExcludeWithdrawn == true;
        goesByStatus = Value(WindowColumns.ByStatus) == 1;
        Refuse(
            table,
            Value(WindowColumns.BadIds),
            "rows have an id that is missing, or repeated on its date. Keep one row for each obligor and date"
        );
        Refuse(
            table,
            Value(WindowColumns.BadStates),
            "rows have a status that is missing or no flag. Fill it in, or say what means default with --default-value"
        );
    }

    public override int HorizonMonths { get; }

    public override bool ExcludesExits { get; }

    public override IEnumerable<string> Notes =>
        ["The database built the cohorts from snapshots.", SnapshotWording.Windows(HorizonMonths, ExcludesExits)];

    public override DataReview Review =>
        new() { Concerns = [.. Concerns()], ChecksMade = ["repeated ids", "gaps in the dates"] };

    /// <summary>Null where the tables are not the output of such a query.</summary>
    public static CountedWindows? Of(PortfolioScan scan) =>
        WindowColumns.AreIn(scan.Tables[0].Table) ? new(scan.Tables[0].Table, scan.Options) : null;

    public override IWindowReader ReaderOf(MappedTable mapped, RowRules rules) => new Reader(this, mapped.Table, rules);

    private static void Refuse(SourceTable table, long count, string problem)
    {
        if (count > 0)
            throw new InvalidInputException(Invariant($"{table.Name}: {count:N0} {problem}, and run the query again."));
    }

    private IEnumerable<Concern> Concerns()
    {
        long step = cohorts.Values.Min(cohort => cohort.Step);

        // With dates of default, a window may run on beyond the last snapshot.
        bool HasGap(Coverage window) =>
            step > 0 && window.Snapshots < HorizonMonths / step && (goesByStatus || window.IsClosed);
        var withGaps = cohorts.Where(cohort => HasGap(cohort.Value));
        string[] periods = [.. withGaps.Select(cohort => cohort.Key).Order(StringComparer.Ordinal)];
        if (periods.Length > 0)
        {
            yield return SnapshotWording.Gaps(
                periods.Length,
                $"in the window of {LabelText.Listed(periods)}",
                goesByStatus
            );
        }

        if (goesByStatus && step > MonthsInAQuarter)
            yield return SnapshotWording.FarApart;
    }

    private sealed record Coverage(long Snapshots, long Step, bool IsClosed);

    private sealed class Reader(CountedWindows windows, SourceTable table, RowRules rules) : IWindowReader
    {
        private readonly SourceColumn standing = WindowColumns.ColumnOf(table, WindowColumns.Standing);
        private readonly SourceColumn isClosed = WindowColumns.ColumnOf(table, WindowColumns.IsClosed);
        private readonly SourceColumn badDates = WindowColumns.ColumnOf(table, WindowColumns.BadDates);
        private readonly LabelColumn? closing = SourceColumn.Named(table, WindowColumns.Closing) is { } column
            ? new(column, rules.ClosingGrade)
            : null;

        public bool StartsCohort(Label period) => true;

        public WindowOutcome Read(Row row, Label period, ReadOnlySpan<byte> id)
        {
            if (period.Cohort == Label.NoCode)
                Meet(row, period);
            Refuse(
                table,
                WindowColumns.NumberIn(table, row, badDates),
                "obligors have a cure before its default, or such a date that is not written year first. Correct it"
            );

            var outcome = (Standing)Math.Clamp(WindowColumns.NumberIn(table, row, standing), 1, (int)Standing.Stayed);
            bool hasEnd = outcome == Standing.Stayed && WindowColumns.NumberIn(table, row, isClosed) == 1;
            return new(outcome, hasEnd ? closing?.Read(row) : null);
        }

        private void Meet(Row row, Label period)
        {
            long Value(string name) => WindowColumns.NumberIn(table, row, WindowColumns.ColumnOf(table, name));

            // The query gives a month or a year the day 31, whatever its length.
            DateOnly? day = DateText.Parse(period.Text, Portfolios.DateOrder.Ymd) is { } first
                ? DateText.LastDayOf(period.Text, first)
                : null;
            long month = Value(WindowColumns.Day) / 100;
            string step = row.Text(WindowColumns.ColumnOf(table, WindowColumns.Step).Index);
            if (month != (100 * day?.Year) + day?.Month || LabelText.Key(step) == "0")
            {
                throw new InvalidInputException(
                    $"{table.Name}: the database cannot build a cohort on '{LabelText.Shown(period.Text)}'. It needs "
                        + "at most one snapshot a month, in a column of dates or written as 2023-12-31, 2023-12 or "
                        + "202312. Choose and convert the dates in a --query, or export the rows."
                );
            }

            period.Cohort = 0;
            lock (windows.cohorts)
            {
                windows.cohorts[period.Text] = new(
                    Value(WindowColumns.Snapshots),
                    Value(WindowColumns.Step),
                    Value(WindowColumns.IsClosed) == 1
                );
            }
        }
    }
}
