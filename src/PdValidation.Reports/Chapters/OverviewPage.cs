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

    /// <summary>Beside a smaller ratio than this, a reader would not expect a warning.</summary>
    private const double PlainExcess = 1.25;

    private const string KeyToNumbers =
        "C is a finding on calibration, R on ranking, S on stability and D on the data. Any other is the validator's "
        + "own, and turns no light. A finding without a due date is never overdue.";

    public Report Report()
    {
        Block?[] blocks =
        [
            new Facts(OverviewWording.Answers(overview)),
            Models(),
            Findings() ?? (Block)new Paragraph("No finding is open."),
            OverviewWording.Chance(overview) is { } chance ? new Paragraph(chance) : null,
            .. overview.Models.Select(model =>
                model.Failure is { } failure
                    ? new Paragraph($"For whoever runs the validation of {model.Name}: {failure.Text}")
                    {
                        Role = ParagraphRole.Note,
                    }
                    : null
            ),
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
            KeyToLights()
        );
    }

    public Table? Findings() =>
        Table.Of(
            "Open findings, the overdue first",
            ["Model", "Number", "Light", "Finding", "Status", "First raised", "Owner", "Due", "Overdue"],
            overview.Findings.Select(Row),
            KeyToNumbers
        );

    /// <summary>
    /// From the page's folder, with forward slashes; a full path only where that is on another drive.
    /// </summary>
    public string? ReportOf(ModelStanding model) =>
        model.Latest?.Report is { } report
            ? Path.GetRelativePath(folder, report).Replace(Path.DirectorySeparatorChar, '/')
            : null;

    private static Cell LightOf(ModelStanding model, Area area)
    {
        var own = model.Latest?.Head.Notes?.Overrulings.FirstOrDefault(o => o.Area == area);
        var light = model.LightIn(area);
        bool isUncleared =
            light < Light.Amber && model.OpenFindings.Any(e => e.Area == area && e.Status == FindingStatus.NotRetested);
        string?[] caveats =
        [
            own is null ? null : $"The validator's light is {Phrase.Name(own.Light)}: {own.Reason}",
            isUncleared ? "No test that ran gave a warning, but the one that had failed could not be repeated." : null,
        ];
        var cell = isUncleared ? Cell.Of(Light.Grey) with { Words = "not retested" } : Cell.Of(light);
        return cell with
        {
            Earlier = [.. model.EarlierLights(area).TakeLast(MostEarlierLights)],
            Footnote = caveats.Any(text => text is not null) ? string.Join(' ', caveats.OfType<string>()) : null,
        };
    }

    private static Cell RatioOf(ErrorSize? error, bool hidesFault) =>
        Cell.Of(error?.Ratio, Format.Factor) with
        {
            Footnote =
                error?.Forecast < FewestForecast
                    ? $"Fewer than {Phrase.Count(FewestForecast)} defaults were forecast, so this ratio says little."
                : hidesFault
                    ? "The ratio of a whole book can hide a fault in some grades, segments or years. See its findings."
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

    private string KeyToLights()
    {
        var first = overview
            .Models.SelectMany(model => model.Series.TakeLast(MostEarlierLights + 1))
            .Min(result => result.Date);
        string since = first is { } day && day < overview.Date ? $", since {ReportDates.Text(day)}" : "";
        return "Green: nothing found. Amber: a warning. Red: a failure. Grey: the data cannot tell. The marks under a "
            + $"light are those of the earlier results{since}, the latest on the right. Defaults over forecast is the "
            + "size of the error: at 2.0× there were twice as many defaults as the PDs forecast.";
    }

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
            Cell.Label(when) with
            {
                Footnote = model.Failure is null
                    ? null
                    : "Its data or settings could not be read, so how it stands now is not known.",
            },
            .. ModelStanding.Areas.Select(area => LightOf(model, area)),
            RatioOf(model.LatestError, hidesFault: false),
            RatioOf(
                model.OverallError,
                model.LightIn(Area.Calibration) >= Light.Amber
                    && model.OverallError?.Ratio is > 1 / PlainExcess and < PlainExcess
            ),
            Cell.Of(model.OpenFindings.Count, Format.Count),
            Cell.Of(model.OpenFindings.Count(entry => entry.DaysOverdue(overview.Date) is not null), Format.Count),
        ];
    }
}
