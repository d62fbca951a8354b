using PdValidation.Import.Cells;
using PdValidation.Import.Cohorts;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Checks;

/// <summary>
/// Checks the two things that the self-join of a counting query takes on trust: that ids are unique, and that periods
/// sort in time order.
/// </summary>
internal sealed class QueryOutputChecks
{
    private readonly Dictionary<int, (string Next, string Place)> joined = [];

    /// <summary>Whether any table is such a query's output.</summary>
    public bool Apply { get; private set; }

    /// <summary>Null where the query did not follow the default flags.</summary>
    public FlagRuns? Flags { get; private set; }

    /// <summary>The check of each row; null for any other table.</summary>
    public RowCheck? For(MappedTable mapped, RowRules rules) =>
        mapped.IsCounted ? OfAmounts(mapped.Table) + OfPeriods(mapped) + OfFlags(mapped, rules) : null;

    private static RowCheck? OfAmounts(SourceTable table)
    {
        if (SourceColumn.Named(table, QueryColumns.UnreadAmounts) is not { } unread)
            return null;
        return (in Observation _, Row row) =>
        {
            if (LabelText.Key(row.Text(unread.Index)) != "0")
            {
                throw new InvalidInputException(
                    $"{table.Name}: some exposures or LGDs are texts that the database cannot read as numbers. "
                        + "Convert them in a --query, or give --exposure none."
                );
            }
        };
    }

    private RowCheck? OfFlags(MappedTable mapped, RowRules rules)
    {
        if (!mapped.Has(Role.Default) || SourceColumn.Named(mapped.Table, QueryColumns.NextFlag) is not { } next)
            return null;

        FlagRuns flags = Flags ??= new();
        LabelColumn reader = rules.ReaderOf(mapped, Role.Default, next);
        return (in Observation observation, Row row) =>
        {
            if (observation.Defaults == 0 || reader.Read(row) is not { Problem: null } flag)
                return;
            lock (flags)
                flags.AddSeenAgain(observation.Defaults, isFlagged: flag.Code == 1);
        };
    }

    private RowCheck? OfPeriods(MappedTable mapped)
    {
        bool isFollowed = mapped.Has(Role.EndGrade) && mapped.Has(Role.Period);
        if (!isFollowed || SourceColumn.Named(mapped.Table, QueryColumns.NextPeriod) is not { } next)
            return null;

        Apply = true;
        SourceColumn? repeated = SourceColumn.Named(mapped.Table, QueryColumns.RepeatedIds);
        HashSet<int> checkedPeriods = [];
        return (in Observation observation, Row row) =>
        {
            int period = observation.Period;
            if (!checkedPeriods.Add(period))
                return;
            if (repeated is not null && LabelText.Key(row.Text(repeated.Index)) != "0")
            {
                throw new InvalidInputException(
                    $"{mapped.Table.PlaceOf(row.Line, repeated)}{LabelText.Shown(row.Text(repeated.Index))} "
                        + "ids are repeated or missing within period "
                        + $"{LabelText.Shown(row.Text(mapped[Role.Period]!.Index))}. "
                        + "Keep one row for each obligor and period, or make the query with --id none."
                );
            }

            lock (joined)
                joined[period] = (row.Text(next.Index), mapped.Table.Name);
        };
    }

    public void RequireTimeOrder(LabelSet labels, LabelAxis periods)
    {
        List<string> spellings = [.. labels.Spellings];
        foreach (var (period, (next, place)) in joined.OrderBy(pair => periods.Positions[pair.Key]))
        {
            int nextCode = spellings.FindIndex(spelling => spelling == next || spelling == DateText.WithoutTime(next));
            bool isRight = Words.IsMissing(next)
                ? periods.Positions[period] == periods.Count - 1
                : nextCode < 0 || periods.Positions[nextCode] == periods.Positions[period] + 1;
            if (!isRight)
            {
                throw new InvalidInputException(
                    $"{place}: the database does not sort the periods in time order: "
                        + $"it follows '{spellings[period]}' with "
                        + $"{(Words.IsMissing(next) ? "nothing" : $"'{LabelText.Shown(next)}'")}. "
                        + "Give --period a column with one date or number for each period, "
                        + "or give --id none to go without migrations."
                );
            }
        }
    }
}
