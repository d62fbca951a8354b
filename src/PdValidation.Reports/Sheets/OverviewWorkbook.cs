using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;
using PdValidation.Reports.Overviews;

namespace PdValidation.Reports.Sheets;

/// <summary>
/// An overview as a workbook: its answers, and a sheet each for the models, the findings and every result.
/// </summary>
internal static class OverviewWorkbook
{
    public static void Write(Overview overview, string folder, Stream stream)
    {
        Sheet?[] sheets =
        [
            Sheet.Of("Models", Models(overview, new(overview, folder))),
            Sheet.Of("Open findings", Findings(overview)),
            Sheet.Of("Trend", Trend(overview)),
        ];
        ResultWorkbook.Package(stream, SheetWriter.ExcelRows, writer =>
        {
            writer.Write(writer.Unique("Summary"), overview.Title, Summary(overview), [22, 120]);
            foreach (var sheet in sheets.OfType<Sheet>())
                writer.Write(sheet, writer.Unique(sheet.Name));
        });
    }

    private static IEnumerable<Block> Summary(Overview overview)
    {
        Fact?[] facts =
        [
            .. OverviewWording.Answers(overview),
            Fact.Of("Chance", OverviewWording.Chance(overview)),
            .. OverviewWording.Notices(overview).Select(notice => Fact.Of("Note", notice)),
        ];
        yield return new Paragraph(string.Join(" · ", OverviewWording.Subject(overview)));
        if (
            Table.Of(
                "At a glance",
                ["", ""],
                facts.OfType<Fact>().Select(f => new[] { Cell.Label(f.Label), f.Value })
            ) is
            { } table
        )
        {
            yield return table;
        }
    }

    /// <summary>The page's table, with what the page has in links and sentences.</summary>
    private static Table Models(Overview overview, OverviewPage page)
    {
        var table = page.Models();
        var rows = table.Rows.Zip(overview.Models, (row, model) =>
            new TableRow([
                .. row.Cells,
                Cell.Of(model.Auc, Format.Index),
                Cell.Prose(page.ReportOf(model) ?? ""),
                Cell.Prose(model.Failure?.Text ?? ""),
            ])
        );
        return new(
            table.Title,
            [.. table.Headings, new("AUC"), new("Report"), new("Why it was not validated")],
            [.. rows]
        );
    }

    private static Table? Findings(Overview overview) =>
        Table.Of(
            "Open findings",
            ["Model", .. RegisterTables.Headings],
            overview.Findings.Select(f =>
                RegisterTables.Row(f.Entry, overview.Date).Prepend(Cell.Label(f.Model)).ToArray()
            )
        );

    private static Table? Trend(Overview overview) =>
        Table.Of(
            "Trend",
            ["Model", "Date", "Latest period", .. ModelStanding.Areas.Select(Vocabulary.Title)],
            overview.Models.SelectMany(model => model.Series.Select(result => Row(model, result)))
        );

    private static Cell?[] Row(ModelStanding model, StoredValidation result) =>
        [
            Cell.Label(model.Name),
            Cell.Label(result.Date is { } day ? ReportDates.Text(day) : ""),
            Cell.Label(result.Period ?? ""),
            .. ModelStanding.Areas.Select(area => Cell.Of(ModelStanding.ConclusionOf(result, area)?.Light)),
        ];
}
