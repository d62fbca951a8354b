using System.Runtime.InteropServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Storage;

namespace PdValidation.Import.Rows.Merging;

/// <summary>What the rows of some obligors come to, for each period. For one thread at a time.</summary>
/// <remarks>Nothing in it depends on the order of the rows: sums are exact, and ties go by the cells' texts.</remarks>
/// <param name="compareGrades">Positive where the first is the riskier.</param>
internal sealed class ObligorTable(Comparison<string> compareGrades)
{
    private readonly KeyTable keys = new();
    private readonly KeyTable texts = new();
    private readonly ChunkedList<Obligor> obligors = new();
    private readonly ChunkedList<Losses> losses = new();

    /// <summary>For each obligor, one for each rule.</summary>
    private readonly ChunkedList<Winner> winners = new();

    public IEnumerable<(int Period, int Rows, Disagreement Disagreement)> Obligors =>
        Enumerable
            .Range(0, keys.Count)
            .Select(i => (Facility.PeriodOf(keys[i]), obligors[i].Rows, obligors[i].Disagreement));

    public void Add(Facility row)
    {
        int number = keys.Add(row.Key, row.Hash);
        bool isNew = number == obligors.Count;
        if (isNew)
            obligors.Add(default);

        ref Obligor obligor = ref obligors[number];
        obligor.Rows++;
        obligor.Exposure.Add(row.Exposure);
        for (int rule = 0; rule < row.Rules.Length; rule++)
        {
            if (isNew)
                winners.Add(WinnerOf(row, rule));
            else
                obligor.Disagreement |= Challenge(ref winners[(number * row.Rules.Length) + rule], row, rule);
        }

        if (!row.HasLgds)
            return;
        if (isNew)
            losses.Add(default);
        losses[number].Add(row.Lgd, row.Exposure);
    }

    /// <summary>
    /// Whether this row stands for its obligor in a pass, as just one does. If so, the edit gets the other rows' cells.
    /// </summary>
    public bool Elects(Facility row, byte pass, MappedTable mapped, RowEdit edit)
    {
        int number = keys.NumberOf(row.Key, row.Hash);
        if (number < 0)
            throw new InvalidInputException($"{mapped.Table.Name} changed while it was read. Run the command again.");
        ref Obligor obligor = ref obligors[number];
        if (obligor.Rows == 1)
            return true;

        int first = number * row.Rules.Length;
        Winner rating = winners[first];
        if (
            obligor.LastPass == pass
            || rating.Rank != row.Ranks[0]
            || !row.CellsOf(0).SequenceEqual(texts[rating.Cells])
        )
        {
            return false;
        }

        obligor.LastPass = pass;
        for (int rule = 1; rule < row.Rules.Length; rule++)
            Facility.Replace(row.Rules[rule], texts[winners[first + rule].Cells], edit);
        if (mapped[Role.Exposure] is { } exposure && obligor.Exposure.Value > 0)
            edit.Replace(exposure.Index).AddNumber(obligor.Exposure.Value);
        if (mapped[Role.Lgd] is { } lgd && losses[number].Mean is { } mean)
            edit.Replace(lgd.Index).AddNumber(mean, CellKind.Fraction);
        return true;
    }

    private Winner WinnerOf(Facility row, int rule)
    {
        ReadOnlySpan<byte> cells = row.CellsOf(rule);
        return new(row.Ranks[rule], texts.Add(cells, ByteHash.Of(cells)));
    }

    private Disagreement Challenge(ref Winner winner, Facility row, int rule)
    {
        int order = row.Ranks[rule].CompareTo(winner.Rank);
        bool differs = !row.Rules[rule].Agree(row.Ranks[rule], winner.Rank);
        if (order == 0)
        {
            ReadOnlySpan<byte> cells = row.CellsOf(rule);
            ReadOnlySpan<byte> held = texts[winner.Cells];
            order = held.SequenceCompareTo(cells);
            int byGrade =
                order != 0 && row.Rules[rule].StartsWithGrade
                    ? compareGrades(Facility.FirstOf(cells), Facility.FirstOf(held))
                    : 0;
            differs = byGrade != 0;
            order = differs ? byGrade : order;
        }

        if (order > 0)
            winner = WinnerOf(row, rule);
        return differs ? row.Rules[rule].Subject : Disagreement.None;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Winner(double Rank, int Cells);

    private struct Obligor
    {
        public Sum Exposure;
        public int Rows;
        public Disagreement Disagreement;
        public byte LastPass;
    }

    /// <summary>Amounts in fixed point, to 2^-44. NaN adds nothing.</summary>
    private struct Sum
    {
        private const double Unit = 1L << 44;

        private ulong high;
        private ulong low;

        public readonly double Value => (double)new UInt128(high, low) / Unit;

        public void Add(double amount)
        {
            UInt128 total = new UInt128(high, low) + (amount > 0 ? (UInt128)(amount * Unit) : 0);
            (high, low) = ((ulong)(total >> 64), (ulong)(total & ulong.MaxValue));
        }
    }

    /// <summary>The LGDs weighted by exposure, or the highest where there is no exposure.</summary>
    private struct Losses
    {
        private Sum loss;
        private Sum exposure;
        private double? highest;

        public readonly double? Mean =>
            exposure.Value > 0 ? Math.Min(loss.Value / exposure.Value, highest ?? 1) : highest;

        public void Add(double lgd, double amount)
        {
            if (double.IsNaN(lgd))
                return;
            loss.Add(lgd * amount);
            exposure.Add(amount);
            highest = Math.Max(highest ?? 0, lgd);
        }
    }
}
