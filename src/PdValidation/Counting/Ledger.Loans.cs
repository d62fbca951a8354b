using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PdValidation.Counting.Joining;
using PdValidation.Counting.Sums;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting;

// Adds many plain loans, one kind of sum after another. In a short loop the processor waits for the totals of several
// loans at once, and in one long loop for each in turn.
internal sealed partial class Ledger
{
    private const MethodImplOptions OwnLoop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>Does as <see cref="Add(in Observation, ReadOnlySpan{byte}, ReadOnlySpan{DriverValue})"/> for each.</summary>
    public void Add(PlainLoans loans, Range rows)
    {
        var (first, count) = rows.GetOffsetAndLength(loans.Grades.Length);
        Span<int> cellOf = stackalloc int[count];
        Rows += count;
        FindCells(loans.Segments.AsSpan(rows), loans.Periods.AsSpan(rows), loans.Grades.AsSpan(rows), cellOf);

        ReadOnlySpan<int> defaults = loans.Defaults.AsSpan(rows);
        ReadOnlySpan<double> pds = loans.Pds.AsSpan(rows);
        ReadOnlySpan<double> exposures = loans.Exposures.AsSpan(rows);
        if (loans.IdText.Length > 0)
            AddIds(cellOf, loans.IdText, loans.Ids.AsSpan(rows), defaults);
        AddTotals(cellOf, pds, exposures, loans.Lgds.AsSpan(rows), defaults);
        AddRisks(cellOf, pds, defaults, areScores: false);
        AddExposures(cellOf, pds, exposures, defaults);

        // Plain loans have a score each, or none has.
        if (!double.IsNaN(loans.Scores[first]))
            AddRisks(cellOf, loans.Scores.AsSpan(rows), defaults, areScores: true);
    }

    [MethodImpl(OwnLoop)]
    private void FindCells(
        ReadOnlySpan<int> segments,
        ReadOnlySpan<int> periods,
        ReadOnlySpan<int> grades,
        Span<int> cellOf
    )
    {
        for (int row = 0; row < cellOf.Length; row++)
            cellOf[row] = CellOf(PageOf(segments[row], periods[row]), grades[row]).Index;
    }

    [MethodImpl(OwnLoop)]
    private void AddIds(
        ReadOnlySpan<int> cellOf,
        ReadOnlySpan<byte> text,
        ReadOnlySpan<(int Start, int Length)> ids,
        ReadOnlySpan<int> defaults
    )
    {
        IdLog log = Ids ??= new();
        for (int row = 0; row < cellOf.Length; row++)
        {
            int tag = IdJoin.Tag(cellOf[row], excluded: false, defaulted: defaults[row] > 0);
            log.Add(text.Slice(ids[row].Start, ids[row].Length), tag);
        }
    }

    [MethodImpl(OwnLoop)]
    private void AddTotals(
        ReadOnlySpan<int> cellOf,
        ReadOnlySpan<double> pds,
        ReadOnlySpan<double> exposures,
        ReadOnlySpan<double> lgds,
        ReadOnlySpan<int> defaults
    )
    {
        ReadOnlySpan<LedgerCell> cells = CollectionsMarshal.AsSpan(Cells);
        for (int row = 0; row < cellOf.Length; row++)
        {
            var loan = new Observation
            {
                Pd = pds[row],
                Exposure = exposures[row],
                Lgd = lgds[row],
            };
            cells[cellOf[row]].Totals.Add(loan, defaults[row]);
        }
    }

    [MethodImpl(OwnLoop)]
    private void AddRisks(
        ReadOnlySpan<int> cellOf,
        ReadOnlySpan<double> risks,
        ReadOnlySpan<int> defaults,
        bool areScores
    )
    {
        ReadOnlySpan<LedgerCell> cells = CollectionsMarshal.AsSpan(Cells);
        for (int row = 0; row < cellOf.Length; row++)
        {
            LedgerPage page = cells[cellOf[row]].Page;
            if (!double.IsNaN(risks[row]))
                (areScores ? page.Scores : page.Pds).Add(risks[row], obligors: 1, defaults[row]);
        }
    }

    [MethodImpl(OwnLoop)]
    private void AddExposures(
        ReadOnlySpan<int> cellOf,
        ReadOnlySpan<double> pds,
        ReadOnlySpan<double> exposures,
        ReadOnlySpan<int> defaults
    )
    {
        ReadOnlySpan<LedgerCell> cells = CollectionsMarshal.AsSpan(Cells);
        for (int row = 0; row < cellOf.Length; row++)
        {
            var loan = new Observation { Pd = pds[row], Exposure = exposures[row] };
            AddExposure(cells[cellOf[row]].Page, loan, defaults[row]);
        }
    }
}
