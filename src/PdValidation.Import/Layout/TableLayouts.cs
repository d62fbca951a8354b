using PdValidation.Import.Cells;
using PdValidation.Import.Formats;
using PdValidation.Import.Layout.Parts;
using PdValidation.Import.Layout.Reshaping;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout;

/// <summary>Makes tidy tables of a file's cells.</summary>
internal static class TableLayouts
{
    /// <summary>One table, or one for each sheet where the sheets are parts of one book.</summary>
    public static IReadOnlyList<SourceTable> Read(SourceFile file, TableRequest request)
    {
        var ofFormat = new FormatRequest(request.Options, IsUsed, NamesIn);
        var cells = new FileCells(file.Name, FileFormats.Open(file, ofFormat, request.Cancellation));
        return SheetsAsParts.Read(cells, request, TableOf) ?? [TableOf(cells.Choose(request))];

        SourceTable TableOf(CellGrid grid)
        {
            SourceTable table = NamedByFormat(grid) ?? Numbered(grid, request) ?? BelowHeader(grid, request);
            return request.IsBook ? Reshapes.Apply(table, grid, request) : table;
        }

        bool IsUsed(string name) => request.IsColumnName(name) || request.RoleOf(name) == Role.DefaultRate;

        IReadOnlyList<string>? NamesIn(IReadOnlyList<Row> rows) => Header.Find(rows, request.IsColumnName)?.Names;
    }

    /// <summary>A table whose format names the columns, so that every row is data; null for any other.</summary>
    private static SourceTable? NamedByFormat(CellGrid grid)
    {
        if (grid.ColumnNames is not { } names)
            return null;
        RowSource rows = grid.RowsBelow(0, fillsDown: _ => false);
        return new(grid.Name, new Header(names, 0), rows) { Format = $"{grid.Description}." };
    }

    /// <summary>A table that the user says has no header; null for any other.</summary>
    private static SourceTable? Numbered(CellGrid grid, TableRequest request)
    {
        if (!request.Options.NoHeader)
            return null;
        Row[] filled = [.. grid.Top.Where(row => !row.IsBlank)];
        Row first = filled.FirstOrDefault() ?? throw new InvalidInputException(grid.WhyBlank);

        // The flags of the main file hold for a baseline too, which may well have a header.
        bool hasNames = first.Texts().Count(name => request.FitOf(name).Certainty == Certainty.Sure) >= 2;
        if (hasNames && request.IsCompanion)
            return null;

        // The commonest number of fields counts, so that an odd row is the one that is reported.
        int width = filled.CountBy(row => row.Count).MaxBy(same => same.Value).Key;
        string[] numbers = [.. Enumerable.Range(1, width).Select(number => Invariant($"{number}"))];
        RowSource rows = grid.RowsBelow(first.Line - 1, fillsDown: column => !request.IsSummed(numbers[column]));
        return new(grid.Name, new Header(numbers, 0), rows)
        {
            Format = $"{grid.Description}, with no header: the columns go by their numbers.",
            Delimiter = grid.Delimiter,
        };
    }

    /// <summary>The usual table: any titles, one or two rows of names, perhaps a row of units, and the data.</summary>
    private static SourceTable BelowHeader(CellGrid grid, TableRequest request)
    {
        Header header = request.HeaderOf(grid) ?? throw new InvalidInputException(grid.WhyBlank);
        bool hasRowNames = request.IsBook && RowNames.Precede(header, grid, request);
        if (hasRowNames)
            header = header with { Names = ["", .. header.Names], Units = header.Units?.Prepend("").ToArray() };
        else if (request.IsBook)
            header = new TwoRowHeaders(request).Join(header, grid.Top);

        string rowWord = SourceTable.RowWordFor(grid.Delimiter);
        string place = header.Tiers is null
            ? Invariant($"{rowWord} {header.Line}")
            : Invariant($"{rowWord}s {header.Line} to {header.LastLine}");
        string rowNames = hasRowNames ? " Each row opens with its own name, for which the header has no field." : "";
        return new(grid.Name, header, grid.RowsBelow(header.LastLine, IsLabel))
        {
            Format = $"{grid.Description}, with the header on {place}.{rowNames}",
            Delimiter = grid.Delimiter,
        };

        // A label merged down over several rows, as a year often is, holds for them all. A count or an amount would be
        // counted again on each.
        bool IsLabel(int column)
        {
            if (header.Tiers?.ElementAtOrDefault(column) is { } tiers)
                return !request.IsSummed(tiers.Upper) && !request.IsSummed(tiers.Lower);
            return column < header.Names.Count && !request.IsSummed(header.Names[column]);
        }
    }
}
