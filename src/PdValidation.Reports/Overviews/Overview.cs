using PdValidation.Assessment;
using PdValidation.Planning;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Overviews;

/// <summary>A finding of one of many models.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Entry">The finding.</param>
/// <param name="DaysOverdue">Null unless it is overdue.</param>
internal sealed record OpenFinding(string Model, RegisterEntry Entry, int? DaysOverdue)
{
    public string Name => $"{Entry.Id} of {Model}";
}

/// <summary>All of a bank's models on one day.</summary>
internal sealed class Overview
{
    /// <param name="models">In any order.</param>
    /// <param name="date">Its own; null takes that of the latest result.</param>
    /// <param name="title">Null for the usual one.</param>
    public Overview(IReadOnlyList<ModelStanding> models, DateOnly? date, string? title = null)
    {
        Title = string.IsNullOrWhiteSpace(title) ? "Overview of the rating models" : title;
        Date = date ?? models.SelectMany(model => model.Series).Max(result => result.Date);
        Models =
        [
            .. models
                .OrderBy(m => m.Failure is null)
                .ThenByDescending(Gravity)
                .ThenBy(m => m.Name, Portfolios.GradeOrder.Natural),
        ];
        Findings =
        [
            .. Models
                .SelectMany(model =>
                    model.OpenFindings.Select(entry => new OpenFinding(model.Name, entry, entry.DaysOverdue(Date)))
                )
                .OrderByDescending(finding => finding.DaysOverdue)
                .ThenByDescending(finding => finding.Entry.Light),
        ];

        ModelStanding[] judged =
        [
            .. models.Where(model => model.LightIn(Area.Calibration) is not (null or Light.Grey)),
        ];
        Chance = judged.Length == 0 ? null : new(judged.Length, judged.Average(model => model.Alpha));
    }

    public string Title { get; }

    /// <summary>The day by which findings are overdue.</summary>
    public DateOnly? Date { get; }

    /// <summary>Those that could not be validated, then the others from the worst.</summary>
    public IReadOnlyList<ModelStanding> Models { get; }

    /// <summary>The open ones, the most overdue first.</summary>
    public IReadOnlyList<OpenFinding> Findings { get; }

    /// <summary>Null where no model's calibration was judged.</summary>
    public ChanceAlarms? Chance { get; }

    /// <summary>What a reader should know about the results that it rests on, in sentences.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public int CountOf(Area area, Light light) => Models.Count(model => model.LightIn(area) == light);

    /// <summary>A grey light ranks with a green one here, since it shows no fault.</summary>
    private static (int Red, int Amber, Light? Finding, int Open) Gravity(ModelStanding model) =>
        (
            ModelStanding.Areas.Count(area => model.LightIn(area) == Light.Red),
            ModelStanding.Areas.Count(area => model.LightIn(area) == Light.Amber),
            model.OpenFindings.Max(entry => (Light?)entry.Light),
            model.OpenFindings.Count
        );
}
