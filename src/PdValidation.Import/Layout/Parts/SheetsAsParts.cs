using PdValidation.Import.Cells;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Parts;

/// <summary>A workbook with a sheet for each period or, where the user says so, for each segment.</summary>
internal static class SheetsAsParts
{
    /// <summary>A table for each such sheet; null where one sheet is to be chosen.</summary>
    public static IReadOnlyList<SourceTable>? Read(
        FileCells file,
        TableRequest request,
        Func<CellGrid, SourceTable> read
    )
    {
        if (!request.IsBook || file.Grids.Count < 2 || file.Stated(request) is not null)
            return null;
        CellGrid[] likely = file.Likely(request);
        if (likely.Length < 2 || Label(likely, request) is not { Count: >= 2 } parts)
            return null;

        List<SourceTable> tables = [];
        foreach (var (sheet, label) in parts)
        {
            SourceTable table = read(sheet) with { Part = sheet.SheetName! };
            if (label.Period is not null && !table.Has(request, Role.Period, Certainty.Sure))
                table = table.WithRole(request, Role.Period, label.Period, "the sheet's name or title");
            if (label.Segment is not null)
                table = table.WithRole(request, Role.Segment, label.Segment, "the sheet's name");
            tables.Add(table);
        }

        if (parts.TrueForAll(part => part.Label.Segment is null) && ShareAPeriod(tables, request))
            return null;

        tables[0] = NoteOthers(tables[0], file, [.. parts.Select(part => part.Sheet)], request);
        return tables;
    }

    private static List<(CellGrid Sheet, PartLabel Label)>? Label(CellGrid[] sheets, TableRequest request)
    {
        CellGrid[] dated = [.. sheets.Where(sheet => PeriodNames.Only(sheet.SheetName!) is not null)];
        if (dated.Length >= 2)
            return Zip(dated, sheet => [sheet.SheetName!]);

        // "Retail" and "Mortgages" may hold the same obligors, so sheets are pooled only by the user's word.
        CellGrid[] parts = [.. sheets.Where(sheet => !TotalsWords.NamesSummary(sheet.SheetName!))];
        return Zip(parts, sheet => [.. TitlesOf(sheet, request), sheet.SheetName!]);

        List<(CellGrid, PartLabel)>? Zip(CellGrid[] chosen, Func<CellGrid, string[]> titles)
        {
            PartLabel[]? labels = PartLabel.Of([.. chosen.Select(titles)], request.Options.Parts);
            bool guessesSegments =
                request.Options.Parts is null && labels?.Any(label => label.Segment is not null) == true;
            return labels is null || guessesSegments ? null : [.. chosen.Zip(labels)];
        }
    }

    /// <summary>Sheets named for the days of two exports hold the same periods, and the same obligors.</summary>
    private static bool ShareAPeriod(List<SourceTable> tables, TableRequest request)
    {
        string[] periods = [.. tables.SelectMany(table => PeriodsIn(table).Where(PeriodNames.IsPeriod).Distinct())];
        return periods.Distinct().Count() < periods.Length;

        IEnumerable<string> PeriodsIn(SourceTable table)
        {
            var ofPeriods = table.Columns.Where(column => request.RoleOf(column.Name) == Role.Period);
            if (ofPeriods.MinBy(column => request.FitOf(column.Name).Certainty) is not { } period)
                return [];
            return Passes.Over([table], request.Cancellation)[0].Profile.Of(period).Texts;
        }
    }

    private static IEnumerable<string> TitlesOf(CellGrid sheet, TableRequest request)
    {
        long header = request.HeaderOf(sheet)!.Line;
        return sheet.Top.TakeWhile(row => row.Line < header).Select(row => string.Join(' ', row.Texts()).Trim());
    }

    /// <summary>A sheet that is laid out like the others may hold a part of the book.</summary>
    private static SourceTable NoteOthers(SourceTable first, FileCells file, CellGrid[] read, TableRequest request)
    {
        CellGrid[] others = [.. file.Grids.Except(read)];
        if (others.Length == 0)
            return first;
        first = first.Noted($"Sheets not read: {FileCells.NamesOf(others)}.");
        var names = request.HeaderOf(read[0])!.Names;
        var alike = others.Where(sheet => request.HeaderOf(sheet)?.Names.SequenceEqual(names) == true);
        CellGrid[] missed = [.. alike.Where(sheet => !TotalsWords.NamesSummary(sheet.SheetName!))];
        string text =
            $"{file.Name}: left out {FileCells.NamesOf(missed)}, with the columns of the other sheets but hidden or "
            + "with no period in the name. Show or rename a sheet to include it, or read it alone with --sheet.";
        return missed.Length == 0 ? first : first.Warned(new(text));
    }
}
