using System.Runtime.CompilerServices;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>
/// Running totals of one period by each obligor's exposure and PD, to find how the largest ones fared.
/// </summary>
internal sealed class SizeTotals
{
    /// <summary>Leaves an exposure's exponent and three more bits, which cut each doubling into eight steps.</summary>
    private const int StepShift = 49;

    /// <summary>PDs are summed as whole numbers of this part of 1, so that their order changes nothing.</summary>
    private const double PdUnits = 1L << 32;

    /// <summary>The step of 2^-30. A double stores its exponent with 1023 added.</summary>
    private const int FirstStep = (1023 - 30) * 8;

    /// <summary>They reach 2^60, which is above <see cref="Observation.LargestAmount"/>.</summary>
    private const int Steps = (30 + 60) * 8;

    /// <summary>By step and then by band of the PD; null once a row stood for several obligors.</summary>
    private Cell[]?[]? cells = new Cell[]?[Steps];

    /// <summary>From the smallest to the largest; null unless each row with an exposure was one obligor.</summary>
    public static SizeClass[]? Merged(IEnumerable<LedgerPage> pages)
    {
        SizeTotals[] parts = [.. pages.Select(page => page.Sizes).OfType<SizeTotals>().Distinct()];
        if (parts.Length == 0 || parts.Any(part => part.cells is null))
            return null;

        SizeClass? Class(int step)
        {
            Cell[][] ofStep = [.. parts.Select(part => part.cells![step]).OfType<Cell[]>()];
            if (ofStep.Length == 0)
                return null;
            var bands = Enumerable.Range(0, PdBands.Count).Select(band => Count([.. ofStep.Select(c => c[band])]));
            GradeCount[] populated = [.. bands.OfType<GradeCount>()];
            return new(Middle(step) * populated.Sum(band => band.Obligors), populated);
        }

        return [.. Enumerable.Range(0, Steps).Select(Class).OfType<SizeClass>()];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Observation row, long defaults, int band)
    {
        if (row.Obligors != 1)
            cells = null;
        if (cells is null)
            return;

        int step = Math.Clamp(StepOf(row.Exposure) - FirstStep, 0, Steps - 1);
        ref Cell cell = ref (cells[step] ??= new Cell[PdBands.Count])[band];
        cell.Obligors++;
        cell.Defaults += defaults;
        cell.Pds += double.ConvertToIntegerNative<long>(row.Pd * PdUnits);
    }

    private static GradeCount? Count(Cell[] same)
    {
        long obligors = same.Sum(cell => cell.Obligors);
        return obligors == 0
            ? null
            : new("", obligors, same.Sum(cell => cell.Defaults), same.Sum(cell => cell.Pds) / PdUnits / obligors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StepOf(double exposure) =>
        unchecked((int)(BitConverter.DoubleToInt64Bits(exposure) >> StepShift));

    private static double Middle(int step) =>
        BitConverter.Int64BitsToDouble(((2L * (step + FirstStep)) + 1) << (StepShift - 1));

    private struct Cell
    {
        public long Obligors;
        public long Defaults;
        public long Pds;
    }
}
