using PdValidation.Assessment;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Html;

/// <summary>Gives a table the form of HTML, with its notes beneath.</summary>
internal sealed class TableWriter(Markup html, Table table)
{
    /// <summary>More than this would not fit across A4, so the rest go into a second table.</summary>
    private const int MostColumns = 13;

    private const int MostRowsKeptTogether = 36;

    private readonly List<string> footnotes = table.Footnotes();

    public void Write(Anchor anchor)
    {
        bool isShort =
            table.Rows.Count <= (table.Cells.Any(cell => cell.Kind == CellKind.Prose) ? 6 : MostRowsKeptTogether);
        html.Add(
            $"<figure id=\"{anchor.Id}\" "
                + $"class=\"table{(isShort ? " short" : "")}\"><figcaption><span>{anchor.Name}</span> "
                + $"{table.Title}</figcaption>\n"
        );
        int keys = table.KeyColumns;
        for (int first = keys; first == keys || first < table.Headings.Count; first += MostColumns - keys)
        {
            Write(
                table.Keeping(column => column < keys || (column >= first && column < first + MostColumns - keys), [])
            );
        }

        Notes();
        html.Add($"</figure>\n");
    }

    private static string Style(CellKind kind) =>
        kind == CellKind.Number ? "n"
        : kind == CellKind.Prose ? "p"
        : "t";

    private void Write(Table part)
    {
        var headings = part.Headings;
        string layout =
            headings.Count > 11 ? "dense"
            : part.Cells.All(c => c.Kind == CellKind.Prose) ? "even"
            : headings.Count < 6 && part.Cells.All(c => c.Kind is not (CellKind.Prose or CellKind.Code)) ? "slim"
            : "plain";
        html.Add($"<div class=\"scroll\"><table class=\"{layout}\"><thead>");
        if (headings.Any(h => h.Group is not null))
        {
            html.Add($"<tr class=\"groups\">");
            foreach (var (group, span) in Heading.Groups(headings))
            {
                _ = group is null
                    ? html.Add($"<td colspan=\"{span}\"></td>")
                    : html.Add($"<th colspan=\"{span}\"><span>{group}</span></th>");
            }

            html.Add($"</tr>");
        }

        html.Add($"<tr>");
        for (int i = 0; i < headings.Count; i++)
            html.Add($"<th scope=\"col\" class=\"{Style(part.KindOf(i))}\">{Phrases.Label(headings[i].Text)}</th>");
        html.Add($"</tr></thead><tbody>\n");
        foreach (var row in part.Rows)
        {
            _ = row.IsTotal ? html.Add($"<tr class=\"total\">") : html.Add($"<tr>");
            foreach (var cell in row.Cells)
                Write(cell);
            html.Add($"</tr>\n");
        }

        html.Add($"</tbody></table></div>");
    }

    private void Write(Cell? cell)
    {
        // Most cells are numbers, so they are the ones that go without a class.
        _ = cell is null or { Kind: CellKind.Number }
            ? html.Add($"<td>")
            : html.Add($"<td class=\"{Style(cell.Kind)}\">");
        if (cell is not null)
        {
            Content(cell);
            if (cell.Footnote is { } footnote)
                html.Add($"<sup title=\"{footnote}\">{Table.FootnoteMark(footnotes.IndexOf(footnote))}</sup>");
            if (cell.Earlier.Count > 0)
                Trend(cell.Earlier);
        }

        html.Add($"</td>");
    }

    private void Trend(IReadOnlyList<Light> earlier)
    {
        string words = $"Before: {string.Join(", ", earlier.Select(Phrase.Name))}";
        html.Add($"<span class=\"trend\" role=\"img\" title=\"{words}\" aria-label=\"{words}\">");
        foreach (var light in earlier)
            html.Add($"<i class=\"quiet is-{Phrase.Name(light)}\"></i>");
        html.Add($"</span>");
    }

    private void Content(Cell cell)
    {
        if (cell.Kind == CellKind.Light && cell.Light is { } light)
        {
            _ = cell.IsQuiet
                ? html.Add($"<span class=\"quiet is-{Phrase.Name(light)}\">{Phrase.Capitalised(cell.Text)}</span>")
                : html.Add($"{Phrases.Badge(light, cell.Text)}");
        }
        else if (cell.IsFlagged && cell.Light is { } flag)
        {
            html.Add(
                $"<span class=\"{(cell.IsQuiet ? "quiet" : "flag")} is-{Phrase.Name(flag)}\" "
                    + $"title=\"{Phrase.Name(flag)}\">{cell.Typeset}</span>"
            );
        }
        else if (cell.Address is { } address)
        {
            html.Add($"<a href=\"{address}\">{Phrases.Label(cell.Text)}</a>");
        }
        else if (cell.Kind == CellKind.Code)
        {
            html.Add($"<code>{cell.Text}</code>");
        }
        else if (cell.Kind == CellKind.Number)
        {
            html.Add($"{cell.Typeset}");
        }
        else
        {
            html.Add($"{(cell.Kind == CellKind.Prose ? Phrases.Prose(cell.Text) : Phrases.Label(cell.Text))}");
        }
    }

    private void Notes()
    {
        var notes = new Markup();
        if (table.HasFlaggedNumbers)
        {
            string style = table.AreFlagsQuiet ? "quiet" : "flag";
            notes.Add(
                $"<span class=\"{style} is-amber\">Amber</span> or <span class=\"{style} is-red\">red</span> "
                    + $"{table.MeaningOfFlags} "
            );
        }

        for (int i = 0; i < footnotes.Count; i++)
            notes.Add($"<sup>{Table.FootnoteMark(i)}</sup>&nbsp;{footnotes[i]} ");
        foreach (string omission in table.Omissions)
            notes.Add($"{Phrases.Prose(omission)} ");
        if (table.Caption is { Length: > 0 } caption)
            html.Add($"<p class=\"note\">{Phrases.Prose(caption)}</p>");
        if (!notes.IsEmpty)
            html.Add($"<p class=\"note\">{notes}</p>");
    }
}
