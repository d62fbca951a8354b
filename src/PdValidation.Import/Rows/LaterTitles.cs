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

    /// <summary>Takes a row that passes for a remark.</summary>
    public void Add(Row row)
    {
        if (TitleIn(row) is { } title)
            captions.Add((row.Line, title));
    }

    public void Merge(LaterTitles other) => captions.AddRange(other.captions);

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

    /// <summary>A remark is a title if data follow, unless it comes again, as the heading of each page does.</summary>
    /// <param name="rows">Of data. Some lie below any line whose number is no higher.</param>
    public void Close(long rows)
    {
        var unique = captions.GroupBy(caption => caption.Text).Where(same => same.Count() == 1).Select(s => s.First());
        if (unique.Where(caption => caption.Line <= rows).Order().ToArray() is [var (line, title), ..])
            throw Refusal(line, title);
    }

    /// <summary>"Cohort 2023" and "Sample: OOT" are titles, but "Generated on 2024-01-05" is none.</summary>
    private string? TitleIn(Row row)
    {
        const int MostWords = 5;
        const Term OfPeriods = Term.Period | Term.Date | Term.Reference | Term.Filler | Term.Grade | Term.Segment;
        if (row.Texts().Where(text => text.Length > 0).ToArray() is not [var lone])
            return null;
        ColumnName name = ColumnName.Of(lone.TrimStart('#'));
        Term[] terms = Lexicon.Read(name.Words.Where(word => !word.Any(char.IsAsciiDigit)));
        bool lacksPeriods = !mapped.Has(Role.Period) && mapped.Options.Period is null;
        bool namesPeriod = PeriodNames.Only(lone) is not null && terms.All(term => (term & OfPeriods) != Term.None);
        return (lacksPeriods && namesPeriod) || (name.IsOfSample && name.Words.Length <= MostWords) ? lone : null;
    }

    private InvalidInputException Refusal(long line, string title)
    {
        string text =
            $"'{LabelText.Shown(title)}' seems to be the title of another table. Put it in a column of periods or "
            + "segments, or give each table a file of its own. To pool the tables, delete the line.";
        return new(mapped.Table.Ask(Codes.Layout, text, line));
    }
}
