using PdValidation.Import.Cells;

namespace PdValidation.Import.Layout.Profiles;

/// <summary>
/// The profiles of the columns of a book, over all its files. What is not yet known is read when asked for.
/// </summary>
/// <param name="tables">The files.</param>
/// <param name="scan">Hands the rows of one to sinks, a sink for each thread.</param>
internal sealed class BookProfile(IReadOnlyList<SourceTable> tables, Action<SourceTable, Func<IRowSink>> scan)
{
    private readonly Dictionary<RowSource, Gathered> gathered = tables.ToDictionary(t => t.Rows, _ => new Gathered());
    private readonly Dictionary<SourceColumn, ColumnProfile> merged = [];

    /// <summary>Those of all files that have a cell for each column.</summary>
    public long Rows => tables.Sum(table => gathered[table.Rows].Rows ?? Complete(table, []).Rows!.Value);

    /// <summary>Of the columns of this name in all files.</summary>
    public ColumnProfile Of(SourceColumn column)
    {
        if (!merged.TryGetValue(column, out ColumnProfile? profile))
            merged[column] = profile = Crossed([column], beside: [])[0];
        return profile;
    }

    /// <summary>Of one file alone.</summary>
    public ColumnProfile In(SourceTable table, SourceColumn column)
    {
        Subject subject = new(column.Index, []);
        return tables.Count == 1
            ? Of(column)
            : new(Complete(table, [subject]).Tallies[subject].Select(t => (table, t)));
    }

    /// <summary>The profiles of some columns, each with what other columns hold beside each of its values.</summary>
    /// <param name="columns">One profile for each.</param>
    /// <param name="beside">The other columns.</param>
    /// <param name="newFilter">Chooses among the rows of a table, for one thread; null for all rows.</param>
    public ColumnProfile[] Crossed(
        IReadOnlyList<SourceColumn> columns,
        IReadOnlyList<SourceColumn> beside,
        Func<SourceTable, Func<Row, bool>>? newFilter = null
    )
    {
        List<(SourceTable, ValueTally)>[] parts = [.. columns.Select(_ => new List<(SourceTable, ValueTally)>())];
        foreach (SourceTable table in columns.Count == 0 ? [] : tables)
        {
            Subject?[] subjects = [.. columns.Select(column => SubjectIn(table, column, beside))];
            Subject[] present = [.. subjects.OfType<Subject>()];
            Gathered found = newFilter is null ? Complete(table, present) : Filtered(table, present, newFilter);
            foreach (var (index, subject) in subjects.Index().Where(subject => subject.Item is not null))
                parts[index].AddRange(found.Tallies[subject!].Select(tally => (table, tally)));
        }

        return Array.ConvertAll(parts, tallies => new ColumnProfile(tallies));
    }

    /// <summary>What has been asked about a table so far.</summary>
    public IEnumerable<Subject> AskedOf(SourceTable table) => gathered[table.Rows].Asked;

    /// <summary>Profiles what is not yet known of some subjects during a pass that has another purpose.</summary>
    public void GatherDuring(
        SourceTable table,
        IEnumerable<Subject> subjects,
        Func<IRowSink> newSink,
        Action<Func<IRowSink>> pass
    )
    {
        Gathered known = gathered[table.Rows];
        Subject[] wanted = [.. subjects.Except(known.Tallies.Keys)];
        if (wanted.Length == 0 && known.Rows is not null)
            pass(newSink);
        else
            known.Gather(wanted, () => new(wanted, table.Header.Width, newSink()), pass);
    }

    /// <summary>Files that are read as one may have their columns in different orders.</summary>
    public static int IndexIn(SourceTable table, SourceColumn column)
    {
        bool IsIt(string? name) => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
        List<string> names = [.. table.Header.Names];
        return IsIt(names.ElementAtOrDefault(column.Index)) ? column.Index : names.FindIndex(IsIt);
    }

    private static Subject? SubjectIn(SourceTable table, SourceColumn column, IReadOnlyList<SourceColumn> beside)
    {
        int[] indices = [.. beside.Prepend(column).Select(wanted => IndexIn(table, wanted))];
        return indices.Contains(-1) ? null : new(indices[0], indices[1..]);
    }

    /// <summary>A pass for one column costs nearly as much as one for all, so it profiles all.</summary>
    private Gathered Complete(SourceTable table, Subject[] subjects)
    {
        Gathered known = gathered[table.Rows];
        known.Asked.UnionWith(subjects);
        Subject[] wanted = [.. subjects.Except(known.Tallies.Keys)];
        if (wanted.Length == 0 && known.Rows is not null)
            return known;
        if (wanted.All(subject => subject.Beside.Length == 0))
            wanted = [.. wanted.Union(Subject.EachOf(table)).Except(known.Tallies.Keys)];

        known.Gather(wanted, () => new(wanted, table.Header.Width, next: null), newSink => scan(table, newSink));
        return known;
    }

    private Gathered Filtered(SourceTable table, Subject[] subjects, Func<SourceTable, Func<Row, bool>> newFilter)
    {
        Profiler NewProfiler() => new(subjects, table.Header.Width, next: null) { Keeps = newFilter(table) };
        var kept = new Gathered();
        kept.Gather(subjects, NewProfiler, newSink => scan(table, newSink));
        return kept;
    }

    /// <summary>What the passes so far have tallied of one table.</summary>
    private sealed class Gathered
    {
        public long? Rows { get; private set; }

        public HashSet<Subject> Asked { get; } = [];

        /// <summary>For each subject, one for each thread.</summary>
        public Dictionary<Subject, ValueTally[]> Tallies { get; } = [];

        public void Gather(Subject[] subjects, Func<Profiler> newProfiler, Action<Func<IRowSink>> pass)
        {
            List<Profiler> profilers = [];
            pass(() =>
            {
                Profiler profiler = newProfiler();
                lock (profilers)
                    profilers.Add(profiler);
                return profiler;
            });
            Rows = profilers.Sum(profiler => profiler.Rows);
            foreach (var (index, subject) in subjects.Index())
                Tallies[subject] = [.. profilers.Select(profiler => profiler.Tallies[index])];
        }
    }
}
