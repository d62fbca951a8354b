using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Monitoring;

/// <summary>Pairs the lights, key figures and settings of two runs.</summary>
internal sealed class ChangeFinder(ResultDocument before, ResultDocument now)
{
    private static readonly KeyFigure[] KeyFigures =
    [
        new(Method.Summary, Measure.Obligors),
        new(Method.Summary, Measure.Defaults),
        new(Method.Summary, Measure.Pd),
        new(Method.Summary, Measure.DefaultRate),
        new(Method.ObservedExpected, Measure.Ratio),
        new(Method.Jeffreys, Measure.P, "Jeffreys p"),
        new(Method.CalibrationVerdict, Measure.VerdictDetectablePd),
        new(Method.Auc, Measure.Auc),
        new(Method.Psi, Measure.Psi),
        new(Method.Concentration, Measure.Hi),
        new(Method.Capital, Measure.Capital),
    ];

    private readonly ResultIndex earlier = new(before.Results);
    private readonly ResultIndex later = new(now.Results);

    public Changes Find()
    {
        ResultView then = new(earlier);
        ResultView today = new(later);
        var register = Followed();
        return new(then.Latest, today.Latest)
        {
            Lights = [.. Conclusions(), .. Grades(then, today).Concat(Segments()).Where(IsNews)],
            Findings = Register.ChangesIn(register),
            Register = register,
            Figures = [.. Figures(then.Now, today.Now).Where(c => (c.Before ?? c.Now) is not null)],
            Settings = Differences(Settings(before), Settings(now)),
            Thresholds = Differences(Thresholds(before), Thresholds(now)),
        };
    }

    /// <summary>A green grade that came or went is no news.</summary>
    private static bool IsNews(LightChange change) => (change.Before ?? Light.Green) != (change.Now ?? Light.Green);

    private IReadOnlyList<RegisterEntry> Followed()
    {
        if (now.Command != "validate")
            return [];
        bool isOtherBook = BookOutline.Of(now.Results).Unlike(BookOutline.Of(before.Results)) is not null;
        return new Register(now).After(
            Register.Of(before),
            isOtherBook ? "It seems to be a finding on another book." : null
        );
    }

    private IEnumerable<LightChange> Conclusions() =>
        now
            .Results.Conclusions.Where(c => c.Light is not null)
            .Select(c => new LightChange(
                Vocabulary.Title(c.Area),
                before.Results.Conclusions.FirstOrDefault(b => b.Area == c.Area)?.Light,
                c.Light
            ));

    private IEnumerable<LightChange> Grades(ResultView then, ResultView today) =>
        now
            .Results.Grades.Union(before.Results.Grades)
            .Select(grade => new LightChange(
                $"Grade {grade}: calibration verdict",
                earlier.Find(Method.CalibrationVerdict, then.Now with { Grade = grade })?.Light,
                later.Find(Method.CalibrationVerdict, today.Now with { Grade = grade })?.Light
            ));

    private IEnumerable<LightChange> Segments()
    {
        foreach (string segment in now.Results.Segments.Union(before.Results.Segments))
        {
            Place then = new ResultView(earlier, segment).Now;
            Place today = new ResultView(later, segment).Now;
            foreach (var method in now.Results.Methods.Where(m => m.Counts))
            {
                yield return new(
                    $"Segment {segment}: {method.Title}",
                    earlier.Find(method.Name, then)?.Light,
                    later.Find(method.Name, today)?.Light
                );
            }
        }
    }

    private IEnumerable<FigureChange> Figures(Place then, Place today) =>
        from model in now.Results.Models.Union(before.Results.Models).Prepend(null)
        from key in KeyFigures
        let label = key.Label ?? key.Measure.Label
        select new FigureChange(
            model is null ? label : $"{label} of {model}",
            key.Method.Name,
            key.Measure.Name,
            earlier.Find(key.Method, then with { Model = model })?[key.Measure],
            later.Find(key.Method, today with { Model = model })?[key.Measure]
        );

    /// <summary>Thresholds have a list of their own, so the flag that sets them is left out.</summary>
    private static ILookup<string, string> Settings(ResultDocument document) =>
        document
            .Settings.Where(s => s.Name != "threshold")
            .Append(new("pdval version", document.ToolVersion, true))
            .ToLookup(s => s.Name, s => s.Value);

    private static ILookup<string, string> Thresholds(ResultDocument document) =>
        document.Results.Thresholds.ToLookup(t => t.Name, t => Format.Exact.Write(t.Value));

    private static SettingChange[] Differences(ILookup<string, string> then, ILookup<string, string> today) =>
        [
            .. today
                .Concat(then)
                .Select(g => g.Key)
                .Distinct()
                .Select(name => new SettingChange(name, then[name].FirstOrDefault(), today[name].FirstOrDefault()))
                .Where(c => c.Before != c.Now),
        ];

    private sealed record KeyFigure(Method Method, Measure Measure, string? Label = null);
}
