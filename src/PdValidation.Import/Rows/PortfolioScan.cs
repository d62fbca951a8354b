using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows.Merging;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>Passes over all the tables of a book as one, and keeps the account of the latest pass.</summary>
internal sealed class PortfolioScan
{
    private readonly IProgress<double>? progress;

    private IReadOnlyList<MappedTable> whole;
    private readonly List<ScanLog> logs = [];
    private readonly List<RowParser> parsers = [];

    public PortfolioScan(IReadOnlyList<MappedTable> mappedTables, RowRules rules, IProgress<double>? progress)
    {
        (Tables, Rules, this.progress) = (mappedTables, rules, progress);
        whole = mappedTables;
        Options.RequireHorizon();
        if (mappedTables.FirstOrDefault(mapped => mapped.Shape != mappedTables[0].Shape) is { } odd)
        {
            throw new InvalidInputException(
                "Files read as one need the same columns, "
                    + $"but {Describe(mappedTables[0])} and {Describe(odd)}. "
                    + "Name the columns alike, or leave one out, as with --exposure none."
            );
        }
    }

    public IReadOnlyList<MappedTable> Tables { get; }

    public RowRules Rules { get; set; }

    /// <summary>Whether a table may have no rows, as one of default events may.</summary>
    public bool MayBeEmpty { get; init; }

    public ClosingSnapshot Closing { get; private set; } = ClosingSnapshot.None;

    public PortfolioShape Shape =>
        Rules.Windows is { } windows
            ? Tables[0].Shape with
            {
                HasOutcomes = true,
                HasIds = windows.AreOfLoans && Tables[0].Shape.HasIds,
                HasEndGrades = !windows.AreOfLoans,
                IsOfSnapshots = !windows.AreOfLoans,
                IsOfVintages = windows.AreOfLoans,
                HorizonMonths = windows.HorizonMonths,
            }
            : Tables[0].Shape with
            {
                HorizonMonths = Options.HorizonMonths,
                EndsWithClosingSnapshot = Closing.Label is not null,
            };

    public ImportOptions Options => Tables[0].Options;

    /// <summary>One for each table.</summary>
    public IReadOnlyList<ScanLog> Logs => logs;

    public IEnumerable<FateLog> Fates => parsers.Select(parser => parser.Fates);

    public long SkippedRows => logs.Sum(log => log.Skipped.Count);

    public double SkippedShare => logs.Max(log => log.SkippedShare);

    /// <summary>The labels met that stand for default, exit or another model.</summary>
    public IEnumerable<Label> EndsMet => parsers.SelectMany(parser => parser.EndsMet);

    /// <summary>Of all rows of all files, whatever the filters.</summary>
    public BookProfile Profile => Tables[0].Table.Profile;

    /// <summary>Whether the profile has every unused column. A check of those can be claimed only then.</summary>
    public bool SawAllColumns => !Tables.Any(mapped => mapped.Table.Rows.SkipsColumns);

    /// <summary>The profiles of some columns in the rows that pass the filters, perhaps crossed with others.</summary>
    /// <remarks>It may cost a pass, so ask only about columns that <see cref="Profile"/> leaves in doubt.</remarks>
    public ColumnProfile[] Crossed(IReadOnlyList<SourceColumn> columns, params SourceColumn[] beside)
    {
        Func<Row, bool> NewFilter(SourceTable table) =>
            Tables.First(mapped => mapped.Table.Rows == table.Rows).NewFilter();
        return Profile.Crossed(columns, beside, Tables[0].Filters.Count == 0 ? null : NewFilter);
    }

    /// <summary>A scan of the same tables with fewer roles, which reports to the same listener.</summary>
    public PortfolioScan Over(IReadOnlyList<MappedTable> tables, RowRules rules) =>
        new(tables, rules, progress) { whole = Tables };

    /// <summary>Hands every good row to a sink, and returns the sinks: one for each table and thread.</summary>
    /// <param name="newSink">Makes a sink for a table. The scan may start again, with new <see cref="Rules"/>.</param>
    /// <param name="from">The progress at which this pass starts.</param>
    /// <param name="to">The progress at which it ends.</param>
    public List<TSink> Run<TSink>(Func<MappedTable, TSink> newSink, double from = 0, double to = 1)
        where TSink : IObservationSink
    {
        List<TSink> sinks = Pass(newSink, from, to);
        Closing = ClosingSnapshot.Among(parsers.SelectMany(parser => parser.PeriodsMet), Rules, Options);
        if (!Closing.HasStrays)
            return sinks;

        // Only now is it known which of the rows without an outcome are bad.
        sinks.Clear();
        Rules = Rules.Afresh() with { OpenPeriods = Closing.Spellings };
        return Pass(newSink, to, to);
    }

    /// <summary>Where the rows are facilities, makes the pass after which all others see obligors.</summary>
    /// <param name="moreRules">For columns that have no role.</param>
    public void Merge(Func<MappedTable, IEnumerable<MergeRule>>? moreRules = null)
    {
        if (!Tables.All(mapped => mapped.IsMerged))
            return;
        MergeColumn.RequireSingleRows(Tables[0].Table, Tables[0].Has);
        var merge = new RowMerge(Tables, Rules, moreRules);
        foreach (var mapped in Tables)
        {
            IRowSink NewSink() => Renamed(merge.NewGatherer(mapped.Table), mapped);
            mapped.Table.Passes.Scan(mapped.Table, mapped[Role.Id], NewSink, progress: null);
        }

        Rules = Rules with { Merge = merge };
    }

    /// <summary>Hands every row, unchecked and unfiltered, to sinks: one for each table and thread.</summary>
    public List<TSink> Glance<TSink>(Func<MappedTable, TSink> newSink, double to)
        where TSink : IRowSink
    {
        List<TSink> sinks = [];
        foreach (var (done, mapped) in Tables.Index())
        {
            IRowSink NewSink()
            {
                lock (sinks)
                {
                    sinks.Add(newSink(mapped));
                    return sinks[^1];
                }
            }

            void Report(double share) => progress.Report(to * (done + share) / Tables.Count);
            mapped.Table.Passes.Scan(mapped.Table, mapped[Role.Id], NewSink, progress is null ? null : Report);
        }

        return sinks;
    }

    /// <summary>Lets go of the sinks.</summary>
    public void Forget() => parsers.Clear();

    /// <summary>The spellings in the column of default flags that meant default, or that meant survival.</summary>
    public string[] OutcomesMet(bool defaulted)
    {
        var labels = parsers.SelectMany(parser => parser.OutcomesMet);
        return Label.Spellings(labels, code: defaulted ? 1 : 0);
    }

    /// <summary>One record for each table. The notes about the portfolio as a whole go with the first.</summary>
    public List<InputRecord> Records(IEnumerable<string> portfolioNotes)
    {
        List<string> notes = [];
        if (Options.DefaultValue is not null && OutcomesMet(defaulted: false) is { Length: > 0 } others)
            notes.Add($"Outcomes counted as survival: {LabelText.Listed(others.Order(GradeOrder.Natural))}.");
        if (Closing.Label is { } closing)
            notes.Add($"Period '{closing}' has no outcomes yet, so it only shows where the obligors went.");
        notes.AddRange(Rules.Windows?.Notes ?? []);
        notes.AddRange(portfolioNotes);
        return [.. logs.Select((log, i) => RecordOf(log, i == 0 ? notes : [])), .. Rules.Windows?.Inputs ?? []];
    }

    private static InputRecord RecordOf(ScanLog log, IEnumerable<string> moreNotes)
    {
        SourceTable table = log.Mapped.Table;
        List<string> notes = [.. log.Mapped.Notes(), .. log.Notes(), .. moreNotes];
        return new(table.Name, table.Rows.Sha256, log.Rows, log.Skipped.Count, log.Mapped.ColumnsByRole(), notes);
    }

    private static string Describe(MappedTable mapped) =>
        $"{mapped.Table.Name} has {string.Join(", ", mapped.ColumnsByRole().Keys)}";

    private List<TSink> Pass<TSink>(Func<MappedTable, TSink> newSink, double from, double to)
        where TSink : IObservationSink
    {
        List<TSink> sinks = [];
        logs.Clear();
        parsers.Clear();
        Rules.Merge?.StartPass();
        foreach (var mapped in Tables)
        {
            int earlier = parsers.Count;
            mapped.Table.Passes.Scan(mapped.Table, mapped[Role.Id], NewParser, progress is null ? null : Report);
            Close(mapped, parsers.Skip(earlier));

            void Report(double share) => progress.Report(from + ((to - from) * (logs.Count + share) / Tables.Count));

            IRowSink NewParser()
            {
                lock (sinks)
                {
                    sinks.Add(newSink(mapped));
                    parsers.Add(new(mapped, Rules, sinks[^1]));
                    return Prepared(parsers[^1], sinks[^1], whole[logs.Count]);
                }
            }
        }

        if (!MayBeEmpty && logs.All(log => log.Obligors == 0))
            throw logs[0].NoData();

        return sinks;
    }

    /// <summary>A row is renamed, then merged, then parsed.</summary>
    private IRowSink Prepared(RowParser parser, IObservationSink sink, MappedTable mapped)
    {
        // A row that another stands for can still show a date of default.
        void Absorbed(Row row)
        {
            parser.Log.AddRow();
            sink.SeeRemoved(row);
        }

        return Renamed(Rules.Merge?.Before(parser, mapped.Table, Absorbed) ?? parser, mapped);
    }

    private IRowSink Renamed(IRowSink next, MappedTable mapped) => Rules.Renaming?.Before(next, mapped) ?? next;

    private void Close(MappedTable mapped, IEnumerable<RowParser> ofTable)
    {
        var log = new ScanLog(mapped);
        foreach (var parser in ofTable)
            log.Merge(parser.Log);
        log.Close();

        // One of several files may lie wholly outside a filter, between the dates of the cohorts, or be merged away.
        if (log.Obligors == 0 && !MayBeEmpty && !log.PassedOverRows && Rules is { Windows: null, Merge: null })
            throw log.NoData();

        var earlier = logs.Select(other => other.Mapped.Table);
        if (earlier.FirstOrDefault(other => other.IsCopyOf(mapped.Table)) is { } twin)
        {
            throw new InvalidInputException(
                $"{twin.Name} and {mapped.Table.Name} are the same, so every obligor would count twice. Give only one."
            );
        }

        logs.Add(log);
    }
}
