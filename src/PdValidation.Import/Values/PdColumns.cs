using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Values;

/// <summary>Which column holds the PDs, where a table has them for several horizons.</summary>
internal static class PdColumns
{
    /// <summary>The options, naming the first column of a curve or the one whose name states the horizon.</summary>
    public static ImportOptions Settled(ImportOptions options, SourceTable table)
    {
        if (options.PdCurve is [var first, ..])
        {
            RequireEveryYear(options.PdCurve);
            bool isOfScale = options.Scale is not null && SourceColumn.Named(table, first) is null;
            return options with { Pd = isOfScale ? "none" : first };
        }

        bool isOpen = options is { Pd: null, HorizonMonths: not (null or Portfolio.UsualHorizon) };
        SourceColumn[] fitting = isOpen ? For(options.HorizonMonths!.Value, table.Columns) : [];
        return fitting is [var only] ? options with { Pd = only.Name } : options;
    }

    /// <summary>The columns of a curve after its first; none where the table does not have the first.</summary>
    public static SourceColumn[] LaterYears(ImportOptions options, SourceTable table)
    {
        if (options.PdCurve is not [var first, ..] || SourceColumn.Named(table, first) is null)
            return [];
        return [.. options.PdCurve.Skip(1).Select(name => SourceColumn.Required(table, name, "--pd-curve"))];
    }

    /// <summary>Those named as PDs of so many months.</summary>
    public static SourceColumn[] For(int months, IEnumerable<SourceColumn> columns) =>
        [.. columns.Where(column => column.Wording.MayBeOfPds && column.Wording.HorizonMonths == months)];

    /// <summary>The PDs of one, three and five years must not pass for those of years 1, 2 and 3.</summary>
    private static void RequireEveryYear(IReadOnlyList<string> curve)
    {
        int?[] months = [.. curve.Select(name => ColumnName.Of(name).HorizonMonths)];
        if (months.OfType<int>().Distinct().Count() < curve.Count)
            return;
        int odd = months.TakeWhile((stated, earlier) => stated == 12 * (earlier + 1)).Count();
        if (odd == curve.Count)
            return;
        string text =
            $"--pd-curve takes one column for each year in turn, but has '{curve[odd]}' "
            + Invariant($"for year {odd + 1}. Name the columns of years 1, 2, 3 and so on, with none left out.");
        throw new InvalidInputException(new Question(Codes.WrongColumn, text) { Setting = "pd-curve" });
    }
}
