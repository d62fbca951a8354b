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

    public static bool HasRatings(Dictionary<Role, SourceColumn> columns) =>
        columns.Keys.Any(role => role is Role.Grade or Role.Pd or Role.Score);

    private MappedTable MapSettled(SourceTable table)
    {
        RequireDelimiter(table);

        if (main is null)
            MergeColumn.Require(table, options);
        var (columns, finder) = FindColumns(
            table,
            ignoreGrades: main is null ? options.Bins is not null : main.Bands is not null
        );
        if (main?.Bands is { } bands && !columns.ContainsKey(bands.OfScores ? Role.Score : Role.Pd))
            (columns, finder) = FindColumns(table, ignoreGrades: false);

        if (!HasRatings(columns))
            throw NoRatings(table, columns, finder.FittingValues);

        if (AreFollowed(table))
            SnapshotColumns.Require(table, columns, options);

        bool lacksOutcomes = !columns.ContainsKey(Role.Default) && !WindowColumns.AreIn(table);
        if (lacksOutcomes && options.DefaultValue is { } value && main is null)
            throw NoOutcomes(table, columns, new(value));

        void DropForWantOfGrades(Role role, string text)
        {
            if (columns.Remove(role) && role.StatedIn(options) is not null && main is null)
                throw table.Lacks(Role.Grade, $"{role.Flag} needs {text}");
        }

        // Other grades cannot be set against quantile groups.
        const string NameThem = "Name their column with --grade";
        if (!columns.ContainsKey(Role.Grade) && options.Scale is null)
            DropForWantOfGrades(Role.EndGrade, $"the grades at the start too. {NameThem}, or give --scale.");
        if (!columns.ContainsKey(Role.Grade))
            DropForWantOfGrades(Role.GradeBeforeOverride, $"the final grades too. {NameThem}.");

        DriverColumn[] drivers = DriverColumn.Beside(columns, table, options, isLenient: main is not null);

        // The unit was given for the main file, so a companion's own header comes first.
        bool statesUnit =
            main is not null && columns.TryGetValue(Role.Pd, out var pd) && table.Header.UnitOf(pd.Index) is not null;
        ImportOptions own = options with
        {
            PdUnit = statesUnit ? null : options.PdUnit,
            DefaultValue = options.DefaultValue ?? finder.WordForDefault,
        };
        return new(table, own, columns, isLenient: main is not null, drivers: drivers)
        {
            FittingValues = finder.FittingValues,
            OutsideRatings = main is null ? OutsideColumn.Beside(columns, table, options) : [],
        };
    }

    private static void RequireDelimiter(SourceTable table)
    {
        if (table.Header is not { Width: 1, Names: [var only, ..] } || only.Count(sign => sign == ' ') < 2)
            return;
        if (table.Guess(new(0, only), values => values.Texts.Any(text => text.Split(' ').All(Words.IsRule))))
        {
            throw table.Refusal(
                "the columns are lined up with spaces, as a database's client prints them. "
                    + "Export them with a delimiter, as sqlcmd does with -s, -W."
            );
        }
    }

    /// <summary>Proposes the columns that hold the value of default.</summary>
    private static InvalidInputException NoOutcomes(
        SourceTable table,
        Dictionary<Role, SourceColumn> columns,
        DefaultValues stated
    )
    {
        bool HasIt(SourceColumn column) =>
            table.Guess(column, values => values.Texts.Any(text => stated.Mean(text) == true));
        var holders = stated.Comparison is null ? table.Columns.Except(columns.Values).Where(HasIt) : [];
        const string Text = "--default-value needs a column of outcomes. Name it with --default. ";
        return table.Lacks(Role.Default, Text + SourceColumn.AllOf(table), holders);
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

    private (Dictionary<Role, SourceColumn> Found, ColumnFinder Finder) FindColumns(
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
        return (finder.Find(), finder);
    }
}
