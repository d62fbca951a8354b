using PdValidation.Assessment;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;
using PdValidation.Reports.Overviews;

namespace PdValidation.Reports.Chapters;

/// <summary>An overview as blocks.</summary>
/// <param name="overview">What to show.</param>
/// <param name="folder">Where the page will lie, since its links to the reports are relative.</param>
internal sealed class OverviewPage(Overview overview, string folder)
{
    /// <summary>More marks would not fit under a light. The workbook and the JSON have them all.</summary>
    private const int MostEarlierLights = 8;

    /// <summary>With fewer defaults forecast, chance alone often halves a ratio or makes it 1.5.</summary>
    private const double FewestForecast = 10;

    private const string Key =
        "Green: nothing found. Amber: a warning. Red: a failure. Grey: the data cannot tell. The small marks under a "
        + "light are those of the earlier results, the latest on the right. Defaults over forecast is the size of the "
        + "error: at 2.0× there were twice as many defaults as the PDs forecast.";

    public Report Report()
    {
        Block?[] blocks =
        [
            new Facts(OverviewWording.Answers(overview)),
            Models(),
            .. overview.Models.Select(model =>
                model.Failure is { } failure
                    ? new Paragraph($"{model.Name} could not be validated: {failure.Text}")
                    : null
            ),
            OverviewWording.Chance(overview) is { } chance ? new Paragraph(chance) : null,
            Findings() ?? (Block)new Paragraph("No finding is open."),
            .. OverviewWording.Notices(overview).Select(notice => new Paragraph(notice) { Role = ParagraphRole.Note }),
        ];
        return new(overview.Title, OverviewWording.Subject(overview), [.. blocks.OfType<Block>()]);
    }

    public Table Models()
    {
        Heading[] headings =
        [
            new("Model"),
            new("Validated"),
            .. ModelStanding.Areas.Select(area => new Heading(Vocabulary.Title(area))),
            new("Latest period", "Defaults over forecast"),
            new("All periods", "Defaults over forecast"),
            new("Open", "Findings"),
            new("Overdue", "Findings"),
        ];
        return new(
            "The models, the worst first",
            headings,
            [.. overview.Models.Select(model => new TableRow(Row(model)))],
            Key
        );
    }

    public Table? Findings() =>
        Table.Of(
            "Open findings, the overdue first",
            ["Model", "Number", "Light", "Finding", "Status", "First raised", "Owner", "Due", "Overdue"],
            overview.Findings.Select(Row)
        );

    /// <summary>From the page's folder, with forward slashes; a full path only where that is on another drive.</summary>
    public string? ReportOf(ModelStanding model) =>
        model.Latest?.Report is { } report
            ? Path.GetRelativePath(folder, report).Replace(Path.DirectorySeparatorChar, '/')
            : null;

    private static Cell LightOf(ModelStanding model, Area area)
    {
        var own = model.Latest?.Head.Notes?.Overrulings.FirstOrDefault(o => o.Area == area);
        var untested = model.OpenFindings.Where(e => e.Area == area && e.Status == FindingStatus.NotRetested);
        string?[] caveats =
        [
            own is null ? null : $"The validator's light is {Phrase.Name(own.Light)}: {own.Reason}",
            untested.Any() ? "An earlier finding here was not retested, so this light does not clear it." : null,
        ];
        return Cell.Of(model.LightIn(area)) with
        {
            Earlier = [.. model.EarlierLights(area).TakeLast(MostEarlierLights)],
            Footnote = caveats.Any(text => text is not null) ? string.Join(' ', caveats.OfType<string>()) : null,
        };
    }

    private static Cell RatioOf(ErrorSize? error) =>
        Cell.Of(error?.Ratio, Format.Factor) with
        {
            Footnote =
                error?.Forecast < FewestForecast
                    ? $"Fewer than {Phrase.Count(FewestForecast)} defaults were forecast, so this ratio says little."
                    : null,
        };

    private static Cell?[] Row(OpenFinding finding)
    {
        var entry = finding.Entry;
        return
        [
            Cell.Label(finding.Model),
            Cell.Label(entry.Id),
            Cell.Of(entry.Light),
            Cell.Prose(entry.IsNumbered ? entry.Title : entry.Text),
            Cell.Label(entry.StatusWords) with
            {
                Footnote = entry.Reason,
            },
            Cell.Label(entry.Since ?? "–"),
            Cell.Label(entry.Owner ?? "–"),
            Cell.Label(entry.Due ?? "–"),
            finding.DaysOverdue is { } days ? Cell.Of(Light.Red) with { Words = Phrase.Count(days, "day") } : null,
        ];
    }

    /// <summary>Every character that could make it more than a path is escaped.</summary>
    private static string Address(string path) =>
        Path.IsPathRooted(path)
            ? new Uri(path).AbsoluteUri
            : string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    private Cell?[] Row(ModelStanding model)
    {
        string when = model.Latest switch
        {
            null => "No",
            { Date: { } day } => ReportDates.Text(day),
            { Period: { } period } => $"period {period}",
            _ => "undated",
        };
        return
        [
            Cell.Label(model.Name) with
            {
                Address = ReportOf(model) is { } report ? Address(report) : null,
            },
            Cell.Label(when),
            .. ModelStanding.Areas.Select(area => LightOf(model, area)),
            RatioOf(model.LatestError),
            RatioOf(model.OverallError),
            Cell.Of(model.OpenFindings.Count, Format.Count),
            Cell.Of(model.OpenFindings.Count(entry => entry.DaysOverdue(overview.Date) is not null), Format.Count),
        ];
    }
}
