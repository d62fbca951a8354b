using PdValidation.Import;
using PdValidation.Import.Cells;
using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Reports.Content;
using PdValidation.Runs.Requests;

namespace PdValidation.Runs.Input;

/// <summary>Gives what an inspection saw as data, for a front end that draws it.</summary>
internal static class Previews
{
    private const int RowsShown = 6;
    private const int WidestCell = 40;

    public static DataPreview OfRead(SourceTable table, ImportedPortfolio data)
    {
        var book = data.Portfolio;
        var cohorts = book.Cohorts();
        var total = GradeCount.Pool(cohorts.Select(cohort => cohort.Total));
        return Of(table, data.Inputs[0].Columns) with
        {
            Totals = new(
                total.Obligors,
                book.HasOutcomes ? total.Defaults : null,
                book.HasPds ? total.Pd : null,
                book.Grades,
                [.. cohorts.Select(cohort => cohort.Period.Label)]
            ),
            Questions = book.Questions,
        };
    }

    /// <summary>The file is closed by now, so the roles go by its first rows.</summary>
    public static DataPreview OfRefused(SourceTable table, ImportOptions options)
    {
        var top = table with { Rows = new MemoryRows(table.Sample, sha256: "") };
        return Of(table, LikelyRoles(Passes.Over([top], CancellationToken.None)[0], options, []));
    }

    private static DataPreview Of(SourceTable table, IReadOnlyDictionary<string, string> roles)
    {
        var names = table.Header.Names;
        int[] named = [.. Enumerable.Range(0, names.Count).Where(column => names[column].Length > 0)];
        var rows = table
            .Sample.Take(RowsShown)
            .Select(row => Array.ConvertAll(named, column => UserText.Shortened(row.Text(column), WidestCell)));
        return new(table.Name, [.. named.Select(column => names[column])], [.. rows], roles);
    }

    /// <summary>A role that is itself in question is left open, and the others are still shown.</summary>
    private static Dictionary<string, string> LikelyRoles(SourceTable table, ImportOptions options, Role[] open)
    {
        try
        {
            var finder = new ColumnFinder(table, options)
            {
                IsLenient = true,
                GoesByValues = true,
                Ignored = open,
            };
            return finder.Find().ToDictionary(found => found.Key.Name, found => found.Value.Name);
        }
        catch (InvalidInputException refusal)
        {
            var asked = Role.All.Except(open).FirstOrDefault(role => role.Name == refusal.Question.Setting);
            return asked == Role.None ? [] : LikelyRoles(table, options, [.. open, asked]);
        }
    }
}
