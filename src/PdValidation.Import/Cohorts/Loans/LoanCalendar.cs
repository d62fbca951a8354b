using PdValidation.Import.Cells;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Import.Cohorts.Loans;

/// <summary>The dates of a loan tape, from a pass over them alone.</summary>
/// <remarks>Only all of them together settle day against month, and where observation ends.</remarks>
internal sealed class LoanCalendar
{
    /// <summary>Exits that run further beyond all other dates are planned ones, such as maturities.</summary>
    public const int MostMonthsOfExitsAlone = 3;

    private static readonly Role[] Dated = [Role.Period, Role.DefaultDate, Role.ExitDate];

    private readonly Dictionary<string, DateOnly> days = [];

    public LoanCalendar(PortfolioScan scan)
    {
        var dates = new LabelSet(
            "dates",
            PortfolioLabels.MostDates,
            "Check --origination, --default-date and --exit-date."
        );
        List<DateSink> sinks = scan.Glance(mapped => new DateSink(mapped, scan.Rules, dates), to: 0.3);
        DateOnly?[] firstDays = dates.Spellings.Count == 0 ? [] : DateLabels.Parse(dates, scan.Options.DateOrder);
        foreach (var (code, text) in dates.Spellings.Index())
            days[text] = DateText.LastDayOf(text, firstDays[code] ?? throw DateLabels.NoDate(dates, code));

        DateOnly[] DaysOf(Role role) => [.. sinks.SelectMany(sink => sink.Met[role]).Select(DayOf)];
        DateOnly[] starts = DaysOf(Role.Period);
        Earliest = starts.Length == 0 ? null : starts.Min();
        DateOnly[] happened = [.. starts, .. DaysOf(Role.DefaultDate)];
        DateOnly[] exits = DaysOf(Role.ExitDate);
        DateOnly limit = CalendarMonths.Add(happened.DefaultIfEmpty().Max(), MostMonthsOfExitsAlone);
        Observed = [.. happened.Concat(exits.All(day => day <= limit) ? exits : []).Distinct().Order()];
    }

    /// <summary>The first loan's date; null where no row has one.</summary>
    public DateOnly? Earliest { get; }

    /// <summary>The days on which something is known to have happened, earliest first.</summary>
    public DateOnly[] Observed { get; }

    /// <summary>A date that names only a month stands for its last day, as that of a snapshot does.</summary>
    public DateOnly DayOf(string text) =>
        days.TryGetValue(LabelText.Clean(text), out DateOnly day)
            ? day
            : throw new InvalidInputException("The loans changed while they were read. Run the command again.");

    /// <summary>Notes each good date once. The bad ones are for the pass that reads whole rows.</summary>
    private sealed class DateSink : IRowSink
    {
        private readonly MappedTable mapped;
        private readonly LabelSet dates;
        private readonly (Role Role, LabelColumn Column, LabelRun Run)[] readers;

        public DateSink(MappedTable mapped, RowRules rules, LabelSet dates)
        {
            (this.mapped, this.dates) = (mapped, dates);
            var columns = Dated.Where(mapped.Has).Select(role => (Role: role, Column: rules.ReaderOf(mapped, role)!));
            readers = [.. columns.Select(pair => (pair.Role, pair.Column, new LabelRun(pair.Column)))];
        }

        public Dictionary<Role, HashSet<string>> Met { get; } =
            Dated.ToDictionary(role => role, _ => new HashSet<string>());

        public void Add(Row row)
        {
            foreach (var (role, column, _) in readers)
            {
                if (column.Column.Index < row.Count)
                    Note(role, column, row);
            }
        }

        public void AddBatch(RowBatch batch)
        {
            foreach (var (role, column, run) in readers.Where(reader => reader.Column.Column.Index < batch.Width))
            {
                run.Read(batch);
                for (int row = 0; row < batch.Count; row++)
                {
                    if (run[row].Code == Label.NoCode)
                        Note(role, column, batch.RowAt(row));
                }
            }
        }

        private void Note(Role role, LabelColumn column, Row row)
        {
            Label label = column.Read(row);
            if (label.Code != Label.NoCode)
                return;
            bool isDate = label is { IsMissing: false, Problem: null };
            label.Code = isDate ? dates.CodeOf(label.Text, mapped.Table.PlaceOf(row.Line, column.Column)) : 0;
            if (isDate)
                Met[role].Add(label.Text);
        }
    }
}
