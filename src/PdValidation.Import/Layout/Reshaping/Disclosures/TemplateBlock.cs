using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping.Disclosures;

/// <summary>The ranges of one exposure class in the template CR9.</summary>
/// <param name="titles">The texts above it, with the nearest last.</param>
/// <param name="columns">Of the template.</param>
internal sealed class TemplateBlock(string[] titles, TemplateColumns columns)
{
    public List<DraftRow> Rows { get; } = [];

    /// <summary>It stands beside any one of the ranges, or above them. Empty where there is none.</summary>
    public string Class
    {
        get
        {
            var leftColumns = Enumerable.Range(0, columns.Range).Reverse();
            var beside = leftColumns.SelectMany(column => Rows.Select(row => row[column].Text));
            var above = titles.Reverse().Where(title => !title.Contains("CR9", StringComparison.OrdinalIgnoreCase));
            var undated = beside.Concat(above).Select(text => PeriodNames.Only(text)?.Rest ?? text);
            return undated.FirstOrDefault(text => text.Count(char.IsLetter) > 1) ?? "";
        }
    }

    /// <summary>The period that is written above it or beside its first range.</summary>
    public string? OwnPeriod
    {
        get
        {
            var beside = Rows[0].Cells.Take(columns.Range).Select(cell => cell.Text);
            return titles.Concat(beside).Select(PeriodNames.Only).LastOrDefault(found => found is not null)?.Label;
        }
    }

    /// <summary>A block ends where the ranges start again.</summary>
    public static List<TemplateBlock> Split(DraftRow[] lines, TemplateColumns columns)
    {
        List<TemplateBlock> blocks = [];
        List<string> titles = [];
        foreach (DraftRow row in lines)
        {
            if (columns.RangeOf(row) is not { } range)
            {
                // A text that starts further right heads a column of figures.
                bool startsAtLeft = row.Cells.Take(columns.Range + 1).Any(cell => !cell.IsEmpty);
                if (startsAtLeft && row.Filled.Length <= 2 && !row.IsRemark && !row.Filled.Any(IsOfDefaulted))
                    titles.Add(row.Filled[^1]);
                continue;
            }

            if (blocks.Count == 0 || !blocks[^1].GoesOnWith(range))
                blocks.Add(new([.. titles], columns));
            blocks[^1].Rows.Add(row);
            titles.Clear();
        }

        return blocks;
    }

    /// <summary>Whether a label is that of the row "100.00 (Default)".</summary>
    public static bool IsOfDefaulted(string label) => label.StartsWith("100", StringComparison.Ordinal);

    /// <summary>The ranges that do not overlap: the parts of a range stand for it where they add up to it.</summary>
    public List<DraftRow> Finest(Draft draft, CellNumbers numbers)
    {
        List<DraftRow> finest = [.. Rows];
        foreach (DraftRow whole in Rows)
        {
            List<DraftRow> parts = finest.FindAll(row => RangeOf(whole).Holds(RangeOf(row)));
            if (parts.Count == 0)
                continue;
            bool isHeading = CellNumbers.IsNothing(whole[columns.Obligors]);
            if (isHeading || (AddsUp(columns.Obligors) && AddsUp(columns.Defaults)))
            {
                finest.Remove(whole);
                continue;
            }

            finest.RemoveAll(parts.Contains);
            string problem =
                $"the parts of the range '{whole[columns.Range].Text}' do not add up to it, so the range was read "
                + "and its parts were left out. Check them against the report.";
            if (parts.Exists(row => numbers.Count(row[columns.Obligors]) != 0))
                draft.Warn(new(draft.Table.PlaceOf(whole.Line) + problem));

            bool AddsUp(int column) => parts.Sum(row => numbers.Count(row[column])) == numbers.Count(whole[column]);
        }

        return finest;
    }

    private Interval RangeOf(DraftRow row) => columns.RangeOf(row)!.Value;

    private bool GoesOnWith(Interval range) =>
        range.Upper > RangeOf(Rows[^1]).Lower && !Rows.Exists(row => RangeOf(row) == range);
}
