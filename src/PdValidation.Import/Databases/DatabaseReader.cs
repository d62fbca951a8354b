using System.Globalization;
using System.Security.Cryptography;
using PdValidation.Import.Cells;
using PdValidation.Import.Checks;
using PdValidation.Import.Cohorts.Snapshots;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Readers;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Databases;

/// <summary>Has a database count its rows, and reads the counts as any other table.</summary>
internal sealed class DatabaseReader
{
    private readonly DatabaseSource source;
    private readonly ImportOptions options;
    private readonly SourceRows rows;
    private readonly StoredTable? events;
    private readonly MergeQuery? merge;
    private readonly CountingQuery ofOutcomes;
    private readonly SnapshotQuery? ofSnapshots;
    private readonly IBookQuery query;

    private DatabaseReader(Database? database, DatabaseSource source, ImportOptions options)
    {
        (this.source, this.options) = (source, options);
        var syntax = new SqlSyntax(database?.Dialect ?? source.Dialect ?? SqlDialect.PostgreSql);
        var tables = new StoredTables(database, syntax);
        rows = new(syntax, source, tables.Book(source, options), options);
        merge = DatabaseMerge.QueryFor(rows, database);
        rows.Merged = merge?.Text();
        events = tables.Events(rows.Table, options);
        ofOutcomes = new(rows);
        ofSnapshots = options.Snapshots is null ? null : new(rows, events);
        query = options.Loans is { } loans ? new LoanQuery(rows, loans) : (IBookQuery?)ofSnapshots ?? ofOutcomes;
    }

    private StoredTable Table => rows.Table;

    public static ImportedPortfolio Read(
        string connectionString,
        DatabaseSource source,
        ImportOptions options,
        CancellationToken cancellation
    )
    {
        RequireUsable(source, options);
        using var database = Database.Open(connectionString, source.Dialect, cancellation);
        return new DatabaseReader(database, source, options).Read(database, cancellation);
    }

    public static string QueryFor(
        DatabaseSource source,
        ImportOptions options,
        string? connectionString,
        CancellationToken cancellation
    )
    {
        RequireUsable(source, options);
        using var database = connectionString is null
            ? null
            : Database.Open(connectionString, source.Dialect, cancellation);
        return new DatabaseReader(database, source, options).Query(standsAlone: true);
    }

    /// <summary>Each query that the options can lead to, with or without a connection, for a parser to check.</summary>
    public static IEnumerable<string> EveryQuery(DatabaseSource source, ImportOptions options)
    {
        var reader = new DatabaseReader(null, source, options);
        int drivers = reader.Table.Drivers.Count;
        string?[] queries =
        [
            reader.Query(standsAlone: true),
            reader.Query(standsAlone: false),
            reader.rows.Passing(),
            reader.merge?.Reconciliation(),
            reader.ofOutcomes.HasIds ? reader.ofOutcomes.FirstBadId() : null,
            reader.ofSnapshots?.UnmatchedEvents(),
            drivers > 0 ? DriverQuery.Survey(reader.rows) : null,
            drivers > 0 ? reader.Query(new DriverQuery(reader.rows, [.. Enumerable.Repeat<int?>(7, drivers)])) : null,
        ];
        return queries.OfType<string>();
    }

    private static void RequireUsable(DatabaseSource source, ImportOptions options)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(options);
        _ = new SqlSyntax(SqlDialect.PostgreSql).From(source);
        if (source.PdDigits is < 1 or > 15)
            throw new InvalidInputException(Invariant($"--pd-digits must be from 1 to 15, not {source.PdDigits}."));
        options.RequireHorizon();
        options.RequireOneKindOfTime();
        if (
            options.PdCurve.Count > 0
            || options.Snapshots?.Stage is not null
            || options is { Snapshots: not null, PeriodLength: not null }
        )
        {
            throw new InvalidInputException(
                "--pd-curve, --stage, and --period-length with --snapshots read files only. Export "
                    + "the rows, or leave them out."
            );
        }

        if (options.History is not null)
        {
            throw new InvalidInputException(
                "--history reads files only. Export the rating actions, or build the yearly pools in a view."
            );
        }
    }

    private static long[] NumbersIn(Row row) =>
        [.. row.Texts().Select(text => long.Parse(LabelText.WholeNumber(text) ?? "0", CultureInfo.InvariantCulture))];

    private string Query(bool standsAlone) => query.Text(standsAlone);

    private string Query(DriverQuery byDriver) => query.Text(byDriver);

    private ImportedPortfolio Read(Database database, CancellationToken cancellation)
    {
        long[] removed = Removed(database);
        bool needsIds = ofOutcomes.HasIds || ofSnapshots is not null;
        if (needsIds && database.Query(ofOutcomes.FirstBadId()).Rows is [var bad, ..])
            throw BadId(bad);

        var (columns, counts) = database.Query(Query(standsAlone: false));
        var reader = new CohortReader(
            OptionsOfCounts() with
            {
                External = [.. Table.OutsideRatings.Select(ratings => ratings.Name)],
                ExternalMap = options.ExternalMap,
            },
            null,
            cancellation
        );
        var counted = reader.Read(
            CountsTable(database.Dialect, [.. columns.Select(column => column.Name)], counts, cancellation)
        );
        var (portfolio, inputs) = counted;
        if (Table.Drivers.Count > 0)
            portfolio = portfolio.WithDrivers(Drivers(database, portfolio, cancellation));

        var byFilter = Table.Filters.Zip(removed, (pair, count) =>
            (pair.Filter, Rows: PassedOver.Counted(count, "row"))
        );
        var review = new DataReview
        {
            Concerns = [.. UnnamedWeights(), .. UnmatchedEvents(database), .. Table.DoubtsOfTime(options, portfolio)],
            Merged = merge is null ? [] : DatabaseMerge.Reconcile(merge, database, portfolio, Table.Name),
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

    private DriverCounts[] Drivers(Database database, Portfolio book, CancellationToken cancellation)
    {
        static long Obligors(Portfolio portfolio) => portfolio.Cohorts().Sum(cohort => cohort.Total.Obligors);
        DriverCounts Counted((DriverColumn Driver, string[] Names, List<Row> Rows) table)
        {
            string? score = table.Names.Contains(Role.Score.Name) ? Role.Score.Name : null;
            var reader = new CohortReader(
                OptionsOfCounts() with
                {
                    By = [table.Driver.Request],
                    Score = score,
                },
                null,
                cancellation
            );
            Portfolio split = reader
                .Read(CountsTable(database.Dialect, table.Names, table.Rows, cancellation))
                .Portfolio;
            return Obligors(split) == Obligors(book)
                ? split.Drivers[0].On(book.Grades)
                : throw new InvalidInputException(
                    $"{Table.Name} changed between two queries. Run pdval on rows that stay as they are."
                );
        }

        var tables = DriverTables.Read(database, rows, Query);
        return [.. tables.Select(Counted)];
    }

    /// <summary>The rows that each filter removes, of those that pass the ones before.</summary>
    private long[] Removed(Database database)
    {
        if (rows.Filters.Count == 0)
            return [];

        long[] left = NumbersIn(database.Query(rows.Passing()).Rows[0]);
        if (Array.IndexOf(left, 0) is > 0 and int emptying)
        {
            string place = Table.Filters[emptying - 1].Filter.Place;
            throw new InvalidInputException($"{Table.Name}: {place} leaves no row. Check its value.");
        }

        return [.. left.Zip(left.Skip(1), (before, after) => before - after)];
    }

    private InvalidInputException BadId(Row bad)
    {
        string id = bad.Text(0);
        string problem = id.Length == 0 ? "an id is missing" : $"the id '{LabelText.Shown(id)}' is repeated";
        string period = bad.Count > 1 ? $" within period {LabelText.Shown(bad.Text(1))}" : "";
        string remedy = ofSnapshots is null
            ? "Keep one row for each obligor and period, or give --id none to count every row as an obligor."
            : "Keep one row for each obligor and date. If several sources rate it, choose one with --where.";
        string column = Table.Columns[Role.Id].Name;
        string place = $"{Table.Name}, column '{LabelText.Shown(column)}'";
        if (id.Length == 0)
            return new($"{place}: {problem}{period}. {(merge is null ? remedy : "Fill it in.")}");
        var question = new Question(
            Codes.RepeatedId,
            $"{place}: {problem}{period}. {remedy} For facilities, give --merge-by."
        );
        return new((question with { File = Table.Name, Column = column }).SettledBy(MergeColumn.Setting, column));
    }

    /// <summary>The counts have names of their own, so only what the user said of values still holds.</summary>
    private ImportOptions OptionsOfCounts() =>
        new()
        {
            Score = Table.Has(Role.Score) ? Role.Score.Name : null,
            Survivors = Table.Has(Role.Survivors) ? Role.Survivors.Name : null,
            Pd = Table.Has(Role.Pd) && options.Pd is not null ? Role.Pd.Name : null,
            DefaultValue = ofSnapshots is null ? options.DefaultValue : null,
            HorizonMonths = options.HorizonMonths,
            Scale = options.Scale,
            Encoding = options.Encoding,
            GradeMap = options.GradeMap,
            Bins = options.Bins,
            PdUnit = options.PdUnit,
            ScoreDirection = options.ScoreDirection,
            DecimalMark = options.DecimalMark,
            DateOrder = options.DateOrder,
            PeriodUnit = options.PeriodUnit,
            PeriodLength = options.PeriodLength,
            ExitsAtRisk = options.ExitsAtRisk,
            SkipBadRows = options.SkipBadRows,
            DefaultLabels = options.DefaultLabels,
            WithdrawnLabels = options.WithdrawnLabels,
        };

    /// <summary>
    /// Engines return groups in any order. Sorted, the same counts have the same hash and row numbers.
    /// </summary>
    private SourceTable[] CountsTable(
        SqlDialect dialect,
        string[] names,
        List<Row> counts,
        CancellationToken cancellation
    )
    {
        counts.Sort((a, b) => a.Bytes.AsSpan().SequenceCompareTo(b.Bytes));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (int i = 0; i < counts.Count; i++)
        {
            counts[i].Line = i + 1;
            hash.AppendData(counts[i].Bytes);
        }

        var header = new Header(names, 0);
        var table = new SourceTable(
            $"the counts of {Table.Name}",
            header,
            new MemoryRows(counts, Convert.ToHexStringLower(hash.GetHashAndReset()))
        )
        {
            Format = $"Counted by the database ({dialect}). The rows and the hash are those of the counts.",
        };
        return Passes.Over([table], cancellation);
    }

    private IEnumerable<Concern> UnnamedWeights()
    {
        bool isOpen = options.Weight is null && !Table.Has(Role.Obligors) && !Table.Has(Role.Survivors);
        return isOpen ? WeightsCheck.ByName(Table.Header, Table.UnusedColumns) : [];
    }

    private IEnumerable<Concern> UnmatchedEvents(Database database)
    {
        if (
            ofSnapshots?.UnmatchedEvents() is { } ofEvents
            && NumbersIn(database.Query(ofEvents).Rows[0]) is [var all, > 0 and var unmatched]
        )
        {
            yield return SnapshotWording.Unmatched(events!.Name, unmatched, all, example: null);
        }
    }

    private IEnumerable<string> Notes()
    {
        if (source.PdDigits is { } digits)
            yield return Invariant($"PDs are rounded to {digits} decimal places.");
        if (Table.Drivers.Count > 0)
            yield return DriverColumn.NoteOn(Table.Drivers.Select(pair => pair.Driver));
        if (merge is not null)
            yield return MergeColumn.NoteOn(Table.Columns[Role.Id].Name);
        if (events is not null)
            yield return $"The defaults are those of {events.Name}.";
        if (ofSnapshots is not null && rows.Filters.Count > 0)
            yield return SnapshotWording.Filters;
        if (!options.HasWindows && ofOutcomes.HasIds && !ofOutcomes.FollowsIds)
        {
            yield return "The ids are not followed: in a database that takes columns of periods and grades, "
                + "and no end grade.";
        }
    }
}
