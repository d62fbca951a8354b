using PdValidation.Assessment;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;
using PdValidation.Reports.Overviews;

namespace PdValidation.Reports.Chapters;

/// <summary>The sentences of an overview, which every form of it shares.</summary>
internal static class OverviewWording
{
    private const int MostNamed = 8;

    /// <summary>Below this chance, the red lights are too many to be all false.</summary>
    private const double Unlikely = 0.05;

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
        Fact?[] answers =
        [
            Named("Not validated", failed),
            Named("Red: a failure", Lit(overview, Light.Red), "No model."),
            Named(
                "Amber: a warning",
                Lit(overview, Light.Amber),
                Lit(overview, Light.Red).Any() ? "No other model." : "No model."
            ),
            Named("PDs not judged", untold.Select(model => model.Name)),
            Named("Overdue findings", overdue, overview.Date is null ? "Not known, for want of a date." : "None."),
            Named("Open, not retested", untested),
        ];
        return [.. answers.OfType<Fact>()];
    }

    public static string? Chance(Overview overview)
    {
        if (overview.Chance is not { } chance)
            return null;

        int red = overview.CountOf(Area.Calibration, Light.Red);
        int amber = overview.CountOf(Area.Calibration, Light.Amber);
        string text =
            $"If the PDs of the {Phrase.Count(chance.Models, "model")} judged were right, chance alone would make calibration "
            + $"red in about {Phrase.Fixed(chance.Red, 1)} of them and amber in about {Phrase.Fixed(chance.Amber, 1)}. "
            + $"Here it is red in {Phrase.Count(red)} and amber in {Phrase.Count(amber)}.";
        if (red == 0)
            return text;

        double p = chance.OfAtLeast(red);
        string often = p < 0.001 ? "under 0.1%" : Phrase.Percent(p, 2);
        string meaning =
            p < Unlikely
                ? "so it is no likely cause of them all"
                : "so look at the size of each error, and at its trend";
        return $"{text} Chance would give {Phrase.Count(red)} or more reds in {often} of such overviews, {meaning}. "
            + "That takes the models as independent; one economy makes their alarms come together.";
    }

    public static IEnumerable<string> Notices(Overview overview) =>
        overview
            .Notices.Append(RegisterTables.Unjudged(overview.Findings.Select(f => (f.Name, f.Entry)), overview.Date))
            .OfType<string>();

    /// <summary>The models whose worst light it is, each with the areas that have it.</summary>
    private static IEnumerable<string> Lit(Overview overview, Light light) =>
        from model in overview.Models
        where model.Worst == light
        let areas = ModelStanding.Areas.Where(area => model.LightIn(area) == light)
        select $"{model.Name} ({string.Join(", ", areas.Select(area => Vocabulary.Title(area).ToLowerInvariant()))})";

    private static Fact? Named(string label, IEnumerable<string> names, string? none = null) =>
        Fact.Of(label, names.Any() ? Phrase.List(names, MostNamed) + "." : none);
}
