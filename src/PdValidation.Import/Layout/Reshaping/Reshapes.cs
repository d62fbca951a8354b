using PdValidation.Import.Cells;
using PdValidation.Import.Layout.Reshaping.Disclosures;
using PdValidation.Import.Layout.Reshaping.Matrices;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>One step from a table as people keep it towards one row for each grade and period.</summary>
internal interface IReshape
{
    /// <summary>It sees every table, and leaves alone any that is not surely of its shape.</summary>
    void Apply(Draft draft);
}

/// <summary>The steps, each of which works on what those before it have left.</summary>
internal static class Reshapes
{
    private static readonly IReshape[] All =
    [
        new DisclosureTemplate(),
        new ColumnCodes(),
        new StackedBlocks(),
        new PeriodsAmongGrades(),
        new LabelsOncePerBlock(),
        new MigrationMatrix(),
        new MeasuresDown(),
        new PartsAcross(),
        new BinningTable(),
        new UnnamedLabels(),
        new DefaultRates(),
    ];

    /// <summary>The table itself where no step applies, so that its rows are still never held in memory.</summary>
    public static SourceTable Apply(SourceTable table, CellGrid grid, TableRequest request)
    {
        if (table.Sample.Count == 0 || request.Options is not { History: null, HasWindows: false })
            return table;

        var draft = new Draft(table, grid, request);
        foreach (IReshape step in All)
            step.Apply(draft);
        if (draft.IsReshaped)
            return draft.ToTable();
        RequireHeader(table, request);
        return table;
    }

    /// <summary>
    /// Otherwise the first obligor would be lost, and its values offered as the names of the columns.
    /// </summary>
    private static void RequireHeader(SourceTable table, TableRequest request)
    {
        Header header = table.Header;
        bool hasOwnNames = header.Names.Any(name => request.FitOf(name).Certainty == Certainty.Sure);
        if (header.Line == 0 || hasOwnNames || !header.IsDataLike(table.Sample[0].Texts()))
            return;
        string text =
            $"this looks like data and not like the names of columns: {LabelText.Listed(header.Names)}. If the file "
            + "has no header, give --no-header and the columns by number, as in --grade 1 --pd 2 --default 3.";
        throw new InvalidInputException(table.Ask(Codes.Layout, text, header.Line).SettledBy("no-header", [null]));
    }
}
