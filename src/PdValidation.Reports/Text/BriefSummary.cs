using PdValidation.Assessment;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Text;

/// <summary>
/// The conclusions and findings in one small screen. What matters more is placed first, and the rest if it fits.
/// </summary>
internal sealed class BriefSummary(Outline outline, Screen screen)
{
    /// <summary>With the blank line and the names of the files that follow it, that makes 30.</summary>
    public const int MostLines = 28;

    /// <summary>A blank line, and the one that names the flag for more.</summary>
    private const int ClosingLines = 2;
    private const int MostConclusionLines = 7;
    private const int Indent = 7;
    private const int ConclusionIndent = 21;

    private readonly List<string> saidWhole = [];

    private ResultSet Set => outline.Document.Results;

    private int Room => MostLines - ClosingLines - screen.Lines;

    /// <summary>Returns the warnings for which there was no room.</summary>
    public IReadOnlyList<string> Compose()
    {
        screen.Clipped(outline.FullTitle, most: 1, bold: true);
        screen.Clipped(string.Join(" · ", outline.Subject().Select(Screen.Glued)), most: 2);
        screen.Gap();
        Conclusions();

        Finding[] flagged = FindingsChapter.Flagged(outline.Document);
        int unlisted = Findings(flagged);
        var said = flagged.Where(f => f.Id is null).Take(flagged.Length - unlisted).Select(f => f.Text);
        if (Room > 0)
            screen.Gap();
        string[] untold = [.. Set.Warnings.Where(warning => !Told(warning, said) && !IfRoom(warning, "  -"))];

        foreach (string remedy in Remedies())
            IfRoom(remedy, "");
        if (FindingsChapter.Closed(outline.Document) is { } closed)
            IfRoom(closed.Text, "");
        IfRoom(TerminalSummary.ColumnsUsed(outline.Document) is { } columns ? $"Columns used: {columns}" : null, "");
        if (!outline.IsValidation)
            FirstTable();

        screen.Gap();
        string more = unlisted > 0 ? $"The report has {Phrase.Count(unlisted, "more finding")}. " : "";
        screen.Clipped($"{more}--details adds the tables, and what was skipped.", most: 1);
        return untold;
    }

    /// <summary>
    /// A long sentence may have been clipped, so only a short one, or one in a whole conclusion, counts as said.
    /// </summary>
    private bool Told(string warning, IEnumerable<string> said) =>
        (warning.Length < screen.Width ? said : [])
            .Concat(saidWhole)
            .Any(text => text.StartsWith(warning, StringComparison.Ordinal));

    /// <summary>A column that was not found is the usual cause of a question that was not tested.</summary>
    private IEnumerable<string> Remedies()
    {
        string[] leads = [Method.CalibrationVerdict.Name, Method.Auc.Name];
        var skipped = Set.Skipped.Where(method => outline.IsValidation && leads.Contains(method.Name));
        return skipped.Select(method => $"{method.Reason} {method.Remedy}").Distinct();
    }

    private void Conclusions()
    {
        foreach (var (i, conclusion) in Set.Conclusions.Index())
        {
            // Each later conclusion keeps two lines, and the assumptions and findings keep some.
            int most = Math.Clamp(Room - (2 * (Set.Conclusions.Count - 1 - i)) - 7, 2, MostConclusionLines);
            string margin =
                screen.LightWord(conclusion.Light) + screen.Bold(Screen.Padded(Vocabulary.Title(conclusion.Area), 14));
            string text = Vocabulary.Glued(conclusion.Text);
            screen.Clipped(text, most, margin, ConclusionIndent);
            if (Screen.Wrapped(text, screen.Width - ConclusionIndent).Count <= most)
                saidWhole.Add(conclusion.Text);
        }

        foreach (var own in outline.Document.Notes?.Overrulings ?? [])
        {
            if (Room > 4)
            {
                screen.Clipped(
                    $"The validator's light for {Vocabulary.Key(own.Area)}: {own.Reason}",
                    most: 1,
                    screen.LightWord(own.Light),
                    Indent
                );
            }
        }

        if (Set.Conclusions.Select(c => c.Assumptions).FirstOrDefault(text => text is not null) is not { } assumed)
            return;
        if (Room > 8)
            screen.Gap();
        screen.Clipped(assumed, most: Math.Clamp(Room - 3, 1, 4));
    }

    /// <summary>Returns the number for which there was no room.</summary>
    private int Findings(Finding[] flagged)
    {
        if (flagged.Length == 0 || Room < 2)
            return flagged.Length;

        screen.Gap();
        foreach (var (i, finding) in flagged.Index())
        {
            if (Room < 1)
                return flagged.Length - i;
            string status = FindingsChapter.Status(outline.Document, finding) is { } word
                ? $" ({word.ToLowerInvariant()})"
                : "";
            string text = finding.Id is null ? finding.Text : $"{finding.Id} {finding.Title}{status}";
            screen.Clipped(text, finding.Id is null ? Math.Min(Room, 3) : 1, screen.LightWord(finding.Light), Indent);
        }

        return 0;
    }

    private void FirstTable()
    {
        if (outline.Chapters.SelectMany(c => c.Blocks).OfType<Table>().FirstOrDefault() is not { } table)
            return;
        var trial = new Screen(screen.Width, coloured: false);
        new TextTable(trial, table).Write();
        if (trial.Lines < Room)
            new TextTable(screen, table).Write();
    }

    private bool IfRoom(string? text, string margin)
    {
        int indent = margin.Length == 0 ? 0 : Indent;
        if (text is null || Screen.Wrapped(text, screen.Width - indent).Count > Room)
            return false;
        screen.Paragraph(text, Screen.Padded(margin, indent), indent);
        return true;
    }
}
