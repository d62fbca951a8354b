using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;
using Finding = PdValidation.Assessment.Finding;

namespace PdValidation.Reports.Word;

/// <summary>Gives conclusions, findings and the validator's words the form of a Word document.</summary>
internal sealed class SummaryWriter(Flow flow, Report report)
{
    private const int LabelWidth = 2150;
    private const int LightWidth = 1000;

    public void Write(Verdicts verdicts)
    {
        int[] widths = [LabelWidth, LightWidth, Paper.TextWidth - LabelWidth - LightWidth];
        using var frame = new TableFrame(flow, Style.ConclusionTable, widths);
        foreach (var verdict in verdicts.Rows)
        {
            using (frame.Row())
            {
                var paging = verdict.Overruled is null ? Paging.Free : Paging.WithNext;
                Cell(frame, () => Area(verdict), paging);
                Cell(frame, () => Lights.Write(flow, verdict.Light), paging);
                Cell(frame, () => flow.Prose(verdict.Text), paging);
            }

            if (verdict.Overruled is not { } own)
                continue;
            using var overruling = frame.Row(mayBreak: true);
            Cell(frame, () => flow.Run("The validator's light", Style.Label));
            Cell(frame, () => Lights.Write(flow, own));
            Cell(frame, () => flow.Prose(verdict.Reason ?? "", Style.Emphasis));
        }
    }

    public void Write(FindingCards findings)
    {
        foreach (var (finding, status, details) in findings.Cards)
        {
            bool hasName = finding.Id is not null;
            var beforeDetails = details.Count > 0 ? Paging.WithNext : Paging.Free;
            bool hasText = hasName && finding.Text.Length > 0;
            using (flow.Paragraph(Style.Finding, hasText ? Paging.WithNext : beforeDetails))
            {
                Lights.Write(flow, finding.Light ?? Light.Grey);
                flow.Tab();
                if (hasName)
                    flow.Run($"{finding.Id}: {finding.Title}", Style.Strong);
                else
                    Statement(finding);
                if (status is not null)
                    flow.Run($" ({status})", Style.Aside);
            }

            if (hasText)
            {
                using var text = flow.Paragraph(Style.FindingText, beforeDetails);
                Statement(finding);
            }

            foreach (var detail in details)
            {
                using var paragraph = flow.Paragraph(Style.FindingText);
                flow.Run(detail.Label + ": ", Style.Label);
                flow.Prose(detail.Value.Text);
            }
        }
    }

    public void Write(Bullets remarks)
    {
        foreach (var remark in remarks.Items)
        {
            using var paragraph = flow.Paragraph(Style.ListBullet);
            Statement(remark);
        }
    }

    public void Write(OwnWords words)
    {
        using var paragraph = flow.Paragraph(Style.OwnWords);
        flow.Run(words.Label + ": ", Style.Strong);
        flow.Prose(words.Text);
    }

    public void Write(Facts facts)
    {
        using var frame = new TableFrame(flow, Style.LayoutTable, [LabelWidth, Paper.TextWidth - LabelWidth]);
        foreach (var fact in facts.Items)
        {
            using var row = frame.Row(mayBreak: true);
            using (frame.Cell())
            using (flow.Paragraph(Style.Fact))
                flow.Run(fact.Label, Style.Label);
            using (frame.Cell())
            using (flow.Paragraph(Style.Fact))
                flow.Prose(fact.Value.Text);
        }
    }

    public void Write(SignOff signOff)
    {
        using var frame = TableFrame.SideBySide(flow, signOff.Lines.Count);
        using var row = frame.Row();
        foreach (string line in signOff.Lines)
        {
            using var cell = frame.Cell();
            flow.Paragraph(Style.Signature, line);
        }
    }

    private void Cell(TableFrame frame, Action content, Paging paging = Paging.Free)
    {
        using var cell = frame.Cell();
        using var paragraph = flow.Paragraph(Style.Verdict, paging);
        content();
    }

    private void Area(Verdict verdict)
    {
        string title = Vocabulary.Title(verdict.Area);
        if (report.Evidence.For(verdict.Area) is { } chapter)
            flow.Link(References.Bookmark(chapter.Id), title, Style.Strong);
        else
            flow.Run(title, Style.Strong);
        flow.LineBreak();
        flow.Run(verdict.Question, Style.Aside);
    }

    private void Statement(Finding finding)
    {
        flow.Prose(finding.Text);
        if (report.Evidence.For(finding) is { } anchor)
            References.To(flow, anchor, report.Extent);
    }
}
