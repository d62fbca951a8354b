using PdValidation.Assessment;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Text;

/// <summary>The results as text: briefly, or with their tables.</summary>
internal sealed class TerminalSummary
{
    private const int MostFindings = 6;
    private const int MostWithRemarks = 3;
    private const int MostChanges = 12;
    private const int Margin = 18;

    private readonly Outline outline;
    private readonly Screen screen;

    private TerminalSummary(ResultDocument document, Screen screen)
    {
        outline = new(document);
        this.screen = screen;
    }

    private ResultSet Set => outline.Document.Results;

    /// <summary>
    /// Returns the warnings for which there was no room. A calculator's tables are its answer, so it is never brief.
    /// </summary>
    public static IReadOnlyList<string> Write(
        ResultDocument document,
        TextWriter writer,
        int width,
        bool coloured,
        bool detailed
    )
    {
        var screen = new Screen(width, coloured);
        IReadOnlyList<string> untold = [];
        if (detailed || document.Results.Conclusions.All(c => c.Light is null))
            new TerminalSummary(document, screen).Compose();
        else
            untold = new BriefSummary(new(document), screen).Compose();
        screen.WriteTo(writer);
        return untold;
    }

    public static string? ColumnsUsed(ResultDocument document)
    {
        if (document.Inputs.FirstOrDefault(i => i.Role == "portfolio") is not { } input)
            return null;
        return string.Join(
            ", ",
            input.Columns.Select(c => c.Key == c.Value ? c.Value : Screen.Glued($"{c.Value} as {c.Key}"))
        );
    }

    private void Compose()
    {
        screen.Heading(outline.FullTitle);
        screen.Paragraph(string.Join(" · ", outline.Subject().Select(Screen.Glued)));
        Conclusions();
        Findings();
        if (outline.Document.Changes is { } changes)
            Since(changes);
        if (ColumnsUsed(outline.Document) is { } columns)
        {
            screen.Gap();
            Labelled("Columns used", columns);
        }

        if (outline.IsValidation)
            Validation(outline.Book);
        else
            Blocks(outline.Chapters.SelectMany(c => c.Blocks));
        if (Set.Skipped.Count > 0)
            screen.Heading("Skipped, and what would enable it");
        foreach (var same in Set.Skipped.GroupBy(s => s.Remedy))
            screen.Paragraph($"{Phrase.List(same.Select(s => s.Title), 1)}: {same.Key}", "  - ", 4);
        Recap();
    }

    /// <summary>In a small window the conclusions have scrolled away by the end.</summary>
    private void Recap()
    {
        if (!outline.IsValidation)
            return;
        screen.Gap();
        screen.Line(
            string.Join(
                ", ",
                Set.Conclusions.Select(c => $"{Vocabulary.Title(c.Area)} {screen.Lit(Cell.Of(c.Light).Text, c.Light)}")
            )
        );
    }

    private void Conclusions()
    {
        screen.Gap();
        foreach (var conclusion in Set.Conclusions)
        {
            if (conclusion.Light is null)
            {
                screen.Paragraph(conclusion.Text);
            }
            else
            {
                screen.Paragraph(
                    Vocabulary.Glued(conclusion.Text),
                    screen.LightWord(conclusion.Light)
                        + screen.Bold(Screen.Padded(Vocabulary.Title(conclusion.Area), 14)),
                    21
                );
            }
        }

        foreach (string assumed in Set.Conclusions.Select(c => c.Assumptions).OfType<string>())
            screen.Paragraph(assumed);
    }

    /// <summary>Those that a conclusion has already said are left out, and warnings about the data never are.</summary>
    private void Findings()
    {
        Finding[] findings =
        [
            .. Set.Findings.Where(f =>
                f.Light != Light.Green && (f.Id is not null || !Set.Conclusions.Any(c => c.Text == f.Text))
            ),
        ];
        Finding[] shown =
        [
            .. findings.Where(
                (f, i) =>
                    i < (f.Light is null && outline.IsValidation ? MostWithRemarks : MostFindings)
                    || f.Area == Area.DataQuality
            ),
        ];
        if (shown.Length > 0)
            screen.Heading("Findings");
        int indent = shown.Any(f => f.Light is not null) ? 7 : 4;
        foreach (var finding in shown)
        {
            screen.Paragraph(
                Vocabulary.Glued(InFull(finding)),
                finding.Light is null ? Screen.Padded("  -", indent) : screen.LightWord(finding.Light),
                indent
            );
        }

        if (shown.Length < findings.Length)
        {
            screen.Paragraph(
                $"The report has {Phrase.Count(findings.Length - shown.Length)} more.",
                new(' ', indent),
                indent
            );
        }
    }

    private static string InFull(Finding finding)
    {
        if (finding.Id is null)
            return finding.Text;
        string? further = finding.Area == Area.DataQuality ? finding.Evidence : null;
        return $"{finding.Id} {finding.Title}. {finding.Text} {further}".TrimEnd();
    }

    private void Since(Changes changes)
    {
        void List(string label, IEnumerable<string> items) =>
            Labelled(
                label,
                items.ToArray() is { Length: > 0 } all
                    ? Phrase.List(all.Select(Screen.Glued), MostChanges)
                    : "no change"
            );
        static string Move(string subject, Cell before, Cell now) =>
            $"{subject} {(before.IsUndefined ? "none" : before.Text)} → {(now.IsUndefined ? "none" : now.Text)}";
        screen.Heading(
            ChangesChapter.Title
                + (changes.PeriodBefore is null or ResultView.NoPeriod ? "" : $", of {changes.PeriodBefore}")
        );
        List(
            "Findings",
            changes.Findings.Select(c => $"{c.Id ?? c.Title} {RegisterEntry.Words(c.Status).ToLowerInvariant()}")
        );
        List(
            "Lights",
            changes.Lights.Where(c => c.Before != c.Now).Select(c => Move(c.Subject, Cell.Of(c.Before), Cell.Of(c.Now)))
        );
        List(
            "Key figures",
            changes
                .Figures.Where(c => c.Before != c.Now)
                .Select(c => Move(c.Subject, Cell.Of(c.Before, c.Format), Cell.Of(c.Now, c.Format)))
        );
        List(
            "Settings",
            changes
                .Settings.Concat(changes.Thresholds)
                .Select(c => $"{c.Name} {c.Before ?? "not set"} → {c.Now ?? "not set"}")
        );
    }

    private void Validation(ResultView book)
    {
        Column[] columns =
        [
            .. Column.Counts,
            Column.Ratio,
            Column.Tested(Method.Jeffreys, "Jeffreys p"),
            Column.Light(Method.CalibrationVerdict, "Verdict"),
        ];
        Blocks([book.ByGrade("Grades", book.Latest, columns)]);
        screen.Heading(book.Titled("Key figures of the whole book", book.Latest));
        foreach (var family in new KeyFigures(book).Families())
            Labelled(family.Label, family.Value.Text);
    }

    private void Blocks(IEnumerable<Block?> blocks)
    {
        foreach (var block in blocks)
        {
            if (block is Table table)
            {
                new TextTable(screen, table).Write();
            }
            else if (block is Paragraph or Tiles)
            {
                screen.Gap();
                screen.Paragraph(
                    block is Tiles tiles
                        ? string.Join(" · ", tiles.Facts.Select(f => Screen.Glued($"{f.Label} {f.Value.Text}")))
                        : ((Paragraph)block).Text
                );
            }
        }
    }

    private void Labelled(string label, string text) =>
        screen.Paragraph(text, Screen.Padded("  " + label, Margin), Margin);
}
