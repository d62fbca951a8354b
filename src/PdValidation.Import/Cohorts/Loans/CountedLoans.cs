using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts.Loans;

/// <summary>
/// The outcomes of loans that a database has followed, counted by the month in which they were granted.
/// </summary>
internal sealed class CountedLoans : LoanWindows
{
    public CountedLoans(SourceTable table, ImportOptions options)
        : base(options.PeriodUnit)
    {
        Row any = WindowColumns.AnyRow(table) ?? throw table.Refusal("there are none. Check the table and --where.");
        long Value(string name) => WindowColumns.NumberIn(table, any, WindowColumns.ColumnOf(table, name));
        HorizonMonths = (int)Math.Clamp(Value(WindowColumns.Months), 1, Portfolio.LongestHorizon);
        ExcludesExits = Value(WindowColumns.DropsExits) == 1;
        IsEndStated = Value(WindowColumns.IsUntilStated) == 1;

        // The query ends every month on its 31st.
        var (month, day) = Math.DivRem(Value(WindowColumns.Until), 100);
        DateOnly first = MonthOf(Invariant($"{month}")) ?? throw NotYearFirst(table);
        ObservedUntil = first.AddDays((int)Math.Min(day, DateTime.DaysInMonth(first.Year, first.Month)) - 1);
    }

    public override int HorizonMonths { get; }

    public override bool ExcludesExits { get; }

    public override IEnumerable<string> Notes => ["The database followed the loans.", .. base.Notes];

    protected override DateOnly ObservedUntil { get; }

    protected override bool IsEndStated { get; }

    public static bool AreIn(SourceTable table) =>
        WindowColumns.AreIn(table) && SourceColumn.Named(table, WindowColumns.Until) is not null;

    public override IWindowReader ReaderOf(MappedTable mapped, RowRules rules) => new Reader(this, mapped.Table);

    private static DateOnly? MonthOf(string digits) =>
        digits.Length >= "202312".Length ? DateText.Parse(digits, Portfolios.DateOrder.Ymd) : null;

    private static InvalidInputException NotYearFirst(SourceTable table) =>
        table.Refusal(
            "some loans have no date of their own, or a date that is not written year first. Use columns of dates or "
                + "write them as 2023-12-31, leave those loans out with --where, or export the rows."
        );

    private sealed class Reader(CountedLoans loans, SourceTable table) : IWindowReader
    {
        private readonly SourceColumn standing = WindowColumns.ColumnOf(table, WindowColumns.Standing);
        private readonly SourceColumn badDates = WindowColumns.ColumnOf(table, WindowColumns.BadDates);
        private readonly SourceColumn earlyExits = WindowColumns.ColumnOf(table, WindowColumns.EarlyExits);
        private readonly Dictionary<DateOnly, Label> vintages = [];

        public bool StartsCohort(Label period) => true;

        public WindowOutcome Read(Row row, Label period, ReadOnlySpan<byte> id)
        {
            if (WindowColumns.NumberIn(table, row, badDates) > 0 || MonthOf(period.Text) is not { } month)
                throw NotYearFirst(table);
            if (WindowColumns.NumberIn(table, row, earlyExits) > 0)
            {
                throw new InvalidInputException(
                    Invariant($"{table.Name}: a loan of {month:yyyy-MM} has an exit before its own date. ")
                        + "Correct it, or check --exit-date and --origination."
                );
            }

            long stated = Math.Clamp(WindowColumns.NumberIn(table, row, standing), 1, (int)Standing.Immature);
            return new((Standing)stated, End: null) { Vintage = loans.VintageOf(month, vintages) };
        }
    }
}
