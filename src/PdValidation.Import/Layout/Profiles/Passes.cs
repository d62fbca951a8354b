using System.Collections;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Layout.Profiles;

/// <summary>Makes every pass over the tables of one book, and holds each guess about them to all their rows.</summary>
/// <remarks>
/// A plan can look at values only through <see cref="Guess"/>, which answers from the first rows and remembers the
/// rule. The first pass profiles what the rules looked at, and each rule is then asked again. If any answers otherwise,
/// the plan is made anew from all rows. So what a file means never depends on which rows come first.
/// </remarks>
internal sealed class Passes
{
    /// <summary>A table of counts is searched for sums and groups up to this size.</summary>
    public const int MostRowsHeld = 100_000;

    private readonly SourceTable[] tables;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<RowSource, List<Row>> held = [];
    private readonly List<Func<bool>> guesses = [];
    private readonly HashSet<RowSource> scanned = [];

    /// <summary>Null except while guesses are answered from it.</summary>
    private BookProfile? ofFirstRows;
    private bool isScanning;

    private Passes(IEnumerable<SourceTable> unread, CancellationToken cancellation)
    {
        tables = [.. unread.Select(table => table with { Passes = this })];
        this.cancellation = cancellation;
        Profile = new(tables, (table, newSink) => Run(table, newSink, progress: null));
    }

    public IReadOnlyList<SourceTable> Tables => tables;

    /// <summary>Of all rows. Before the first pass has ended, asking it costs a pass.</summary>
    public BookProfile Profile { get; }

    /// <summary>The same tables, as one book.</summary>
    public static SourceTable[] Over(IEnumerable<SourceTable> tables, CancellationToken cancellation) =>
        new Passes(tables, cancellation).tables;

    /// <summary>Copies of the rows of a source, in the order of their lines. For small tables only.</summary>
    /// <param name="rows">The source.</param>
    /// <param name="keep">
    /// Whether a row is wanted. It is called on one thread at a time, and may refuse the table.
    /// </param>
    /// <param name="cancellation">Stops the pass.</param>
    public static List<Row> Load(RowSource rows, Func<Row, bool> keep, CancellationToken cancellation)
    {
        var collector = new Collector(keep);
        rows.Scan(() => collector, progress: null, cancellation);
        return [.. collector.Rows.OrderBy(row => row.Line)];
    }

    /// <inheritdoc cref="Load(RowSource, Func{Row, bool}, CancellationToken)"/>
    public List<Row> Load(SourceTable table, Func<Row, bool> keep) => Load(table.Rows, keep, cancellation);

    /// <summary>Plans and reads the book on guesses, and once more on facts if all its rows refute one.</summary>
    public T Read<T>(Func<T> planAndScan)
    {
        if (tables.All(table => table.Rows.IsShort))
            return planAndScan();
        ofFirstRows = new(tables, (table, newSink) => table.Sample.ToList().ForEach(newSink().Add));
        try
        {
            return planAndScan();
        }
        catch (RefutedGuessException)
        {
            return planAndScan();
        }
        catch (InvalidInputException) when (ofFirstRows is not null)
        {
            // A wrong guess may be the whole cause of the refusal.
            if (!IsAnyGuessRefuted())
                throw;
            return planAndScan();
        }
    }

    /// <summary>What a rule says of the book. Its answer must be a value, or a list of values.</summary>
    public T Guess<T>(Func<BookProfile, T> rule)
    {
        if (isScanning)
            throw new InvalidOperationException("The plan is fixed once a pass has begun.");
        if (ofFirstRows is null)
            return rule(Profile);
        T guess = rule(ofFirstRows);
        guesses.Add(() => AreSame(guess, rule(Profile)));
        return guess;
    }

    /// <summary>Hands every row of a table to sinks, one for each thread.</summary>
    /// <remarks>The first pass profiles the columns on the way, so that a check which asks costs no other.</remarks>
    /// <param name="table">The table.</param>
    /// <param name="ids">Its column of ids, whose profile no check wants.</param>
    /// <param name="newSink">Makes a sink.</param>
    /// <param name="progress">Receives the share read.</param>
    public void Scan(SourceTable table, SourceColumn? ids, Func<IRowSink> newSink, Action<double>? progress)
    {
        var subjects = Subject
            .EachOf(table)
            .Where(subject => subject.Column != ids?.Index)
            .Union(ofFirstRows?.AskedOf(table) ?? []);
        Profile.GatherDuring(table, subjects, newSink, profiled => Run(table, profiled, progress));
        scanned.Add(table.Rows);
        if (ofFirstRows is not null && scanned.Count == tables.Length && IsAnyGuessRefuted())
            throw new RefutedGuessException();
    }

    /// <summary>All the rows of a table that are not blank; null where the book has too many to hold.</summary>
    /// <remarks>It is for tables of counts, in which rows are judged beside each other.</remarks>
    public IReadOnlyList<Row>? RowsOf(SourceTable table)
    {
        int count = 0;
        foreach (SourceTable part in held.Count == 0 ? tables : [])
            held[part.Rows] = Load(part, row => count <= MostRowsHeld && !row.IsBlank && ++count > 0);
        return held.Values.Sum(rows => rows.Count) <= MostRowsHeld ? held[table.Rows] : null;
    }

    /// <summary>The texts of some columns in the whole rows of all files; null where there are too many.</summary>
    public string[][]? TextsOf(IReadOnlyList<SourceColumn> columns)
    {
        IEnumerable<string[]> In(SourceTable table)
        {
            int[] cells = [.. columns.Select(column => BookProfile.IndexIn(table, column))];
            var whole = RowsOf(table)!.Where(row => row.Count >= table.Header.Width);
            return whole.Select(row => Array.ConvertAll(cells, cell => cell < 0 ? "" : row.Text(cell)));
        }

        return RowsOf(tables[0]) is null ? null : [.. tables.SelectMany(In)];
    }

    private static bool AreSame(object? guess, object? fact) =>
        guess is IEnumerable some and not string && fact is IEnumerable others
            ? some.Cast<object>().SequenceEqual(others.Cast<object>())
            : Equals(guess, fact);

    /// <summary>Ends the guessing. A file that cannot be read to its end refutes nothing.</summary>
    private bool IsAnyGuessRefuted()
    {
        ofFirstRows = null;
        try
        {
            return !guesses.TrueForAll(holds => holds());
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private void Run(SourceTable table, Func<IRowSink> newSink, Action<double>? progress)
    {
        if (isScanning)
            throw new InvalidOperationException("A pass cannot begin within another.");
        isScanning = true;
        try
        {
            table.Rows.Scan(newSink, progress, cancellation);
        }
        finally
        {
            isScanning = false;
        }
    }

    private sealed class RefutedGuessException : Exception;

    private sealed class Collector(Func<Row, bool> keep) : IRowSink
    {
        public List<Row> Rows { get; } = [];

        public void Add(Row row)
        {
            lock (Rows)
            {
                if (keep(row))
                    Rows.Add(row.Copy());
            }
        }
    }
}
