using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Word;

/// <summary>The report as a Word document on A4, in named styles so that a template can restyle it.</summary>
public static class WordReport
{
    private const int LongestFooterTitle = 90;

    /// <summary>Writes the committee's pages and the main part.</summary>
    /// <param name="document">What to report.</param>
    /// <param name="stream">Where to; it is left open.</param>
    public static void Write(ResultDocument document, Stream stream) => Write(document, stream, ReportExtent.Main);

    /// <summary>Writes as much of the report as is asked for.</summary>
    /// <param name="document">What to report.</param>
    /// <param name="stream">Where to; it is left open.</param>
    /// <param name="extent">What the document holds.</param>
    public static void Write(ResultDocument document, Stream stream, ReportExtent extent) =>
        Write(Report.Of(document, extent), document.ToolVersion, document.Notes?.Author, stream);

    internal static void Write(Report report, string version, string? author, Stream stream)
    {
        string title = report.ModelName is null ? report.Title : $"{report.Title}: {report.ModelName}";
        Package.Write(
            stream,
            new("word/document.xml", xml => Body(xml, report)),
            new("word/footer.xml", xml => Footer(xml, title, version)),
            new("docProps/core.xml", xml => Properties(xml, title, author))
        );
    }

    private static void Body(Xml xml, Report report)
    {
        using var root = xml.Root("w:document", "r", "mc", "wp", "a", "wpg", "wps");
        using var body = xml.Open("w:body");
        var flow = new Flow(xml);
        flow.Paragraph(Style.Title, report.Title);
        if (report.ModelName is { } model)
            flow.Paragraph(Style.Subtitle, model);
        if (report.Subject.Count > 0)
            flow.Paragraph(Style.Subject, string.Join(" · ", report.Subject));

        var annex = report.Extent == ReportExtent.WithAnnex ? report.Annex : [];
        var blocks = new BlockWriter(flow, report);
        blocks.Write(report.Summary);
        Contents.Write(flow, report, annex);
        foreach (var chapter in report.Chapters)
            blocks.Write(chapter, startsPage: false);
        foreach (var chapter in annex)
            blocks.Write(chapter, startsPage: chapter == annex[0]);
        flow.SeparateFromTable();
        Paper.Write(xml);
    }

    private static void Footer(Xml xml, string title, string version)
    {
        using var root = xml.Root("w:ftr");
        var flow = new Flow(xml);
        using var paragraph = flow.Paragraph(Style.Footer);
        flow.Run($"{UserText.Shortened(title, LongestFooterTitle)} · pdval {version}");
        flow.Tab();
        flow.Run("Page ");
        flow.Field("PAGE", "1");
        flow.Run(" of ");
        flow.Field("NUMPAGES", "1");
    }

    private static void Properties(Xml xml, string title, string? author)
    {
        using var root = xml.Root("cp:coreProperties", "dc");
        xml.Text("dc:title", title);
        if (author is not null)
            xml.Text("dc:creator", author);
    }
}
