using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Reshaping.Disclosures;

/// <summary>The backtesting table of a Pillar 3 report, EU CR9, in any language.</summary>
internal sealed class DisclosureTemplate : IReshape
{
    public void Apply(Draft draft)
    {
        bool isNamed = draft.Request.Options is { Obligors: not null } or { Pd: not null };
        if (isNamed || draft.Table.Header.Line == 0 || TemplateColumns.Find(draft) is not { } columns)
            return;

        DraftRow[] lines = [.. draft.Above, .. draft.Rows];
        List<TemplateBlock> all = TemplateBlock.Split(lines, columns);
        DraftRow[] ranges = [.. all.SelectMany(block => block.Rows)];
        if (IsPlainTable(draft, columns, ranges))
            return;

        List<TemplateBlock> blocks = all.FindAll(block => !TotalsWords.LabelsSum(block.Class));
        blocks = blocks.Count > 0 ? blocks : all;
        Read(draft, columns, blocks);

        var below = lines.Where(row => row.Line > ranges[0].Line);
        DraftRow[] counted = [.. below.Where(row => NumberText.IsNumber(row[columns.Obligors].Text))];
        var read = blocks.SelectMany(block => block.Rows);
        draft.NoteLeftOut("totals or obligors already in default", counted.Except(read));
        WarnOfUnreadRanges(draft, counted.Except(ranges), columns.Range);
    }

    /// <summary>Ranges that do not overlap, under plain names, are grades like any others.</summary>
    private static bool IsPlainTable(Draft draft, TemplateColumns columns, DraftRow[] ranges)
    {
        Role[] needed = [Role.Grade, Role.Obligors, Role.Defaults, Role.Pd];
        Interval[] intervals = [.. ranges.Select(row => columns.RangeOf(row)!.Value).Distinct()];
        bool overlap = intervals.Any(whole => intervals.Any(whole.Holds));
        return !overlap && needed.All(role => draft.FirmColumnsOf(role).Length > 0);
    }

    private static void Read(Draft draft, TemplateColumns columns, List<TemplateBlock> blocks)
    {
        var numbers = new CellNumbers(draft, blocks.SelectMany(block => block.Rows));
        List<(string Name, string[] Values)> labels = [];
        if (PeriodsOf(blocks) is { } periods)
            labels.Add((draft.Request.NameFor(Role.Period), periods));
        if (blocks.Exists(block => block.Class.Length > 0))
            labels.Add((draft.Request.NameFor(Role.Segment), [.. blocks.Select(block => block.Class)]));

        int[] read = [columns.Range, columns.Obligors, columns.Defaults, columns.Pd];
        List<DraftRow> rows = [];
        List<DraftRow> nested = [];
        List<DraftRow> empty = [];
        foreach (var (index, block) in blocks.Index())
        {
            List<DraftRow> finest = block.Finest(draft, numbers);
            var isEmpty = finest.ToLookup(row => numbers.Count(row[columns.Obligors]) == 0);
            Cell[] ofBlock = [.. labels.Select(label => new Cell(label.Values[index]))];
            rows.AddRange(isEmpty[false].Select(row => row with { Cells = [.. ofBlock, .. row.At(read)] }));
            nested.AddRange(block.Rows.Except(finest));
            empty.AddRange(isEmpty[true]);
        }

        string pd = columns.PdUnit == Figure.Percent ? "average PD (%)" : "average PD";
        string numbered = string.Join(", ", read.Select(column => Invariant($"{column + 1}")));
        draft.Replace(
            [.. labels.Select(label => label.Name), draft.Request.NameFor(Role.Grade), "obligors", "defaults", pd],
            rows,
            $"Read as the Pillar 3 template CR9, with PD range, obligors, defaults and PD in columns {numbered}."
        );
        draft.NoteLeftOut("ranges that overlap those read", nested);
        draft.NoteLeftOut("ranges without obligors", empty);
    }

    /// <summary>A year's title holds for the classes below it. One date for the whole table makes no period.</summary>
    private static string[]? PeriodsOf(List<TemplateBlock> blocks)
    {
        List<string> periods = [];
        foreach (TemplateBlock block in blocks)
        {
            if ((block.OwnPeriod ?? periods.LastOrDefault()) is not { } period)
                return null;
            periods.Add(period);
        }

        return periods.Distinct().Count() < 2 ? null : [.. periods];
    }

    private static void WarnOfUnreadRanges(Draft draft, IEnumerable<DraftRow> leftOut, int column)
    {
        if (leftOut.FirstOrDefault(row => MayBeRange(row[column].Text)) is not { } odd)
            return;
        string label = LabelText.Shown(odd[column].Text);
        string text = $"'{label}' is no PD range, so the row was left out. Write it as '0.15 to <0.25'.";
        draft.Doubt(draft.Table.Ask(Codes.Layout, text, odd.Line));
    }

    private static bool MayBeRange(string label)
    {
        bool isOtherwiseKnown =
            TemplateBlock.IsOfDefaulted(label) || TotalsWords.LabelsSum(label) || PeriodNames.Only(label) is not null;
        return label.Length > 2 && label.Any(char.IsAsciiDigit) && !isOtherwiseKnown;
    }
}
