using PdValidation.Assessment.Conclusions;

namespace PdValidation.Assessment.Wording;

/// <summary>Words what is known of the quality of the data.</summary>
internal static class DataWording
{
    /// <summary>Null for another test.</summary>
    public static string? Of(TestOutcome outcome)
    {
        if (outcome.Test != Method.RatingProcess)
            return null;
        var shares = outcome.Results.Select(r => $"{r.Other} {Phrase.Percent(r[Measure.Share] ?? 0, 2)}");
        return Phrase.In(
            outcome.Period,
            $"the rating-process flags covered these shares of obligors: {Phrase.List(shares)}."
        );
    }

    public static string Of(SkippedRows rows) =>
        $"{Phrase.Count(rows.Count, "row")} could not be read and {(rows.Count == 1 ? "is" : "are")} left out "
        + $"of every figure.";

    public static string Of(CleanData clean)
    {
        const int All = int.MaxValue - 1;
        var (checks, passedOver) = (clean.Review.ChecksMade, clean.Review.PassedOver);
        List<string> sentences = ["Every row could be read."];
        if (clean.Review.Merged is { Count: > 0 } merged)
        {
            string obligors = Phrase.Count(merged[^1].Obligors, "obligor");
            sentences.Add(
                Phrase.In(merged[^1].Period, $"the {Phrase.Count(merged[^1].Rows, "row")} were merged into {obligors}.")
            );
        }

        if (passedOver.Count > 0)
            sentences.Add($"Left out: {Phrase.List(passedOver, All)}.");
        if (checks.Count > 0)
            sentences.Add($"None of these mistakes was found: {Phrase.List(checks, All)}.");
        return string.Join(' ', sentences.Concat(clean.Review.Hints));
    }

    /// <summary>A pass is not told, since somebody would act on it.</summary>
    public static string Of(InDoubt doubt)
    {
        const string Text = "Cannot tell, as the data may have been misread. Settle the warning about them first.";
        return doubt.AsRead is { IsFlagged: true, Light: { } light }
            ? $"{Text} As they were read, this light is {Phrase.Name(light)}."
            : Text;
    }
}
