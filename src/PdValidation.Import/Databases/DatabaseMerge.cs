using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Databases;

/// <summary>Has a database merge facilities into obligors, and accounts for that.</summary>
internal static class DatabaseMerge
{
    /// <summary>Null where the options ask for no merging.</summary>
    public static MergeQuery? QueryFor(SourceRows rows, Database? database)
    {
        if (rows.Options.MergeBy is null)
            return null;
        MergeColumn.RequireSingleRows(rows.Table.Header, rows.Has);
        if (rows.Options is { PeriodUnit: not null, Loans: null })
        {
            throw new InvalidInputException(
                "--period-unit does not go with --merge-by in a database. Group the dates in a view."
            );
        }
        if (database is null && rows.Has(Role.Grade) && !rows.Has(Role.Pd))
        {
            throw new InvalidInputException(
                "--merge-by needs --pd or a connection, to tell which grade is the riskier."
            );
        }
        return new(rows, database is null ? [] : Places(rows, database));
    }

    /// <summary>How the rows of each of a portfolio's periods became its obligors.</summary>
    public static MergedRows[] Reconcile(MergeQuery query, Database database, Portfolio portfolio, string table)
    {
        MergedRows Of(Cells.Row row)
        {
            long[] counts = [.. row.Texts().Take(6).Select(text => (long)(NumberText.WithEitherMark(text) ?? 0))];
            if (counts[5] > 0)
            {
                throw new InvalidInputException(
                    Invariant($"{table}: in {counts[5]:N0} rows an exposure or an LGD is no number. Correct them.")
                );
            }
            return new(row.Count > counts.Length ? row.Text(counts.Length) : Period.Only)
            {
                Rows = counts[0],
                Obligors = counts[1],
                WithSeveralRows = counts[2],
                WithOtherRatings = counts[3],
                WithOtherOutcomes = counts[4],
            };
        }

        var byPeriod = database
            .Query(query.Reconciliation())
            .Rows.Select(Of)
            .ToLookup(merged => LabelText.Key(merged.Period));
        IEnumerable<MergedRows> In(Period period) =>
            byPeriod[LabelText.Key(period.Label)].Select(merged => merged with { Period = period.Label });
        return [.. portfolio.Periods.SelectMany(In)];
    }

    /// <summary>Fetches the labels of the grades, which no engine can put in order itself.</summary>
    private static (string Label, int Place)[] Places(SourceRows rows, Database database)
    {
        IEnumerable<string> LabelsOf(Role role) =>
            database
                .Query($"{rows.Opening}SELECT DISTINCT {rows.Syntax.Values.Text(rows.Quoted(role))}\n{rows.Unmerged()}")
                .Rows.Select(row => row.Text(0));
        Role[] roles = [Role.Grade, Role.EndGrade];
        string[] labels =
        [
            .. roles.Where(rows.Has).SelectMany(LabelsOf).Where(l => !Words.IsMissing(l)).DistinctBy(LabelText.Key),
        ];

        var options = rows.Options;
        var rules = new RowRules(options, ScaleFile.Read(options, rows.Has(Role.Pd), CancellationToken.None));
        var map = MapFile.OfGrades(options, CancellationToken.None)?.Map;
        string Renamed(string label) => map?.Renamed(label, new(Period.Only)) ?? label;

        // Beside an E, a D is an ordinary grade.
        bool IsLetter(string label) => LabelText.Key(label) == "D" && labels.Any(other => LabelText.Key(other) == "E");
        int PlaceOf(string label) =>
            (IsLetter(label) ? null : rules.Ends.DestinationOf(Renamed(label))) switch
            {
                null => labels.Count(other => rules.CompareGrades(Renamed(label), Renamed(other)) > 0),
                Destination.Default => MergeQuery.InDefault,
                _ => -1,
            };

        // More labels than that are refused when the counts come back.
        return labels.Length > PortfolioLabels.MostGrades
            ? []
            : [.. labels.Order(GradeOrder.Natural).Select(label => (label, PlaceOf(label)))];
    }
}
