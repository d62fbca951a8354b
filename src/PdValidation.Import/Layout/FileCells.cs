using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout;

/// <summary>All the cells of one file.</summary>
/// <param name="Name">The file as the user gave it.</param>
/// <param name="Grids">One for each sheet, or one for a file without sheets.</param>
internal sealed record FileCells(string Name, IReadOnlyList<CellGrid> Grids)
{
    /// <summary>The sheet that the user named, else the only one that looks like data. Among several it asks.</summary>
    public CellGrid Choose(TableRequest request)
    {
        if (Grids is [{ SheetName: null } whole])
            return whole;
        if (Stated(request) is { } stated)
            return stated;

        string remedy = request.IsBook
            ? "Name one with --sheet. To read them all, give --parts periods or --parts segments."
            : "Save the one that is meant as a file of its own.";
        CellGrid[] likely = Likely(request);
        if (likely.Length < 2)
            return likely.FirstOrDefault() ?? Grids[0];
        throw AskSheet(
            $"the data could be on any of the sheets {NamesOf(likely)}. {remedy}",
            request.IsBook ? likely : []
        );
    }

    /// <summary>The sheet that the user named; null where there is no such statement for this workbook.</summary>
    public CellGrid? Stated(TableRequest request)
    {
        if (request.Options.Sheet is not { } wanted)
            return null;
        CellGrid? named = Named(wanted);
        if (named is not null || request.IsCompanion)
            return named;
        string text = $"there is no sheet '{LabelText.Shown(wanted)}' for --sheet. The sheets are {NamesOf(Grids)}.";
        throw AskSheet(text, Likely(request));
    }

    /// <summary>The visible sheets that have known columns or, failing those, several columns or anything at all.</summary>
    public CellGrid[] Likely(TableRequest request)
    {
        CellGrid[] filled = [.. Grids.Where(sheet => !sheet.IsHidden && request.HeaderOf(sheet) is not null)];
        CellGrid[] likely = [.. filled.Where(sheet => request.HeaderOf(sheet)!.Names.Count(request.IsColumnName) >= 2)];

        // Notes stand in one column.
        CellGrid[] wide = [.. filled.Where(sheet => request.HeaderOf(sheet)!.Width > 1)];
        return likely.Length > 0 ? likely
            : wide.Length > 0 ? wide
            : filled;
    }

    public static string NamesOf(IEnumerable<CellGrid> sheets) =>
        LabelText.Listed(sheets.Select(sheet => sheet.SheetName ?? ""), most: 20);

    private InvalidInputException AskSheet(string text, CellGrid[] likely)
    {
        var question = new Question(Codes.WhichSheet, $"{Name}: {text}") { File = Name };
        return new(question.SettledBy("sheet", likely.Select(sheet => sheet.SheetName)));
    }

    private CellGrid? Named(string wanted)
    {
        string name = LabelText.Clean(wanted);
        var byName = Grids.Where(sheet => name.Equals(sheet.SheetName, StringComparison.OrdinalIgnoreCase));
        var byNumber = Grids.Where((_, index) => Invariant($"{index + 1}") == wanted);
        return byName.Concat(byNumber).FirstOrDefault();
    }
}
