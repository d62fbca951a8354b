using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;

namespace PdValidation.Assessment.Wording;

/// <summary>Words what the tests of ranking found.</summary>
internal static class RankingWording
{
    /// <summary>Null for another test.</summary>
    public static string? Of(TestOutcome outcome)
    {
        var result = outcome.Results[0];
        if (outcome.Test == Method.Auc)
            return Level(result, "the grades");
        if (outcome.Test == Method.AucScore)
            return Level(result, "the raw values");
        if (outcome.Test == Method.AucChange || outcome.Test == Method.AucChangePooled)
            return Change(result, outcome.Book.Baseline.AucName);
        if (outcome.Test == Method.AucFall)
            return Fall(result, outcome.Book.Baseline.AucName);
        return null;
    }

    /// <summary>A warning where the whole book ranks the wrong way round.</summary>
    public static IEnumerable<string> Reversals(IEnumerable<Result> results)
    {
        Result[] aucs =
        [
            .. results.Where(r =>
                r.Segment is null && (r.Is(Method.Auc) || r.Is(Method.AucScore)) && r[Measure.Auc] is not null
            ),
        ];

        // A handful of defaults can fall the wrong way by chance, unless they do so in every period.
        bool IsAlwaysReversed(string method) => aucs.Where(r => r.Method == method).All(r => r[Measure.Auc] < 0.5);
        var reversed = aucs.Where(r => r[Measure.Auc] < 0.5 && (r.Light != Light.Grey || IsAlwaysReversed(r.Method)));
        string[] periods = [.. reversed.Select(r => r.Period ?? "").Distinct()];
        if (periods.Length > 0)
        {
            yield return Phrase.In(
                Phrase.List(periods),
                "the AUC is below 0.5: defaulters were rated safer than survivors. Check the direction of the "
                    + "scale or score."
            );
        }
    }

    private static string Level(Result result, string subject)
    {
        if (result[Measure.Auc] is not { } auc)
            return Phrase.In(result.Period, $"the ranking cannot be judged. {result.Reason}");

        string verdict = result.Light switch
        {
            Light.Grey when auc == 0.5 && result[Measure.SeDelong] == 0 =>
                $"{subject} were the same for all obligors, so there is no ranking to judge",
            Light.Grey => $"there were too few defaults or survivors to tell how well {subject} rank",
            Light.Green => $"{subject} told defaulters from survivors well",
            Light.Amber => $"{subject} told defaulters from survivors only weakly",
            _ when auc < 0.5 => $"{subject} ranked the wrong way round",
            _ => $"{subject} hardly told defaulters from survivors",
        };
        string size = result.Light == Light.Grey ? "" : $": {InPairs(auc)}";
        return Phrase.In(
            result.Period,
            $"{verdict}{size} (AUC {Phrase.Fixed(auc, 3)}, Gini {Phrase.Fixed((2 * auc) - 1, 2)})."
        );
    }

    private static string InPairs(double auc) =>
        $"they rated a defaulter riskier than a survivor {Phrase.Fixed(100 * auc, 0)} times in 100";

    private static string Fall(Result result, string baseline)
    {
        if (result[Measure.P] is null || result.Light == Light.Grey)
            return Change(result, baseline);

        string auc = Phrase.Fixed(result[Measure.Auc] ?? 0, 3);
        string initial = Phrase.Fixed(result[Measure.AucBaseline] ?? 0, 3);
        double ofMix = (result[Measure.AllowanceWithMix] - result[Measure.Allowance]) ?? 0;
        if (RankingMethods.IsExplainedByMix(result))
            return $"The AUC is below the {initial} of {baseline}, but the new mix of grades explains that.";
        if (result.Light == Light.Green)
            return Phrase.In(result.Period, $"the AUC of {auc} was not materially below the {initial} of {baseline}.");

        string fall = Phrase.Fixed(result[Measure.Fall] ?? 0, 3);
        string explained = (result[Measure.AllowanceWithMix] ?? result[Measure.Allowance])
            is >= 0.0005
                and { } allowance
            ? $"{(ofMix >= 0.0005 ? "The year and the mix of grades account" : "A worse year accounts")} for {Phrase.Fixed(allowance, 3)}, but with chance that"
            : "Chance";
        string sure = result.Light == Light.Red ? "does not explain the fall" : "hardly explains the fall";
        string size =
            $"{InPairs(result[Measure.Auc] ?? 0)}, down from "
            + $"{Phrase.Fixed(100 * (result[Measure.AucBaseline] ?? 0), 0)}";
        return Phrase.In(
            result.Period,
            $"the grades ranked worse than in {baseline}: {size} (AUC {auc}, a fall of {fall}). {explained} {sure}."
        );
    }

    private static string Change(Result result, string baseline)
    {
        if (
            result[Measure.P] is not { } p
            || result[Measure.Auc] is not { } auc
            || result[Measure.AucBaseline] is not { } initial
        )
        {
            return Phrase.In(result.Period, $"the AUC cannot be compared with its baseline. {result.Reason}");
        }
        if (result.Light == Light.Grey)
        {
            return Phrase.In(
                result.Period,
                $"there were too few defaults or survivors to compare the ranking with {baseline}."
            );
        }

        string worse = result.Light == Light.Green ? "not significantly worse" : "significantly worse";
        string figures = $"AUC {Phrase.Fixed(auc, 3)} against {Phrase.Fixed(initial, 3)}, {Phrase.P(p)}";
        return Phrase.In(result.Period, $"the ranking was {worse} than {baseline} ({figures}).");
    }
}
