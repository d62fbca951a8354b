using PdValidation.Import.Cells;
using PdValidation.Import.Layout.Parts;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>
/// Tables one below another, each under a title that gives its period, its segment or what it counts. The header may be
/// repeated or not.
/// </summary>
internal sealed class StackedBlocks : IReshape
{
    public void Apply(Draft draft)
    {
        if (draft.Table.Header.Line == 0 || draft.IsReshaped || draft.Names.Count(name => name.Length > 0) < 2)
            return;
        var openings = draft.Table.Sample.Where(MayOpenBlock).Select(DraftRow.Of);
        if (!openings.Any(row => IsTitle(draft, row) || CornerOf(draft, row) is not null))
            return;
        if (draft.IsLong && !HasDatedTitles(draft, openings))
            return;

        List<Block> all = Split(draft);
        List<Block> blocks = all.FindAll(block => !block.IsTotal);
        if (all.Count < 2 || blocks.Count == 0 || !AreTables(blocks) || Columns(draft, blocks) is not { } added)
            return;

        string[] names = [.. draft.Names];
        if (all.Exists(block => block.Corner is not null))
            names[0] = "";
        var tiers = draft.Tiers;
        draft.Replace(
            [.. names, .. added.Select(column => column.Name)],
            blocks.SelectMany(
                (block, index) => block.Rows.Select(row => Extend(row, added.Select(column => column.Values[index])))
            ),
            $"Joined the blocks {LabelText.Listed(blocks.Select(block => block.Titles.LastOrDefault() ?? ""))}."
        );
        draft.Tiers = tiers;
        draft.NoteLeftOut("a block of totals", all.Except(blocks).SelectMany(block => block.Rows));

        DraftRow Extend(DraftRow row, IEnumerable<string> values)
        {
            if (row.IsRemark || row.Cells.Length < draft.Table.Header.Width)
                return row;
            var own = row.At(Enumerable.Range(0, names.Length));
            return row with
            {
                Cells = [.. own, .. values.Select(value => new Cell(value)), .. row.Cells.Skip(names.Length)],
            };
        }
    }

    /// <summary>A look at the bytes spares the decoding of every loan in the sample.</summary>
    private static bool MayOpenBlock(Row row)
    {
        int filled = 0;
        int numeric = 0;
        for (int cell = 0; cell < row.Count; cell++)
        {
            filled += row[cell].IsEmpty ? 0 : 1;
            numeric += cell > 0 && row[cell] is [>= (byte)'0' and <= (byte)'9', ..] ? 1 : 0;
        }

        return filled <= 2 || (numeric == 0 && row[0].ContainsAnyInRange((byte)'0', (byte)'9'));
    }

    private static bool HasDatedTitles(Draft draft, IEnumerable<DraftRow> openings) =>
        draft.Titles.Append(string.Join(' ', draft.Head[0].Filled)).Any(title => PeriodNames.Only(title) is not null)
        && !draft.Has(Role.Period)
        && openings.Any(row => IsTitle(draft, row) && PeriodNames.Only(TitleOf(row)) is not null);

    private static bool IsTitle(Draft draft, DraftRow row) =>
        !row.IsRemark
        && !draft.RepeatsHeader(row)
        && row.Filled switch
        {
            [_] => true,
            [var name, _] => draft.Request.FirmRoleOf(name) is Role.Period or Role.Segment,
            _ => false,
        };

    private static string TitleOf(DraftRow row) => row.Filled[^1];

    /// <summary>The title in the first cell of a header that is otherwise the same.</summary>
    private static string? CornerOf(Draft draft, DraftRow row)
    {
        string[] names = [.. draft.Table.Header.Names.Skip(1)];
        bool isHeader =
            row.At(draft.Columns.Skip(1)).Select(cell => cell.Text).SequenceEqual(names)
            && !names.Any(NumberText.IsNumber);
        return isHeader && !draft.RepeatsHeader(row) ? row[0].Text : null;
    }

    /// <summary>Where each column stands in a header that has the same names in another order.</summary>
    private static int[]? OrderIn(Draft draft, DraftRow row)
    {
        string[] names = [.. draft.Table.Header.Names];
        bool hasSameNames = row
            .Filled.Order(StringComparer.Ordinal)
            .SequenceEqual(names.Except([""]).Order(StringComparer.Ordinal));
        if (!hasSameNames)
            return null;
        return Array.ConvertAll(names, name =>
            name.Length == 0 ? row.Cells.Length : Array.FindIndex(row.Cells, cell => cell.Text == name)
        );
    }

    private static List<Block> Split(Draft draft)
    {
        List<Block> blocks = [new([.. draft.Titles]) { HasHeader = true }];
        int[]? order = null;
        foreach (DraftRow row in draft.Rows)
        {
            bool isRepeat = draft.RepeatsHeader(row);
            string? corner = CornerOf(draft, row);
            int[]? newOrder = isRepeat ? null : OrderIn(draft, row);
            bool isHeader = isRepeat || corner is not null || newOrder is not null;
            bool isTitle = !isHeader && IsTitle(draft, row);
            if ((isHeader || isTitle) && blocks[^1].HasData)
                blocks.Add(new([]));

            Block block = blocks[^1];
            if (isTitle)
            {
                block.Titles.Add(TitleOf(row));
                block.TitleRows.Add(row);
            }
            else if (isHeader)
            {
                (block.HasHeader, block.Corner, order) = (true, corner ?? block.Corner, newOrder);
            }
            else
            {
                block.Rows.Add(order is null || row.IsRemark ? row : row with { Cells = [.. row.At(order)] });
            }
        }

        // What stands below the last table is no title, and is left to the rules for rows.
        if (blocks is [.., var previous, { HasData: false } last])
        {
            previous.Rows.AddRange(last.TitleRows.Concat(last.Rows));
            blocks.Remove(last);
        }

        if (blocks.Exists(block => block.Corner is not null))
            blocks[0].Corner = draft.Names[0];
        foreach (Block block in blocks.Where(block => block.Corner is not null))
            block.Titles.Add(block.Corner!);
        return blocks;
    }

    /// <summary>
    /// A lone label may as well be an empty grade or a row cut short. It is a title if a header follows, if it is a
    /// period, or if the first table has such a title too and the same grades come again.
    /// </summary>
    private static bool AreTables(List<Block> blocks)
    {
        var firstLabels = blocks[0].Rows.Select(row => row.Filled[0]).ToHashSet();
        return blocks
            .Skip(1)
            .All(block => IsTable(block) && block.TitleRows.All(title => !firstLabels.Contains(TitleOf(title))));

        bool IsTable(Block block) =>
            block.HasHeader
            || block.Titles.Any(title => PeriodNames.Only(title) is not null)
            || (blocks[0].TitleRows.Count > 0 && block.Rows.Exists(row => firstLabels.Contains(row.Filled[0])));
    }

    /// <summary>The columns that the titles give; null where they cannot tell the blocks apart.</summary>
    private static List<(string Name, string[] Values)>? Columns(Draft draft, List<Block> blocks)
    {
        TableRequest request = draft.Request;
        string[] nearest = [.. blocks.Select(block => block.Titles.LastOrDefault() ?? "")];
        if (nearest.All(title => Measures.Is(title, request)) && nearest.Distinct().Count() == nearest.Length)
            return [("measure", nearest)];

        if (PartLabel.Of([.. blocks.Select(block => block.Titles.ToArray())], request.Options.Parts) is not { } labels)
            return null;

        // A title may only repeat what a column says.
        Role[] added = [.. labels[0].Roles.Where(role => !draft.Has(role))];
        if (added.Length == 0 && !blocks.TrueForAll(block => block.HasHeader))
            return null;
        if (added.Contains(Role.Segment))
            draft.Warn(PartLabel.DoubtAbout(labels, draft.Table.Name, "blocks", request.Options));
        return [.. added.Select(role => (request.NameFor(role), Array.ConvertAll(labels, label => label[role]!)))];
    }

    private sealed record Block(List<string> Titles)
    {
        public List<DraftRow> TitleRows { get; } = [];

        public List<DraftRow> Rows { get; } = [];

        public bool HasHeader { get; set; }

        public string? Corner { get; set; }

        public bool HasData => Rows.Exists(row => !row.IsRemark);

        /// <summary>"Total portfolio 2021" is a year like the others, but "Total" is their sum.</summary>
        public bool IsTotal =>
            Titles is [.., var title]
            && TotalsWords.LabelsSum(title)
            && PeriodNames.Only(title) is null
            && !ColumnName.Of(title).IsOfObligors;
    }
}
