using System.Globalization;
using PdValidation.Assessment;
using PdValidation.Import.Cells;
using PdValidation.Import.Checks;
using PdValidation.Import.Cohorts.Snapshots;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Databases;

/// <summary>Has a database count its rows, and accounts for what the counts no longer show.</summary>
internal sealed class DatabaseReader(Database database, DatabaseSource source, ImportOptions options)
{
    private readonly BookQueries queries = new(database, source, options);

    private StoredTable Table => queries.Rows.Table;

    public ImportedPortfolio Read(CancellationToken cancellation)
    {
        long[] removed = Removed();
        if (queries.FirstBadId is { } ofIds && database.Query(ofIds).Rows is [var bad, ..])
            throw BadId(bad);

        var (columns, counts) = database.Query(queries.OfCounts.Text(standsAlone: false));
        var reader = new CountsReader(database.Dialect, queries.Rows, cancellation);
        ImportedPortfolio counted = reader.ReadBook(columns.Select(column => column.Name), counts);
        var (portfolio, inputs) = counted;
        if (Table.Drivers.Count > 0)
            portfolio = portfolio.WithDrivers(DriverTables.Count(database, queries, reader, portfolio));

        var byFilter = Table.Filters.Zip(removed, (pair, count) => (pair.Filter, Rows: Phrase.Count(count, "row")));
        var review = new DataReview
        {
            Concerns = [.. UnnamedWeights(), .. UnmatchedEvents(), .. Table.DoubtsOfTime(options, portfolio)],
            Merged = queries.Merge is { } merge ? DatabaseMerge.Reconcile(merge, database, portfolio, Table.Name) : [],
            PassedOver = [.. byFilter.Select(pair => $"{pair.Rows} by the filter {pair.Filter.Text}")],
        };
        InputRecord record = inputs[0] with
        {
            Name = Table.Name,
            Columns = Role
                .All.Where(Table.Has)
                .ToDictionary(role => role.Name, role => LabelText.Clean(Table.Columns[role].Name)),
            Notes =
            [
                .. inputs[0].Notes,
                .. byFilter.Select(pair => $"The filter {pair.Filter.Text} removed {pair.Rows}."),
                .. Notes(),
            ],
        };
        return counted with { Portfolio = portfolio.With(review), Inputs = [record, .. inputs.Skip(1)] };
    }

    /// <summary>The rows that each filter removes, of those that pass the ones before.</summary>
    private long[] Removed()
    {
        if (Table.Filters.Count == 0)
            return [];

        long[] left = NumbersOf(queries.Rows.Passing());
        if (Array.IndexOf(left, 0) is > 0 and int emptying)
            throw Table.Header.Refusal($"{Table.Filters[emptying - 1].Filter.Place} leaves no row. Check its value.");

        return [.. left.Zip(left.Skip(1), (before, after) => before - after)];
    }

    private InvalidInputException BadId(Row bad)
    {
        string id = bad.Text(0);
        string problem = id.Length == 0 ? "an id is missing" : $"the id '{LabelText.Shown(id)}' is repeated";
        string period = bad.Count > 1 ? $" within period {LabelText.Shown(bad.Text(1))}" : "";
        string remedy = options.Snapshots is null
            ? "Keep one row for each obligor and period, or give --id none to count every row as an obligor."
            : "Keep one row for each obligor and date. If several sources rate it, choose one with --where.";
        string column = Table.Columns[Role.Id].Name;
        string place = $"{Table.Name}, column '{LabelText.Shown(column)}'";
        if (id.Length == 0)
            return new($"{place}: {problem}{period}. {(queries.Merge is null ? remedy : "Fill it in.")}");
        string text = $"{place}: {problem}{period}. {remedy} For facilities, give --merge-by.";
        var question = new Question(Codes.RepeatedId, text) { File = Table.Name, Column = column };
        return new(question.SettledBy(MergeColumn.Setting, column));
    }

    private long[] NumbersOf(string query)
    {
        var digits = database.Query(query).Rows[0].Texts().Select(text => LabelText.WholeNumber(text) ?? "0");
        return [.. digits.Select(number => long.Parse(number, CultureInfo.InvariantCulture))];
    }

    private IEnumerable<Concern> UnnamedWeights() =>
        options.Weight is null && !Table.IsCounted ? WeightsCheck.ByName(Table.Header, Table.UnusedColumns) : [];

    private IEnumerable<Concern> UnmatchedEvents()
    {
        if (queries.UnmatchedEvents is { } query && NumbersOf(query) is [var all, > 0 and var unmatched])
            yield return SnapshotWording.Unmatched(queries.Events!.Name, unmatched, all, example: null);
    }

    private IEnumerable<string> Notes()
    {
        if (source.PdDigits is { } digits)
            yield return Invariant($"PDs are rounded to {digits} decimal places.");
        if (Table.Drivers.Count > 0)
            yield return DriverColumn.NoteOn(Table.Drivers.Select(pair => pair.Driver));
        if (queries.Merge is not null)
            yield return MergeColumn.NoteOn(Table.Columns[Role.Id].Name);
        if (queries.Events is { } events)
            yield return $"The defaults are those of {events.Name}.";
        if (options.Snapshots is not null && Table.Filters.Count > 0)
            yield return SnapshotWording.Filters;
        if (queries.OfCounts is CountingQuery { HasIds: true, FollowsIds: false })
        {
            yield return "The ids are not followed: in a database that takes columns of periods and grades, "
                + "and no end grade.";
        }
    }
}
