using PdValidation.Assessment;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Word;

/// <summary>Gives a table the form of Word's, with its caption above and its notes beneath.</summary>
internal sealed class TableWriter(Flow flow, Table table)
{
    private const int MostRowsKeptTogether = 16;
    private const int MostProseRowsKeptTogether = 4;

    /// <summary>A row with more characters in a cell may break across pages.</summary>
    private const int LongestUnbrokenCell = 600;

    private readonly List<string> footnotes = table.Footnotes();

    private bool HasMarks => table.HasFlaggedNumbers || footnotes.Count > 0 || table.Omissions.Count > 0;

    public void Write(Anchor anchor)
    {
        References.Caption(flow, anchor, table.Title);
        var widths = new ColumnWidths(table);
        var parts = widths.Parts();
        bool hasNotes = HasMarks || table.Caption is { Length: > 0 };
        foreach (int[] columns in parts)
        {
            if (columns != parts[0])
                Continued(anchor);
            Write(
                table.Keeping(columns.Contains, []),
                widths.Of(columns),
                !widths.BreaksWords,
                hasNotes && columns == parts[^1]
            );
        }

        if (table.Caption is { Length: > 0 } caption)
        {
            using var note = flow.Paragraph(Style.Note, HasMarks ? Paging.WithNext : Paging.Free);
            flow.Prose(caption);
        }

        if (HasMarks)
            Notes();
    }

    private static (Style Heading, Style Body) StylesOf(Table part, int column) =>
        part.KindOf(column) == CellKind.Number ? (Style.TableNumberHeading, Style.TableNumber)
        : ColumnWidths.FollowsNumbers(part, column) ? (Style.TableHeadingApart, Style.TableTextApart)
        : (Style.TableHeading, Style.TableText);

    private void Continued(Anchor anchor)
    {
        using var paragraph = flow.Paragraph(Style.TableContinued);
        References.Name(flow, anchor);
        flow.Run(", continued");
    }

    private void Write(Table part, int[] widths, bool fitsText, bool notesFollow)
    {
        using var frame = new TableFrame(
            flow,
            Style.ReportTable,
            widths,
            part.Rows is [.., { IsTotal: true }],
            fitsText
        );
        var styles = part.Headings.Select((_, column) => StylesOf(part, column)).ToArray();
        Groups(frame, part.Headings);
        using (frame.Row(isHeader: true))
        {
            foreach (var (column, heading) in part.Headings.Index())
            {
                using var cell = frame.Cell();
                flow.Paragraph(styles[column].Heading, heading.Text);
            }
        }

        bool hasProse = part.Cells.Any(cell => cell.Kind == CellKind.Prose);
        bool isShort = part.Rows.Count <= (hasProse ? MostProseRowsKeptTogether : MostRowsKeptTogether);
        int last = part.Rows.Count - 1;
        foreach (var (i, row) in part.Rows.Index())
        {
            // A long table leaves no single row on a page, and no table is parted from its notes.
            bool staysWithNext = i == last ? notesFollow : isShort || i == 0 || i == last - 1;
            using var line = frame.Row(mayBreak: row.Cells.Any(cell => cell?.Words?.Length > LongestUnbrokenCell));
            foreach (var (column, cell) in row.Cells.Index())
            {
                using var box = frame.Cell();
                using var paragraph = flow.Paragraph(
                    styles[column].Body,
                    staysWithNext ? Paging.WithNext : Paging.Free
                );
                if (cell is not null)
                    Write(cell, row.IsTotal);
            }
        }
    }

    private void Groups(TableFrame frame, IReadOnlyList<Heading> headings)
    {
        if (headings.All(heading => heading.Group is null))
            return;
        using var row = frame.Row(isHeader: true);
        foreach (var (group, span) in Heading.Groups(headings))
        {
            using var cell = frame.Cell(span);
            flow.Paragraph(group is null ? Style.TableHeading : Style.TableGroupHeading, group ?? "");
        }
    }

    private void Write(Cell cell, bool isTotal)
    {
        if (cell is { Kind: CellKind.Light, Light: { } light })
            Lights.Write(flow, light, Phrase.Capitalised(cell.Text), isQuiet: cell.IsQuiet || !cell.IsFlagged);
        else if (cell is { IsFlagged: true, Light: { } flag })
            Lights.Write(flow, flag, cell.Typeset, cell.IsQuiet);
        else if (cell.Address is { } address)
            flow.Field($"HYPERLINK \"{address}\"", cell.Text);
        else if (cell.Kind == CellKind.Code)
            flow.Run(cell.Text, Style.Code);
        else if (cell.Kind == CellKind.Prose)
            flow.Prose(cell.Text);
        else
            flow.Run(cell.Typeset, isTotal ? Style.Strong : null);

        if (cell.Footnote is { } footnote)
            flow.Run(Table.FootnoteMark(footnotes.IndexOf(footnote)), Style.NoteMark);
        if (cell.Earlier.Count > 0)
            flow.LineBreak();
        foreach (var earlier in cell.Earlier)
            Lights.Mark(flow, earlier);
    }

    private void Notes()
    {
        using var paragraph = flow.Paragraph(Style.Note);
        if (table.HasFlaggedNumbers)
        {
            Lights.Write(flow, Light.Amber, "Amber", table.AreFlagsQuiet);
            flow.Run(" or ");
            Lights.Write(flow, Light.Red, "red", table.AreFlagsQuiet);
            flow.Run($" {table.MeaningOfFlags} ");
        }

        foreach (var (i, footnote) in footnotes.Index())
        {
            flow.Run(Table.FootnoteMark(i), Style.NoteMark);
            flow.Run("\u00A0");
            flow.Prose(footnote);
            flow.Run(" ");
        }

        if (table.Omissions.Count > 0)
            flow.Prose(string.Join(' ', table.Omissions));
    }
}
