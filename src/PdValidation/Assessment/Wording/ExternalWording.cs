using PdValidation.Assessment.Conclusions;

namespace PdValidation.Assessment.Wording;

/// <summary>Words what the outside ratings show.</summary>
internal static class ExternalWording
{
    public static string Title(OutsideBias bias)
    {
        string where = bias.Segment is null ? "" : $" in segment {bias.Segment}";
        return $"The grades{where} {(bias.Light == Light.Red ? "are" : "may be")} {Side(bias.Result)} than {bias.Result.Other}";
    }

    public static string Of(OutsideBias bias)
    {
        var result = bias.Result;
        string Count(Measure measure) => Phrase.Count(result[measure] ?? 0);
        string notches = Phrase.Fixed(Math.Abs(result[Measure.MeanNotches] ?? 0), 1);
        string text = Phrase.In(
            result.Period,
            $"the grades were on average {notches} notches {Side(result)} than {result.Other}. Of the "
                + $"{Count(Measure.Pairs)} obligors that it rates, it finds {Count(Measure.OutsideRiskier)} riskier "
                + $"and {Count(Measure.OutsideSafer)} safer."
        );
        return $"{text} {result.Note}".TrimEnd();
    }

    /// <summary>Null for another test.</summary>
    public static string? Of(TestOutcome outcome) =>
        outcome.Test == Method.ExternalAgreement && outcome.IsFlagged
            ? Of(new OutsideBias(outcome.Results.First(r => r.Light == outcome.Light)))
            : null;

    private static string Side(Result result) => result[Measure.MeanNotches] < 0 ? "stricter" : "more lenient";
}
