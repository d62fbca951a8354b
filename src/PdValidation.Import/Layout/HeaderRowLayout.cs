using PdValidation.Import.Cells;

namespace PdValidation.Import.Layout;

/// <summary>The usual table: any titles, one or two rows of names, perhaps a row of units, and then the data.</summary>
internal sealed class HeaderRowLayout : ITableLayout
{
    public SourceTable Read(CellGrid grid, TableRequest request)
    {
        Header header = Header.Find(grid.Top, request.IsColumnName) ?? throw new InvalidInputException(grid.WhyBlank);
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
                return !TableRequest.IsSummed(tiers.Upper) && !TableRequest.IsSummed(tiers.Lower);
            return column < header.Names.Count && !TableRequest.IsSummed(header.Names[column]);
        }
    }
}
