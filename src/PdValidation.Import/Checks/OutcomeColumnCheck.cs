using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Checks;

/// <summary>Today's status, or the date of a default at any time, must not pass for the outcome of a period.</summary>
internal sealed class OutcomeColumnCheck : IDataCheck
{
    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        if (mapped[Role.Default] is not { } outcome || scan.Rules.Windows is not null)
            yield break;
        string opening = $"column '{outcome.Name}' is taken as the outcome";
        if (mapped.Options.Default is null && Rival(scan, outcome) is { } rival)
        {
            string text = $"{opening}, but '{rival.Name}' looks more like it. Name the right one with --default.";
            Question question = mapped.Table.Ask(Codes.WrongColumn, text, outcome);
            yield return new(question.SettledBy(Role.Default.Name, rival.Name, outcome.Name), Doubts.Outcomes);
        }

        if (LateDefault(scan, outcome) is not var (date, period))
            yield break;
        string ofAnyAge =
            $"{opening}, but its dates run from {period} to {date} and on, so it counts defaults of any age. "
            + $"Name each loan's own date with --origination, and give --default-date \"{outcome.Name}\" "
            + "in place of --default and --default-value.";
        string beyondWindow =
            $"{opening}, but its date {date} lies beyond the window of {period}. "
            + $"To count each default in its own period, give --snapshots --default-date \"{outcome.Name}\"; "
            + "or where a row is one loan, name its own date with --origination in place of --snapshots.";
        Question late = scan.Shape.HasPeriods
            ? mapped.Table.Ask(Codes.KindOfRows, beyondWindow, outcome).SettledBy(Role.DefaultDate.Name, outcome.Name)
            : mapped.Table.Ask(Codes.KindOfRows, ofAnyAge, outcome).SettledBy("origination");
        yield return new(late, Doubts.Outcomes);
    }

    /// <summary>
    /// An unused flag of default that looks ahead, or that has defaults where the one in use has none.
    /// </summary>
    private static SourceColumn? Rival(PortfolioScan scan, SourceColumn outcome)
    {
        static bool LooksAhead(SourceColumn column) => column.Says(Term.Ahead | Term.End);
        bool hasNoDefaults = scan.Logs.All(log => log.Defaults == 0);
        bool IsRival(SourceColumn column) =>
            column.Says(Term.Default)
            && !column.Says(Term.Past | Term.Other)
            && scan.Profile.Of(column).Holds(Words.IsFlag)
            && ((LooksAhead(column) && !LooksAhead(outcome)) || (hasNoDefaults && scan.Profile.Of(column).AreFlags()));
        return scan.Tables[0].UnusedColumns.FirstOrDefault(IsRival);
    }

    private static (string Date, string Period)? LateDefault(PortfolioScan scan, SourceColumn outcome)
    {
        bool MayBeDate(string text) => !Words.IsNoDate(text) && LoanColumns.IsDay(text, scan.Options);
        string[] met = [.. scan.OutcomesMet(defaulted: true).Where(MayBeDate)];
        if (met.Length == 0)
            return null;

        // Without periods, all defaults must lie within one window of the first.
        string earliest = met.MinBy(DateText.FirstDayOf)!;
        IEnumerable<(string Text, string start)> pairs = scan.Tables[0][Role.Period] is { } period
            ? scan.Crossed([outcome], period)[0]
                .Values.Where(date => MayBeDate(date.Text))
                .SelectMany(date => date.Beside.Texts.Select(start => (date.Text, start)))
            : met.Select(date => (date, earliest));
        return pairs
            .Where(pair => IsLate(pair.Text, pair.start, scan.Options))
            .Cast<(string, string)?>()
            .FirstOrDefault();
    }

    private static bool IsLate(string date, string start, ImportOptions options)
    {
        // A month is allowed for, and whichever of day and month is first.
        int months = (options.HorizonMonths ?? Portfolio.UsualHorizon) + 1;
        bool? IsLateAs(DateOrder order) =>
            DateText.Parse(start, order) is { } first && DateText.Parse(date, order) is { } day
                ? day > DateText.LastDayOf(start, first).AddMonths(months)
                : null;
        bool?[] readings = [IsLateAs(DateOrder.Dmy), IsLateAs(DateOrder.Mdy)];
        return readings.Contains(true) && !readings.Contains(false);
    }
}
