using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;
using PdValidation.Reports.Overviews;

namespace PdValidation.Reports.Text;

/// <summary>An overview as text.</summary>
internal static class OverviewSummary
{
    private const int Margin = 20;

    /// <summary>The model, its date and its four lights.</summary>
    private const int ColumnsKept = 6;

    public static void Write(Overview overview, TextWriter writer, int width, bool coloured)
    {
        var screen = new Screen(width, coloured);
        screen.Heading(overview.Title);
        screen.Paragraph(string.Join(" · ", OverviewWording.Subject(overview)));
        screen.Gap();
        foreach (var answer in OverviewWording.Answers(overview))
            screen.Paragraph(answer.Value.Text, screen.Bold(Screen.Padded(answer.Label, Margin)), Margin);

        new TextTable(screen, Narrow(overview)).Write();
        if (OverviewWording.Chance(overview) is { } chance)
        {
            screen.Gap();
            screen.Paragraph(chance);
        }

        screen.WriteTo(writer);
    }

    /// <summary>The page's table of models, with one figure beside the lights.</summary>
    private static Table Narrow(Overview overview)
    {
        var table = new OverviewPage(overview, ".").Models();
        var rows = table.Rows.Zip(overview.Models, (row, model) =>
            new TableRow([.. row.Cells.Take(ColumnsKept), Cell.Of(model.OverallError?.Ratio, Format.Factor)])
        );
        return new(table.Title, [.. table.Headings.Take(ColumnsKept), new("Defaults / forecast")], [.. rows]);
    }
}
