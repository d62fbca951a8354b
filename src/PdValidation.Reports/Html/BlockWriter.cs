using PdValidation.Reports.Chapters;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Html;

/// <summary>Gives chapters the form of HTML.</summary>
internal sealed class BlockWriter(Markup html, Evidence evidence)
{
    private readonly SummaryWriter summary = new(html, evidence);

    public void Write(Chapter chapter)
    {
        var badge = chapter.Light is { } light ? Phrases.Badge(light) : new();
        html.Add($"<section id=\"{chapter.Id}\" class=\"chapter\"><div class=\"opening\">");
        html.Add($"<h2>{chapter.Title} {badge}</h2>\n");

        // What introduces a chapter stays on one printed page with its heading.
        Block[] opening = [.. chapter.Blocks.TakeWhile(block => block is Paragraph or OwnWords or Tiles)];
        Write(opening);
        html.Add($"</div>");
        Write(chapter.Blocks.Skip(opening.Length));
        html.Add($"</section>\n");
    }

    public void Write(IEnumerable<Block> blocks)
    {
        bool paired = false;
        foreach (var block in blocks)
        {
            bool isHalf = block is Chart { IsHalf: true };
            if (isHalf && !paired)
                html.Add($"<div class=\"pair\">");
            else if (paired && !isHalf)
                html.Add($"</div>");
            paired = isHalf;
            Write(block);
        }

        if (paired)
            html.Add($"</div>");
    }

    private void Write(Block block)
    {
        switch (block)
        {
            case Paragraph { Role: ParagraphRole.Code } command:
                html.Add($"<pre>{command.Text}</pre>\n");
                break;
            case Paragraph { Role: not ParagraphRole.Body } styled:
                html.Add(
                    $"<p class=\"{styled.Role.ToString().ToLowerInvariant()}\">{Phrases.Prose(styled.Text)}</p>\n"
                );
                break;
            case Subheading { IsMajor: true } major:
                html.Add($"<h2>{major.Text}</h2>\n");
                break;
            case Verdicts verdicts:
                summary.Write(verdicts);
                break;
            case FindingCards findings:
                summary.Write(findings);
                break;
            case Bullets remarks:
                summary.Write(remarks);
                break;
            case OwnWords words:
                summary.Write(words);
                break;
            case Facts facts:
                summary.Write(facts);
                break;
            case SignOff signOff:
                summary.Write(signOff);
                break;
            case Paragraph paragraph:
                html.Add($"<p>{Phrases.Prose(paragraph.Text)}</p>\n");
                break;
            case Subheading heading:
                html.Add($"<h3>{heading.Text}</h3>\n");
                break;
            case Tiles tiles:
                html.Add($"<dl class=\"tiles\">");
                foreach (var fact in tiles.Facts)
                    html.Add($"<div><dt>{fact.Label}</dt><dd>{fact.Value.Text}</dd></div>");
                html.Add($"</dl>\n");
                break;
            case Fold fold:
                html.Add($"<details><summary>{fold.Summary}</summary>\n");
                Write(fold.Blocks);
                html.Add($"</details>\n");
                break;
            case Table table:
                new TableWriter(html, table).Write(evidence.Of(table));
                break;
            case Chart chart:
                Draw(chart, evidence.Of(chart));
                break;
            default:
                throw new ArgumentException($"A {block.GetType().Name} has no form in HTML.", nameof(block));
        }
    }

    private void Draw(Chart chart, Anchor anchor)
    {
        html.Add(
            $"<figure id=\"{anchor.Id}\" class=\"chart\"><figcaption><span>{anchor.Name}</span> "
                + $"{chart.Title}</figcaption>\n"
        );
        Svg.Write(html, chart);
        if (chart.Caption is { Length: > 0 } caption)
            html.Add($"<p class=\"note\">{Phrases.Prose(caption)}</p>");
        html.Add($"</figure>\n");
    }
}
