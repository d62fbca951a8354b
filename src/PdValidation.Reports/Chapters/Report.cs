using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Chapters;

/// <summary>A whole report as blocks, from which the page and the Word document are both written.</summary>
internal sealed class Report
{
    /// <summary>A page with no chapters.</summary>
    public Report(string title, IReadOnlyList<string> subject, IReadOnlyList<Block> blocks)
    {
        Title = title;
        Subject = subject;
        Summary = blocks;
        Evidence = new(blocks, [], []);
    }

    private Report(Outline outline, ReportExtent extent)
    {
        Title = outline.Title;
        ModelName = outline.ModelName;
        Subject = [.. outline.Subject()];
        Extent = extent;
        IsValidation = outline.IsValidation;
        Summary = CommitteePages.Of(outline, isAlone: extent == ReportExtent.Committee);
        if (extent != ReportExtent.Committee)
            (Chapters, Annex) = Parts(outline, [.. Summary.OfType<Chart>().Select(chart => chart.Title)]);
        Evidence = new(Summary, Chapters, Annex);
    }

    public string Title { get; }

    public string? ModelName { get; }

    /// <summary>What was examined, in a few words each.</summary>
    public IReadOnlyList<string> Subject { get; }

    public ReportExtent Extent { get; }

    /// <summary>Whether the summary is meant for a committee, and so has pages of its own.</summary>
    public bool IsValidation { get; }

    public IReadOnlyList<Block> Summary { get; }

    /// <summary>The main part.</summary>
    public IReadOnlyList<Chapter> Chapters { get; } = [];

    /// <summary>What goes on paper only when it is asked for.</summary>
    public IReadOnlyList<Chapter> Annex { get; } = [];

    public Evidence Evidence { get; }

    public static Report Of(ResultDocument document, ReportExtent extent = ReportExtent.Main) =>
        new(new(document), extent);

    /// <summary>
    /// A validation's folded detail moves to the annex. Other reports are short, and keep it in place.
    /// </summary>
    private static (Chapter[] Main, Chapter[] Annex) Parts(Outline outline, HashSet<string> chartsShown)
    {
        Chapter?[] planned = [FindingsChapter.Of(outline), ChangesChapter.Of(outline.Document), .. outline.Chapters];
        Chapter[] chapters = [.. planned.OfType<Chapter>().Select(chapter => Opened(chapter, outline))];
        if (!outline.IsValidation)
            return ([.. chapters, Appendix.Of(outline)], []);

        bool IsMain(Block block) => block is not Fold && !(block is Chart chart && chartsShown.Contains(chart.Title));
        var main = chapters
            .Select(chapter => chapter.With(chapter.Blocks.Where(IsMain)))
            .Append(Appendix.Trail(outline));
        var folded = chapters.Select(chapter => new Chapter(
            "annex-" + chapter.Id,
            $"Annex: {chapter.Title}",
            chapter.Blocks.OfType<Fold>()
        ));
        return (
            [.. main.Where(c => c.Blocks.Count > 0)],
            [.. folded.Where(c => c.Blocks.Count > 0), Appendix.OfValidation(outline)]
        );
    }

    /// <summary>With its conclusion and the validator's comment before the evidence.</summary>
    private static Chapter Opened(Chapter chapter, Outline outline)
    {
        var document = outline.Document;
        var conclusion = outline.IsValidation
            ? document.Results.Conclusions.FirstOrDefault(c => c.Area == chapter.Area)
            : null;

        // A chapter does not repeat what the findings in full, just before it, have said.
        bool IsTold(Assessment.Finding finding) =>
            finding.Id is not null
            && finding.Area == chapter.Area
            && conclusion?.Text.Contains(finding.Text, StringComparison.Ordinal) == true;
        var lead =
            conclusion is null || document.Results.Findings.Any(IsTold)
                ? null
                : new Paragraph(conclusion.Text) { Role = ParagraphRole.Lead };
        var comment = OwnWords.Of("The validator's comment", document.Notes?.Comments.GetValueOrDefault(chapter.Id));
        return chapter.With([lead, comment, .. chapter.Blocks], conclusion?.Light);
    }
}
