using PdValidation.Import.Cells;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Rows;

/// <summary>
/// Blocks are recognised from the top of a file. The title of one that starts further down must be neither passed over
/// nor offered for skipping, since that would pool its period or sample with the first.
/// </summary>
internal sealed class LaterTitles(MappedTable mapped)
{
    private readonly List<(long Line, string Text)> captions = [];
    private long lastHeader;

    /// <summary>Takes a repeated header, or a lone text that passes for a remark.</summary>
    public void Add(Row row, bool isHeader)
    {
        if (isHeader)
            lastHeader = Math.Max(lastHeader, row.Line);
        else if (TitleIn(row) is { } title)
            captions.Add((row.Line, title));
    }

    public void Merge(LaterTitles other)
    {
        captions.AddRange(other.captions);
        lastHeader = Math.Max(lastHeader, other.lastHeader);
    }

    /// <summary>For a bad row. A bare number may as well be a row that was cut short after its id.</summary>
    public void RefuseIfTitle(Row row)
    {
        if (TitleIn(row) is { } title && !(NumberText.IsNumber(title) && mapped.Has(Role.Id)))
            throw Refusal(row.Line, title);
    }

    /// <summary>For a bad row, even where those are skipped: all rows below such a header would be misread.</summary>
    public void RefuseIfOtherHeader(Row row)
    {
        var names = mapped.Table.Header.Names.Where(name => name.Length > 0 && !NumberText.IsNumber(name)).ToArray();
        string[] texts = row.Texts();
        bool IsMoved(string text, int cell) =>
            names.Contains(text, StringComparer.OrdinalIgnoreCase)
            && !text.Equals(mapped.Table.Header.Names.ElementAtOrDefault(cell), StringComparison.OrdinalIgnoreCase);
        if (texts.Where(IsMoved).Distinct().Count() < 2)
            return;
        const string Text = "this is a header with the columns in other places. Give each table a file of its own.";
        throw new InvalidInputException(mapped.Table.Ask(Codes.Layout, Text, row.Line));
    }

    /// <summary>A remark is a title if a header follows, unless it comes again, as the heading of each page does.</summary>
    public void Close()
    {
        var unique = captions.GroupBy(caption => caption.Text).Where(same => same.Count() == 1).Select(s => s.First());
        if (unique.Where(caption => caption.Line < lastHeader).Order().ToArray() is [var (line, title), ..])
            throw Refusal(line, title);
    }

    private string? TitleIn(Row row)
    {
        if (row.Texts().Where(text => text.Length > 0).ToArray() is not [var lone])
            return null;
        bool namesPeriod = !mapped.Has(Role.Period) && mapped.Options.Period is null && PeriodNames.Only(lone) is not null;
        return namesPeriod || ColumnName.Of(lone).IsOfSample ? lone : null;
    }

    private InvalidInputException Refusal(long line, string title)
    {
        string text =
            $"'{LabelText.Shown(title)}' seems to be the title of another table. Put it in a column of periods or "
            + "segments, or give each table a file of its own. To pool the tables, delete the line.";
        return new(mapped.Table.Ask(Codes.Layout, text, line));
    }
}
