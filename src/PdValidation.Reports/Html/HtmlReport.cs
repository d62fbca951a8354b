using System.Text;
using PdValidation.Reports.Chapters;

namespace PdValidation.Reports.Html;

/// <summary>The report as one HTML file, which needs no network and no scripts and prints to A4.</summary>
public static class HtmlReport
{
    /// <summary>Writes the page as UTF-8. Printing leaves out its annex, unless the reader asks for it.</summary>
    /// <param name="document">What to report.</param>
    /// <param name="stream">Where to; it is left open.</param>
    public static void Write(ResultDocument document, Stream stream) => Write(document, stream, ReportExtent.Main);

    /// <summary>Writes the page, or only the committee's part of it, as UTF-8.</summary>
    /// <param name="document">What to report.</param>
    /// <param name="stream">Where to; it is left open.</param>
    /// <param name="extent">What it prints.</param>
    public static void Write(ResultDocument document, Stream stream, ReportExtent extent) =>
        Write(Report.Of(document, extent), document.ToolVersion, stream);

    internal static void Write(Report report, string version, Stream stream)
    {
        var html = new Markup();
        html.Add(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{report.Title}{(report.ModelName is null ? "" : ": " + report.ModelName)}</title>
            <style>
            {Markup.StyleSheet()}</style>
            </head>
            <body>

            """
        );
        Masthead(html, report);

        var blocks = new BlockWriter(html, report.Evidence);
        html.Add(
            $"<main>\n<section id=\"conclusion\" class=\"{(report.IsValidation ? "committee" : "opening-part")}\">"
        );
        blocks.Write(report.Summary);
        html.Add($"</section>\n");
        if (report.IsValidation && report.Chapters.Count > 0)
            Contents(html, report);
        foreach (var chapter in report.Chapters)
            blocks.Write(chapter);
        if (report.Annex.Count > 0)
            Annex(html, report, blocks);

        html.Add($"</main>\n<footer>pdval {version}</footer>\n</body>\n</html>\n");
        stream.Write(Encoding.UTF8.GetBytes(html.ToString()));
    }

    private static void Masthead(Markup html, Report report)
    {
        html.Add($"<header><h1>{report.Title}</h1>");
        if (report.ModelName is { } model)
            html.Add($"<p class=\"model\">{model}</p>");
        html.Add($"<ul class=\"subject\">");
        foreach (string fact in report.Subject)
            html.Add($"<li>{fact}</li>");
        html.Add($"</ul></header>\n");
        if (report.Chapters.Count < 3)
            return;

        html.Add($"<nav aria-label=\"Contents\"><a href=\"#conclusion\">Conclusion</a>");
        foreach (var chapter in report.Chapters)
            html.Add($"<a href=\"#{chapter.Id}\">{chapter.Title}</a>");
        if (report.Annex.Count > 0)
            html.Add($"<a href=\"#annex\">Annex</a>");
        html.Add($"</nav>\n");
    }

    /// <summary>For paper, where the bar of links is left out.</summary>
    private static void Contents(Markup html, Report report)
    {
        string chapters = string.Join(" · ", report.Chapters.Select(chapter => chapter.Title));
        html.Add(
            $"<p class=\"contents\">The main part: {chapters}. Tables and figures numbered with an A are in "
                + $"the annex.</p>\n"
        );
    }

    /// <summary>A style rule reads the box, so the reader can choose without a script.</summary>
    private static void Annex(Markup html, Report report, BlockWriter blocks)
    {
        string ticked = report.Extent == ReportExtent.WithAnnex ? " checked" : "";
        html.Add(
            $"<input type=\"checkbox\" id=\"annex\"{ticked}><label for=\"annex\">Print the annex "
                + $"too</label>\n<div class=\"annex\">"
        );
        foreach (var chapter in report.Annex)
            blocks.Write(chapter);
        html.Add($"</div>\n");
    }
}
