using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout;

/// <summary>A table that the user says has no header. Its columns go by their numbers.</summary>
internal sealed class NoHeaderLayout : ITableLayout
{
    public SourceTable? Read(CellGrid grid, TableRequest request)
    {
        if (!request.Options.NoHeader)
            return null;

        Row first = grid.Top.FirstOrDefault(row => !row.IsBlank) ?? throw new InvalidInputException(grid.WhyBlank);

        // The flags of the main file hold for a baseline too, which may well have a header.
        bool hasNames = first.Texts().Count(name => request.FitOf(name).Certainty == Certainty.Sure) >= 2;
        if (hasNames && request.IsCompanion)
            return null;

        string[] numbers = [.. Enumerable.Range(1, WidthOf(grid)).Select(number => Invariant($"{number}"))];
        return new(
            grid.Name,
            new Header(numbers, 0),
            grid.RowsBelow(first.Line - 1, column => !TableRequest.IsSummed(numbers[column]))
        )
        {
            Format = $"{grid.Description}, with no header: the columns go by their numbers.",
            Delimiter = grid.Delimiter,
        };
    }

    /// <summary>The commonest number of fields, so that an odd row is the one that is reported.</summary>
    private static int WidthOf(CellGrid grid) =>
        grid.Top.Where(row => !row.IsBlank).CountBy(row => row.Count).MaxBy(width => width.Value).Key;
}
