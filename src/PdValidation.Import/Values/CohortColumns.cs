using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Values;

/// <summary>
/// Finds the columns of a table of loans or of counts, and refuses one that lacks what the options need.
/// </summary>
/// <param name="options">The user's statements.</param>
/// <param name="main">The portfolio that this one is to be set beside, for which those statements were made.</param>
internal sealed class CohortColumns(ImportOptions options, Portfolio? main)
{
    public MappedTable Map(SourceTable table) =>
        new CohortColumns(PdColumns.Settled(options, table), main).MapSettled(table);

    private MappedTable MapSettled(SourceTable table)
    {
        if (
            table.Header is { Width: 1, Names: [var only, ..] }
            && only.Count(sign => sign == ' ') > 1
            && table.Guess(new(0, only), values => values.Texts.Any(text => text.Split(' ').All(Words.IsRule)))
        )
        {
            throw new InvalidInputException(
                $"{table.Name}: the columns are lined up with spaces, as a database's client prints them. "
                    + "Export them with a delimiter, as sqlcmd does with -s, -W."
            );
        }

        if (main is null)
            MergeColumn.Require(table, options);
        var (columns, fitting) = FindColumns(
            table,
            ignoreGrades: main is null ? options.Bins is not null : main.Bands is not null
        );
        if (main?.Bands is { } bands && !columns.ContainsKey(bands.OfScores ? Role.Score : Role.Pd))
            (columns, fitting) = FindColumns(table, ignoreGrades: false);

        if (!columns.ContainsKey(Role.Grade) && !columns.ContainsKey(Role.Pd) && !columns.ContainsKey(Role.Score))
        {
            throw NoRatings(table, columns, fitting);
        }

        if (AreFollowed(table))
            SnapshotColumns.Require(table, columns, options);

        if (
            options.DefaultValue is not null
            && main is null
            && !columns.ContainsKey(Role.Default)
            && !WindowColumns.AreIn(table)
        )
        {
            var stated = new DefaultValues(options.DefaultValue);
            bool HasIt(SourceColumn column) =>
                table.Guess(column, values => values.Texts.Any(text => stated.Mean(text) == true));
            var holders = stated.Comparison is null ? table.Columns.Except(columns.Values).Where(HasIt) : [];
            string text =
                $"--default-value needs a column of outcomes. Name it with --default. {SourceColumn.AllOf(table)}";
            throw new InvalidInputException(
                table.Ask(Codes.MissingColumn, text).SettledBy(Role.Default.Name, holders.Select(column => column.Name))
            );
        }

        // End grades cannot be set against quantile groups.
        bool canFollow = columns.ContainsKey(Role.Grade) || options.Scale is not null;
        bool droppedEnds = !canFollow && columns.Remove(Role.EndGrade);
        if (droppedEnds && options.EndGrade is not null && main is null)
        {
            throw new InvalidInputException(
                table
                    .Ask(
                        Codes.MissingColumn,
                        "--end-grade needs the grades at the start too. "
                            + "Name their column with --grade, or give --scale."
                    )
                    .SettledBy(Role.Grade.Name)
            );
        }

        bool droppedBefore = !columns.ContainsKey(Role.Grade) && columns.Remove(Role.GradeBeforeOverride);
        if (droppedBefore && options.GradeBeforeOverride is not null && main is null)
        {
            throw new InvalidInputException(
                table
                    .Ask(
                        Codes.MissingColumn,
                        "--grade-before-override needs the final grades too. Name their column with --grade."
                    )
                    .SettledBy(Role.Grade.Name)
            );
        }

        DriverColumn[] drivers = DriverColumn.Beside(columns, table, options, isLenient: main is not null);

        // The unit was given for the main file, so a companion's own header comes first.
        bool statesUnit =
            main is not null && columns.TryGetValue(Role.Pd, out var pd) && table.Header.UnitOf(pd.Index) is not null;
        return new(
            table,
            statesUnit ? options with { PdUnit = null } : options,
            columns,
            isLenient: main is not null,
            drivers: drivers
        )
        {
            FittingValues = fitting,
            OutsideRatings = main is null ? OutsideColumn.Beside(columns, table, options) : [],
        };
    }

    private bool AreFollowed(SourceTable table) => options.HasWindows && !WindowColumns.AreIn(table);

    /// <summary>Proposes the columns that could be PDs, and then those that could be grades.</summary>
    private InvalidInputException NoRatings(
        SourceTable table,
        Dictionary<Role, SourceColumn> columns,
        Dictionary<Role, SourceColumn[]> fitting
    )
    {
        string text = options.Bins is null
            ? "no column of grades, PDs or scores was found. Name one with --grade, --pd or --score. "
            : "--bins needs a column of PDs or scores. Name one with --pd or --score. ";
        bool MayBeGrades(SourceColumn column) =>
            options.Bins is null
            && table.Guess(column, values => values.MayBeGrades() && !values.ArePeriods() && !values.AreFractions());
        var grades = fitting.GetValueOrDefault(Role.Grade) ?? table.Columns.Except(columns.Values).Where(MayBeGrades);
        Question question = table
            .Ask(Codes.MissingColumn, text + SourceColumn.AllOf(table))
            .SettledBy(Role.Pd.Name, fitting.GetValueOrDefault(Role.Pd, []).Select(column => column.Name));
        return new(
            options.Bins is null ? question.SettledBy(Role.Grade.Name, grades.Select(column => column.Name)) : question
        );
    }

    private (Dictionary<Role, SourceColumn> Found, Dictionary<Role, SourceColumn[]> Fitting) FindColumns(
        SourceTable table,
        bool ignoreGrades
    )
    {
        var unwanted = AreFollowed(table) ? SnapshotColumns.Unwanted(options) : [.. Role.Dates, Role.ExitDate];
        var finder = new ColumnFinder(table, options)
        {
            GoesByValues = !QueryColumns.All.Any(table.Header.Names.Contains),
            IsLenient = main is not null,
            Taken =
            [
                .. DriverColumn.In(table, options, isLenient: true).Where(d => d.IsOfQuery).Select(d => d.Column),
                .. OutsideColumn.In(table, options, isLenient: true).Select(source => source.Column),
                .. PdColumns.LaterYears(options, table),
            ],
            Ignored = ignoreGrades ? [.. unwanted, Role.Grade, Role.EndGrade] : [.. unwanted],
        };
        return (finder.Find(), finder.FittingValues);
    }
}
