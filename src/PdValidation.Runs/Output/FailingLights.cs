using PdValidation.Assessment;
using PdValidation.Reports.Content;
using PdValidation.Reports.Overviews;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Output;

/// <summary>The lights that <c>--fail-on</c> names.</summary>
internal sealed class FailingLights(Options options)
{
    private readonly Light[] lights = Read(options);

    /// <summary>Why the run fails, as a clause; null where it does not.</summary>
    public string? MetBy(IEnumerable<Conclusion> conclusions) =>
        MetBy(conclusions.Select(c => (Vocabulary.Title(c.Area).ToLowerInvariant(), c.Light)));

    public string? MetBy(Overview overview) =>
        MetBy(
            from model in overview.Models
            from area in ModelStanding.Areas
            select ($"the {Vocabulary.Title(area).ToLowerInvariant()} of {model.Name}", model.LightIn(area))
        );

    private string? MetBy(IEnumerable<(string Subject, Light? Light)> judged)
    {
        string[] failed =
        [
            .. judged
                .Where(j => j.Light is { } light && lights.Contains(light))
                .Select(j => $"{j.Subject} is {Phrase.Name(j.Light ?? default)}"),
        ];
        return failed.Length == 0
            ? null
            : $"--fail-on is {options.Text(OutputSettings.FailOn)?.ToLowerInvariant()} and {Phrase.List(failed)}";
    }

    /// <summary>
    /// The lights that fail. One light brings the worse ones with it, and a list is taken as it stands.
    /// </summary>
    private static Light[] Read(Options options)
    {
        if (options.Text(OutputSettings.FailOn) is not { } text)
            return [];
        Light Parse(string word) =>
            word.ToUpperInvariant() switch
            {
                "GREY" or "GRAY" => Light.Grey,
                "AMBER" => Light.Amber,
                "RED" => Light.Red,
                _ => throw options.Refusal(
                    OutputSettings.FailOn,
                    $"must be amber or red, or grey, not '{text}'. red,grey fails on those two."
                ),
            };

        Light[] named = [.. text.Split(',', StringSplitOptions.TrimEntries).Select(Parse)];
        return named is [var only] ? [.. Enum.GetValues<Light>().Where(light => light >= only)] : [.. named, Light.Red];
    }
}
