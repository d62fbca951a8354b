using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Values;

/// <summary>Which columns snapshots and tables of default events have, and need.</summary>
internal static class SnapshotColumns
{
    private static readonly Role[] OfOutcomes = [Role.Obligors, Role.Defaults, Role.Survivors, Role.EndGrade];

    /// <summary>
    /// The roles not to look for: those of dates without snapshots, and those of ready-made outcomes with.
    /// </summary>
    public static IEnumerable<Role> Unwanted(ImportOptions options)
    {
        if (options.Loans is not null)
            return LoanColumns.Unwanted;
        if (options.Snapshots is not { } snapshots)
            return [.. Role.Dates, Role.ExitDate];

        // Where the user says what gives the default, nothing else is taken for it.
        bool hasEvents = snapshots.DefaultEvents is not null;
        bool namesDates = hasEvents || options.NamesDefaultDate;
        bool namesStatus = NamesStatus(options);
        List<Role> unwanted = [.. OfOutcomes, Role.ExitDate];
        if (hasEvents || (namesStatus && !namesDates))
            unwanted.AddRange(Role.Dates);
        if (namesDates && !namesStatus)
            unwanted.Add(Role.Default);
        return unwanted;
    }

    /// <summary>Whether a table that the options were not written for has ids and dates.</summary>
    public static bool Fit(SourceTable table, ImportOptions options)
    {
        Role[] needed = [Role.Id, Role.Period];
        var finder = new ColumnFinder(table, options) { IsLenient = true, Ignored = [.. Role.All.Except(needed)] };
        return needed.All(finder.Find().ContainsKey);
    }

    /// <summary>
    /// Refuses a table that is not the snapshots or loans stated, or does not show what gives the default.
    /// </summary>
    public static void Require(SourceTable table, Dictionary<Role, SourceColumn> columns, ImportOptions options)
    {
        if (options.Loans is not null)
        {
            LoanColumns.Require(table, columns, options);
            return;
        }

        if (Array.Find(OfOutcomes, role => role.NamedIn(options) is not null) is not Role.None and var unused)
        {
            throw new InvalidInputException(
                $"{unused.Flag} does not go with --snapshots, where a row is one obligor on one date. Leave it out."
            );
        }

        if (Array.Find([Role.Id, Role.Period], role => !columns.ContainsKey(role)) is not Role.None and var missing)
        {
            string text =
                $"snapshots need an id and a date. Name the missing column with {missing.Flag}; or where a row is "
                + $"one loan, name its own date with --origination. {SourceColumn.AllOf(table)}";
            throw table.Lacks(missing, text);
        }

        if (options.NamesDefaultDate || NamesStatus(options))
            return;
        if (columns.TryGetValue(Role.Default, out var status) && columns.TryGetValue(Role.DefaultDate, out var date))
        {
            string text =
                $"the default could be given by the status in '{status.Name}' or by the date in '{date.Name}'. "
                + "Name one with --default or --default-date, or both to count either.";
            Question question = table.Ask(Codes.WhichColumn, text).SettledBy(Role.Default.Name, status.Name);
            throw new InvalidInputException(question.SettledBy(Role.DefaultDate.Name, date.Name));
        }
    }

    /// <summary>What the user said of the snapshots that holds for their table of events too.</summary>
    public static ImportOptions OptionsOfEvents(ImportOptions options, string idColumn) =>
        new()
        {
            Id = idColumn,
            DefaultDate = options.DefaultDate,
            CureDate = options.CureDate,
            Encoding = options.Encoding,
            DateOrder = options.DateOrder,
            SkipBadRows = options.SkipBadRows,
            Snapshots = options.Snapshots,
        };

    public static Dictionary<Role, SourceColumn> OfEvents(SourceTable table, ImportOptions options)
    {
        // The ids may have another name than in the snapshots.
        bool hasSameId = options.Id is not null && SourceColumn.Named(table, options.Id) is not null;
        var columns = new ColumnFinder(table, hasSameId ? options : options with { Id = null })
        {
            Ignored = [.. Role.All.Except([Role.Id, .. Role.Dates])],
        }.Find();

        bool HoldsDates(SourceColumn column) =>
            table.Guess(column, values =>
                values.Rows > 0 && values.Mostly(text => DateText.IsDate(text, options.DateOrder))
            );
        SourceColumn[] otherDates = [.. table.Columns.Except(columns.Values).Where(HoldsDates)];
        if (!columns.ContainsKey(Role.DefaultDate) && otherDates is [var only])
        {
            columns[Role.DefaultDate] = only;
            otherDates = [];
        }

        if (!columns.ContainsKey(Role.Id) || !columns.ContainsKey(Role.DefaultDate))
        {
            const string Text =
                "default events need an id, named as in the snapshots, and a date, which --default-date names. ";
            throw table.Lacks(Role.DefaultDate, Text + SourceColumn.AllOf(table), otherDates);
        }

        // Without its cure, an obligor would stay out of every later cohort.
        bool lacksCures = options.CureDate is null && !columns.ContainsKey(Role.CureDate);
        bool HasGaps(SourceColumn column) => table.Guess(column, values => values.HasGaps);
        if (!lacksCures || Array.Find(otherDates, HasGaps) is not { } cures)
            return columns;
        string text =
            $"column '{cures.Name}' may hold the dates of cures. Name it with --cure-date, or give --cure-date none.";
        throw new InvalidInputException(
            table.Ask(Codes.UnusedColumn, text).SettledBy(Role.CureDate.Name, cures.Name, "none")
        );
    }

    private static bool NamesStatus(ImportOptions options) =>
        ImportOptions.NamesColumn(options.Default) || options.DefaultValue is not null;
}
