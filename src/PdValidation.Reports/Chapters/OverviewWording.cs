using PdValidation.Assessment;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;
using PdValidation.Reports.Overviews;

namespace PdValidation.Reports.Chapters;

/// <summary>The sentences of an overview, which every form of it shares.</summary>
internal static class OverviewWording
{
    private const int MostNamed = 8;

    public static string[] Subject(Overview overview) =>
        [
            .. overview.Date is { } day ? [$"As of {ReportDates.Text(day)}"] : (string[])[],
            Phrase.Count(overview.Models.Count, "model"),
            Phrase.Count(overview.Models.Sum(model => model.Series.Count), "stored result"),
            Phrase.Count(overview.Findings.Count, "open finding"),
        ];

    /// <summary>Which models are faulty, and which findings are late.</summary>
    public static Fact[] Answers(Overview overview)
    {
        var failed = overview.Models.Where(model => model.Failure is not null).Select(model => model.Name);
        var untold = overview.Models.Where(model =>
            model.Worst < Light.Amber && model.LightIn(Area.Calibration) == Light.Grey
        );
        var overdue = overview
            .Findings.Where(finding => finding.DaysOverdue is not null)
            .Select(finding => finding.Name);
        var untested = overview
            .Findings.Where(f => f.Entry.Status == FindingStatus.NotRetested)
            .Select(f => $"{f.Name} ({Phrase.Name(f.Entry.Light)})");
        var unplanned = overview.Findings.Where(f => f.Entry.Owner is null || f.Entry.Due is null).Select(f => f.Name);
        Fact?[] answers =
        [
            Named("Not validated", failed),
            Named("Red lights", Lit(overview, Light.Red), "None."),
            Named("Amber lights", Lit(overview, Light.Amber), "None."),
            Named("PDs not judged", untold.Select(model => model.Name)),
            Named("Overdue findings", overdue, overview.Date is null ? "Not known, for want of a date." : "None."),
            Named("Open, not retested", untested),
            Named("Lack owner or date", unplanned),
        ];
        return [.. answers.OfType<Fact>()];
    }

    public static string? Chance(Overview overview)
    {
        if (overview.Chance is not { } chance)
            return null;

        int red = overview.CountOf(Area.Calibration, Light.Red);
        int amber = overview.CountOf(Area.Calibration, Light.Amber);
        string meaning =
            red > chance.MostRed
                ? "That is more red than chance explains, unless one bad year hit many models at once."
                : "That clears no model: judge each by its findings and the size of its error.";
        return $"Correct PDs too raise an alarm now and then. Among the {Phrase.Count(chance.Models, "model")} judged, chance alone "
            + $"gives up to {Phrase.Count(chance.MostRed)} red and {Phrase.Count(chance.MostAmber)} amber lights for calibration, 19 times in 20 "
            + $"(on average {Phrase.Fixed(chance.Red, 1)} and {Phrase.Fixed(chance.Amber, 1)}). "
            + $"Here {Phrase.Count(red)} {(red == 1 ? "is" : "are")} red and {Phrase.Count(amber)} amber.{(red == 0 ? "" : " " + meaning)}";
    }

    public static IEnumerable<string> Notices(Overview overview) =>
        overview
            .Notices.Append(RegisterTables.Unjudged(overview.Findings.Select(f => (f.Name, f.Entry)), overview.Date))
            .OfType<string>();

    /// <summary>The models with that light, each with the areas that have it.</summary>
    private static IEnumerable<string> Lit(Overview overview, Light light) =>
        from model in overview.Models
        where ModelStanding.Areas.Any(area => model.LightIn(area) == light)
        let areas = ModelStanding.Areas.Where(area => model.LightIn(area) == light)
        select $"{model.Name} ({string.Join(", ", areas.Select(area => Vocabulary.Title(area).ToLowerInvariant()))})";

    private static Fact? Named(string label, IEnumerable<string> names, string? none = null) =>
        Fact.Of(label, names.Any() ? Phrase.List(names, MostNamed) + "." : none);
}
