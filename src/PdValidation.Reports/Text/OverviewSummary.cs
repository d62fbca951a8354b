using PdValidation.Reports.Chapters;
using PdValidation.Reports.Overviews;

namespace PdValidation.Reports.Text;

/// <summary>An overview as text.</summary>
internal static class OverviewSummary
{
    private const int Margin = 20;

    /// <summary>The model, its date, its four lights and the size of its error.</summary>
    private const int ColumnsShown = 8;

    public static void Write(Overview overview, TextWriter writer, int width, bool coloured)
    {
        var screen = new Screen(width, coloured);
        screen.Heading(overview.Title);
        screen.Paragraph(string.Join(" · ", OverviewWording.Subject(overview)));
        screen.Gap();
        foreach (var answer in OverviewWording.Answers(overview))
            screen.Paragraph(answer.Value.Text, screen.Bold(Screen.Padded(answer.Label, Margin)), Margin);

        var models = new OverviewPage(overview, ".").Models();
        new TextTable(screen, models.Keeping(column => column < ColumnsShown, [])).Write();
        if (OverviewWording.Chance(overview) is { } chance)
        {
            screen.Gap();
            screen.Paragraph(chance);
        }

        screen.WriteTo(writer);
    }
}
