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
        bool namesStatus = ImportOptions.NamesColumn(options.Default) || options.DefaultValue is not null;
        List<Role> unwanted = [.. OfOutcomes, Role.ExitDate];
        if (hasEvents || (namesStatus && !namesDates))
            unwanted.AddRange(Role.Dates);
        if (namesDates && !namesStatus)
            unwanted.Add(Role.Default);
        return unwanted;
    }

    /// <summary>Whether a table that the options were not written for has ids and dates.</summary>
    public static bool Fit(SourceTable table, ImportOptions options) =>
        Fit(
            new ColumnFinder(table, options)
            {
                IsLenient = true,
                Ignored = [.. Role.All.Except([Role.Id, Role.Period])],
            }.Find()
        );

    private static bool Fit(Dictionary<Role, SourceColumn> columns) =>
        columns.ContainsKey(Role.Id) && columns.ContainsKey(Role.Period);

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

        if (!Fit(columns))
        {
            throw new InvalidInputException(
                table
                    .Ask(
                        Codes.MissingColumn,
                        "snapshots need an id and a date. Name the missing column with "
                            + $"{(columns.ContainsKey(Role.Id) ? "--period" : "--id")}; "
                            + "or where a row is one loan, name its "
                            + $"own date with --origination. {SourceColumn.AllOf(table)}"
                    )
                    .SettledBy(columns.ContainsKey(Role.Id) ? Role.Period.Name : Role.Id.Name)
            );
        }

        bool namesEither =
            ImportOptions.NamesColumn(options.Default) || options.NamesDefaultDate || options.DefaultValue is not null;
        if (
            !namesEither
            && columns.TryGetValue(Role.Default, out var status)
            && columns.TryGetValue(Role.DefaultDate, out var date)
        )
        {
            throw new InvalidInputException(
                table
                    .Ask(
                        Codes.WhichColumn,
                        $"the default could be given by the status in '{status.Name}' or by the date in "
                            + $"'{date.Name}'. Name one with --default or --default-date, or both to count either."
                    )
                    .SettledBy(Role.Default.Name, status.Name)
                    .SettledBy(Role.DefaultDate.Name, date.Name)
            );
        }
    }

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
            throw new InvalidInputException(
                table
                    .Ask(
                        Codes.MissingColumn,
                        "default events need an id, named as in the snapshots, and a date, which "
                            + $"--default-date names. {SourceColumn.AllOf(table)}"
                    )
                    .SettledBy(Role.DefaultDate.Name, otherDates.Select(column => column.Name))
            );
        }

        // Without its cure, an obligor would stay out of every later cohort.
        bool HasGaps(SourceColumn column) => table.Guess(column, values => values.HasGaps);
        if (
            options.CureDate is null
            && !columns.ContainsKey(Role.CureDate)
            && Array.Find(otherDates, HasGaps) is { } cures
        )
        {
            throw new InvalidInputException(
                table
                    .Ask(
                        Codes.UnusedColumn,
                        $"column '{cures.Name}' may hold the dates of cures. "
                            + "Name it with --cure-date, or give --cure-date none."
                    )
                    .SettledBy(Role.CureDate.Name, cures.Name, "none")
            );
        }

        return columns;
    }
}
