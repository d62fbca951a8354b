using System.Buffers;
using System.Buffers.Binary;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Totals;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Labels;
using PdValidation.Storage;

namespace PdValidation.Import.Rows.Merging;

/// <summary>What merging needs of the row read last. Each thread has its own.</summary>
internal sealed class Facility
{
    /// <summary>Follows each cell's text, and is followed by its kind.</summary>
    private const byte EndOfCell = 0;

    private readonly MappedTable mapped;
    private readonly RowWidth width;
    private readonly SourceColumn id;
    private readonly LabelColumn? period;
    private readonly Func<Label, int> numberOfPeriod;
    private readonly Func<Row, bool>? passes;
    private readonly NumberColumn? exposure;
    private readonly NumberColumn? lgd;
    private readonly ArrayBufferWriter<byte> key = new();
    private readonly ArrayBufferWriter<byte> cells = new();
    private readonly Label onlyPeriod = new(PortfolioLabels.OnlyPeriod);
    private Row row = new();

    public Facility(MappedTable mapped, RowRules rules, MergeRule[] mergeRules, Func<Label, int> numberOfPeriod)
    {
        (this.mapped, Rules, this.numberOfPeriod) = (mapped, mergeRules, numberOfPeriod);
        width = new(mapped.Table.Header);
        id = mapped[Role.Id]!;
        period = rules.ReaderOf(mapped, Role.Period);
        passes = mapped.Filters.Count == 0 ? null : mapped.NewFilter();
        (exposure, lgd) = (mapped.Numbers(Role.Exposure), mapped.Numbers(Role.Lgd));
        Ranks = new double[mergeRules.Length];
    }

    public MergeRule[] Rules { get; }

    /// <summary>One for each rule.</summary>
    public double[] Ranks { get; }

    /// <summary>The number of its period, and then its obligor's id.</summary>
    public ReadOnlySpan<byte> Key => key.WrittenSpan;

    public ulong Hash { get; private set; }

    /// <summary>NaN where it has none.</summary>
    public double Exposure { get; private set; }

    /// <inheritdoc cref="Exposure"/>
    public double Lgd { get; private set; }

    public bool HasLgds => lgd is not null;

    public static int PeriodOf(ReadOnlySpan<byte> key) => BinaryPrimitives.ReadUInt16LittleEndian(key);

    public static string FirstOf(ReadOnlySpan<byte> cells) => CellText.Decode(cells[..cells.IndexOf(EndOfCell)]);

    /// <summary>Puts the cells that another row gave a rule in the place of this row's.</summary>
    public static void Replace(MergeRule rule, ReadOnlySpan<byte> cells, RowEdit edit)
    {
        foreach (var column in rule.Columns)
        {
            int end = cells.IndexOf(EndOfCell);
            edit.Replace(column.Index).AddUtf8(cells[..end], (CellKind)cells[end + 1]);
            cells = cells[(end + 2)..];
        }
    }

    /// <summary>False for a row that is not merged: a bad one, a total, or one that a filter removes.</summary>
    public bool Read(Row next)
    {
        row = next;
        if (!width.Fits(row) || passes?.Invoke(row) == false)
            return false;

        Label label = period?.Read(row) ?? onlyPeriod;
        ReadOnlySpan<byte> obligor = Ids.In(row, id);
        bool isTotal = mapped.Totals.WatchedCell >= 0 && TotalsRows.SaysTotal(row, mapped.Totals.WatchedCell);
        if (label.Problem is not null || Ids.IsMissing(obligor) || isTotal || !ReadAmounts())
            return false;
        for (int rule = 0; rule < Rules.Length; rule++)
        {
            if (double.IsNaN(Ranks[rule] = Rules[rule].Rank(row)))
                return false;
        }

        if (label.Code == Label.NoCode)
            label.Code = numberOfPeriod(label);
        key.ResetWrittenCount();
        BinaryPrimitives.WriteUInt16LittleEndian(key.GetSpan(sizeof(ushort)), (ushort)label.Code);
        key.Advance(sizeof(ushort));
        key.Write(obligor);
        Hash = ByteHash.Of(Key);
        return true;
    }

    /// <summary>The row's cells under a rule, as one text. It holds until the next call.</summary>
    public ReadOnlySpan<byte> CellsOf(int rule)
    {
        cells.ResetWrittenCount();
        foreach (var column in Rules[rule].Columns)
        {
            ReadOnlySpan<byte> text = row[column.Index];
            Span<byte> room = cells.GetSpan(text.Length + 2);
            text.Replace(room, EndOfCell, (byte)' ');
            (room[text.Length], room[text.Length + 1]) = (EndOfCell, (byte)row.KindOf(column.Index));
            cells.Advance(text.Length + 2);
        }

        return cells.WrittenSpan;
    }

    private bool ReadAmounts()
    {
        var (amount, loss) = (double.NaN, double.NaN);
        bool isGood = (exposure?.Read(row, out amount) ?? lgd?.Read(row, out loss)) is null;
        (Exposure, Lgd) = (amount >= 0 ? amount : double.NaN, loss);
        return isGood;
    }
}
