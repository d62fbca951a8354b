using PdValidation.Assessment;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Html;

/// <summary>Gives conclusions, findings and the validator's words the form of HTML.</summary>
internal sealed class SummaryWriter(Markup html, Evidence evidence)
{
    public void Write(Verdicts verdicts)
    {
        foreach (var row in verdicts.Rows)
        {
            html.Add($"<div class=\"verdict is-{Phrase.Name(row.Light)}\"><div>");
            if (evidence.For(row.Area) is { } chapter)
                html.Add($"<a href=\"#{chapter.Id}\">{Vocabulary.Title(row.Area)}</a>");
            else
                html.Add($"<b>{Vocabulary.Title(row.Area)}</b>");
            html.Add($"<small>{row.Question}</small></div><div>{Phrases.Badge(row.Light)}</div>");
            html.Add($"<p>{Phrases.Prose(row.Text)}</p>");
            if (row.Overruled is { } own)
            {
                html.Add($"<div class=\"overruled\">The validator's light</div><div>{Phrases.Badge(own)}</div>");
                html.Add($"<p class=\"own\">{Phrases.Lines(row.Reason ?? "")}</p>");
            }

            html.Add($"</div>\n");
        }
    }

    public void Write(FindingCards findings)
    {
        html.Add($"<ul class=\"findings\">\n");
        foreach (var (finding, status, details) in findings.Cards)
        {
            html.Add($"<li>{Phrases.Badge(finding.Light ?? Light.Grey)}<div>");
            bool hasText = finding.Text.Length > 0;
            if (finding.Id is { } id)
            {
                html.Add(
                    $"<p class=\"name\"><span>{id}</span> "
                        + $"{finding.Title}{(status is null ? new() : Status(status))}{(hasText ? new() : Link(finding))}</p>"
                );
            }

            if (hasText)
                html.Add($"<p>{Phrases.Prose(finding.Text)}{Link(finding)}</p>");
            foreach (var detail in details)
                html.Add($"<p class=\"detail\"><b>{detail.Label}:</b> {Phrases.Lines(detail.Value.Text)}</p>");
            html.Add($"</div></li>\n");
        }

        html.Add($"</ul>\n");
    }

    public void Write(Bullets remarks)
    {
        html.Add($"<ul class=\"remarks\">\n");
        foreach (var remark in remarks.Items)
            html.Add($"<li><p>{Phrases.Prose(remark.Text)}{Link(remark)}</p></li>\n");
        html.Add($"</ul>\n");
    }

    public void Write(OwnWords words) =>
        html.Add($"<blockquote><b>{words.Label}</b><p>{Phrases.Lines(words.Text)}</p></blockquote>\n");

    public void Write(Facts facts)
    {
        html.Add($"<dl class=\"facts\">");
        foreach (var fact in facts.Items)
            html.Add($"<dt>{fact.Label}</dt><dd>{Phrases.Lines(fact.Value.Text)}</dd>");
        html.Add($"</dl>\n");
    }

    public void Write(SignOff signOff)
    {
        html.Add($"<div class=\"sign-off\">");
        foreach (string line in signOff.Lines)
            html.Add($"<p>{line}</p>");
        html.Add($"</div>\n");
    }

    private static Markup Status(string status) => new Markup().Add($" <small>{status}</small>");

    private Markup Link(Finding finding) =>
        evidence.For(finding) is { } link ? new Markup().Add($" <a href=\"#{link.Id}\">{link.Name}</a>") : new();
}
