using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Values;

/// <summary>What one spelling in a column of labels or flags means.</summary>
internal sealed class Label(string text)
{
    public const int NoCode = int.MinValue;
    public const int NoCohort = -1;

    public string Text => text;

    /// <summary>Its place among those that its column remembers, from 1; 0 where it is not among them.</summary>
    public int Number { get; set; }

    /// <summary>Why a row with this label is bad; null for a good one.</summary>
    public string? Problem { get; init; }

    /// <summary>The setting that would make it good.</summary>
    public Remedy? Remedy { get; init; }

    /// <summary>
    /// An outcome's 0 or 1, process flags, a destination, or a label's code. A label gets its code only when a good row
    /// uses it.
    /// </summary>
    public int Code { get; set; } = NoCode;

    /// <summary>Whether the cell holds no value.</summary>
    public bool IsMissing { get; init; }

    /// <summary>Whether it stands for default, exit or another model.</summary>
    public bool IsEnd => Code is >= Destination.Default and < 0;

    public bool IsExit => Code is Destination.Exit or Destination.OtherModel;

    /// <summary>In a column of grades: the default or withdrawal that it may stand for.</summary>
    public NoGrade? NoGrade { get; set; }

    /// <summary>In a column of grades: whether the rows show it to be a grade despite <see cref="NoGrade"/>.</summary>
    public bool IsGrade { get; set; }

    /// <summary>For a period: the cohort that starts on it, or what its loans share, once that is looked up.</summary>
    public int Cohort { get; set; } = NoCode;

    /// <summary>For a period: whether any of its rows has an outcome.</summary>
    public bool HasOutcomes { get; set; }

    /// <summary>For a period: whether any has none.</summary>
    public bool HasOpenRows { get; set; }

    /// <summary>The PD that the scale gives a grade.</summary>
    public double Pd { get; init; } = double.NaN;

    /// <summary>The curve that the scale gives it.</summary>
    public double[]? Hazards { get; init; }

    /// <summary>Its code, which the set gives it on the first row that uses it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CodeIn(LabelSet set, SourceTable table, Row row, SourceColumn? column) =>
        Code != NoCode ? Code : Register(set, table, row, column);

    /// <summary>The texts that have one meaning, in an order that the order of the rows does not change.</summary>
    public static string[] Spellings(IEnumerable<Label> labels, int code)
    {
        var texts = labels.Where(label => label.Code == code).Select(label => label.Text);
        return [.. texts.Distinct().Order(StringComparer.Ordinal)];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Register(LabelSet set, SourceTable table, Row row, SourceColumn? column) =>
        Code = set.CodeOf(text, table.PlaceOf(row.Line, column));
}
