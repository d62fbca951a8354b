using System.Runtime.CompilerServices;
using PdValidation.Counting.Joining;
using PdValidation.Counting.Sums;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;
using PdValidation.Storage;

namespace PdValidation.Counting;

/// <summary>
/// Adds up rows by segment, period and grade. Each thread keeps its own, and <see cref="PortfolioAssembler"/> merges
/// them.
/// </summary>
internal sealed partial class Ledger
{
    private readonly Slabs<double> slabs = new();
    private LedgerPage?[]?[]? pages;
    private SizeTotals?[]? sizesByPeriod;

    public List<LedgerPage> Pages { get; } = [];

    public List<LedgerCell> Cells { get; } = [];

    public IdLog? Ids { get; set; }

    public DriverLedger? Drivers { get; set; }

    public long Rows { get; private set; }

    /// <summary>Whether any obligor was counted, and not excluded by a process flag.</summary>
    public bool HasObligors => Cells.Any(cell => cell.Totals.Obligors > 0);

    /// <summary>The codes of the grades that rows started in; some may repeat.</summary>
    public IEnumerable<int> StartGrades => Cells.Select(cell => cell.Grade);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Observation row, ReadOnlySpan<byte> id, ReadOnlySpan<DriverValue> drivers = default)
    {
        Rows++;
        LedgerPage page = PageOf(row.Segment, row.Period);

        long defaults = (row.Flags & ProcessFlags.TechnicalDefault) == 0 ? row.Defaults : 0;
        bool excluded = (row.Flags & ProcessFlags.Excluded) != 0;
        if (row.Flags != ProcessFlags.None)
            (page.Process ??= new()).Add(row, defaults);
        if (row.Grade < 0)
            return;

        LedgerCell cell = CellOf(page, row.Grade);
        if (!id.IsEmpty)
            (Ids ??= new()).Add(id, IdJoin.Tag(cell.Index, excluded, defaulted: defaults > 0));
        if (excluded)
            return;

        cell.Totals.Add(row, defaults);
        if (row.Obligors == 0)
            return;
        if (!double.IsNaN(row.Pd))
            page.Pds.Add(row.Pd, row.Obligors, defaults);
        AddExposure(page, row, defaults);
        if (!double.IsNaN(row.Score))
            page.Scores.Add(row.Score, row.Obligors, defaults);
        if (!drivers.IsEmpty && !row.IsOpen)
            (Drivers ??= new(drivers.Length)).Add(row, defaults, drivers);
        if (row.Before >= 0 && row.Before != row.Grade)
            (page.Overrides ??= new()).Add(row, defaults);
        if (row.Life.Years > 0)
            (cell.Years ??= new()).Add(LifeOf(row), row.Obligors, row.Hazards);
        if (row.End != Destination.Unknown)
            Slot(ref cell.SurvivorsByEnd, row.End - Destination.Default) += row.Obligors - defaults;
    }

    /// <summary>Counts the notch that an outside source gives a row which has been added.</summary>
    public void AddOutsideRating(in Observation row, ReadOnlySpan<byte> id, int source, int notch)
    {
        if (row is { Grade: >= 0, Obligors: > 0, IsOpen: false } && (row.Flags & ProcessFlags.Excluded) == 0)
            (pages![row.Segment]![row.Period]!.Outside ??= new()).Add(row, id, source, notch);
    }

    /// <summary>A technical default is none, and nothing is known of the years after it.</summary>
    private static Life LifeOf(in Observation row) =>
        (row.Flags & ProcessFlags.TechnicalDefault) == 0 ? row.Life : row.Life with { EndsInDefault = false };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T? At<T>(T?[]? items, int index)
        where T : class => items is not null && unchecked((uint)index < (uint)items.Length) ? items[index] : null;

    private static ref T Slot<T>(ref T[]? items, int index)
    {
        if (items is null || index >= items.Length)
            Array.Resize(ref items, (2 * index) + 1);
        return ref items[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddExposure(LedgerPage page, in Observation row, long defaults)
    {
        if (row.Exposure is not > 0 || double.IsNaN(row.Pd))
            return;
        int band = PdBands.Of(row.Pd);
        (page.Exposures ??= new()).Add(row, defaults, band);
        (page.Sizes ??= Slot(ref sizesByPeriod, page.Period) ??= new()).Add(row, defaults, band);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LedgerPage PageOf(int segment, int period) => At(At(pages, segment), period) ?? NewPage(segment, period);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LedgerCell CellOf(LedgerPage page, int grade) => At(page.ByGrade, grade) ?? NewCell(page, grade);

    private LedgerPage NewPage(int segment, int period)
    {
        Pages.Add(new(segment, period, slabs));
        return Slot(ref Slot(ref pages, segment), period) = Pages[^1];
    }

    private LedgerCell NewCell(LedgerPage page, int grade)
    {
        Cells.Add(new(page, grade, Cells.Count));
        return Slot(ref page.ByGrade, grade) = Cells[^1];
    }
}
