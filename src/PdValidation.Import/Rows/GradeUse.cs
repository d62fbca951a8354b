using System.Runtime.InteropServices;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>A grade in one segment and period, by their codes.</summary>
internal readonly record struct GradePlace(int Segment, int Period, int Grade);

/// <summary>The PDs of some rows.</summary>
internal readonly record struct PdSpread(long Rows, double Sum, double Least, double Most)
{
    public double Mean => Sum / Rows;

    public static PdSpread Of(double pd) => double.IsNaN(pd) ? default : new(1, pd, pd, pd);

    public PdSpread And(PdSpread other) =>
        Rows == 0 ? other
        : other.Rows == 0 ? this
        : new(Rows + other.Rows, Sum + other.Sum, Math.Min(Least, other.Least), Math.Max(Most, other.Most));
}

/// <summary>Which grades one of several files uses, and with which PDs.</summary>
internal sealed class GradeUse
{
    private readonly Dictionary<GradePlace, PdSpread> spreads = [];

    public IReadOnlyDictionary<GradePlace, PdSpread> Spreads => spreads;

    public PdSpread Whole => spreads.Values.Aggregate(default(PdSpread), (all, spread) => all.And(spread));

    public void Add(in Observation row)
    {
        if (row.Grade >= 0)
            Add(new(row.Segment, row.Period, row.Grade), PdSpread.Of(row.Pd));
    }

    public void Merge(GradeUse other)
    {
        foreach (var (place, spread) in other.spreads)
            Add(place, spread);
    }

    private void Add(GradePlace place, PdSpread spread)
    {
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(spreads, place, out _);
        known = known.And(spread);
    }
}
