using System.Collections.Concurrent;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Import.Rows.Merging;

/// <summary>Makes one row of the rows that share an obligor and a period, before the parser sees them.</summary>
/// <remarks>
/// A pass of its own finds what each obligor's rows come to. In every later pass the riskiest row stands for them, with
/// the cells that the others give it, so that no reader needs to know of the merging.
/// </remarks>
internal sealed class RowMerge
{
    /// <summary>So many that threads seldom wait for one.</summary>
    private const int TableBits = 8;

    private readonly Dictionary<SourceTable, MappedTable> plans;
    private readonly RowRules rules;
    private readonly PeriodKeys periodKeys;
    private readonly Func<MappedTable, IEnumerable<MergeRule>> moreRules;
    private readonly LabelSet periods = new PortfolioLabels().Periods;
    private readonly ConcurrentDictionary<(string, string), int> gradeOrders = [];
    private readonly ObligorTable[] tables;
    private byte pass;

    /// <param name="mappedTables">The tables, with all their roles.</param>
    /// <param name="rules">What their labels mean.</param>
    /// <param name="moreRules">For columns that have no role.</param>
    public RowMerge(
        IReadOnlyList<MappedTable> mappedTables,
        RowRules rules,
        Func<MappedTable, IEnumerable<MergeRule>>? moreRules = null
    )
    {
        plans = mappedTables.ToDictionary(mapped => mapped.Table);
        (this.rules, this.moreRules) = (rules, moreRules ?? (_ => []));
        periodKeys = new(mappedTables[0]);
        int Compare(string a, string b) => gradeOrders.GetOrAdd((a, b), _ => rules.CompareGrades(a, b));
        tables = [.. Enumerable.Range(0, 1 << TableBits).Select(_ => new ObligorTable(Compare))];
    }

    /// <summary>A sink for one thread of the pass that comes first.</summary>
    public IRowSink NewGatherer(SourceTable table) => new Gatherer(this, NewReader(plans[table]));

    /// <summary>Must come before each later pass.</summary>
    public void StartPass() => pass++;

    /// <summary>A sink for one thread, which hands on one row for each obligor and period.</summary>
    /// <param name="next">Takes those rows, and any that are not merged.</param>
    /// <param name="table">Their table.</param>
    /// <param name="absorbed">Sees the other rows.</param>
    public IRowSink Before(IRowSink next, SourceTable table, Action<Row> absorbed) =>
        new Merger(this, plans[table], next, absorbed);

    /// <summary>How the rows of each of a portfolio's periods became its obligors.</summary>
    public MergedRows[] Reconcile(IEnumerable<Period> tested)
    {
        var totals = new MergedRows?[periods.Spellings.Count];
        foreach (var (period, rows, disagreement) in tables.SelectMany(table => table.Obligors))
        {
            var total = totals[period] ??= new("");
            total.Rows += rows;
            total.Obligors++;
            total.WithSeveralRows += rows > 1 ? 1 : 0;
            total.WithOtherRatings += disagreement.HasFlag(Disagreement.Rating) ? 1 : 0;
            total.WithOtherOutcomes += disagreement.HasFlag(Disagreement.Outcome) ? 1 : 0;
        }

        var byKey = periods.Spellings.Zip(totals).ToDictionary();
        MergedRows? Of(Period period) =>
            byKey.GetValueOrDefault(periodKeys.KeyOf(period.Label)) is { } total
                ? total with
                {
                    Period = period.Label,
                }
                : null;
        return [.. tested.Select(Of).OfType<MergedRows>()];
    }

    private Facility NewReader(MappedTable mapped) =>
        new(mapped, rules, [.. new MergeRules(mapped, rules).All(), .. moreRules(mapped)], period =>
            periods.CodeOf(periodKeys.KeyOf(period.Text), $"{mapped.Table.Name}: ")
        );

    private ObligorTable TableOf(Facility facility) => tables[facility.Hash >> (64 - TableBits)];

    private sealed class Gatherer(RowMerge merge, Facility facility) : IRowSink
    {
        public void Add(Row row)
        {
            if (!facility.Read(row))
                return;
            ObligorTable table = merge.TableOf(facility);
            lock (table)
                table.Add(facility);
        }
    }

    private sealed class Merger(RowMerge merge, MappedTable mapped, IRowSink next, Action<Row> absorbed) : IRowSink
    {
        private readonly Facility facility = merge.NewReader(mapped);
        private readonly RowEdit edit = new();

        public void Add(Row row)
        {
            if (!facility.Read(row) || IsElected())
                next.Add(edit.Apply(row));
            else
                absorbed(row);
        }

        private bool IsElected()
        {
            ObligorTable table = merge.TableOf(facility);
            lock (table)
                return table.Elects(facility, merge.pass, mapped, edit);
        }
    }
}
