using PdValidation.Portfolios;

namespace PdValidation.Counting.Plausibility;

/// <summary>More defaults than survivors, where the PDs foresee no such thing, point to a flag for survival.</summary>
internal sealed class ReversedOutcomeCheck : IPlausibilityCheck
{
    private const int FewestTellingDefaults = 20;

    public string? SubjectIn(CountedPortfolio portfolio) => portfolio.Shape.HasOutcomes ? "a reversed flag" : null;

    public IEnumerable<Concern> Concerns(CountedPortfolio portfolio)
    {
        GradeCount total = portfolio.Total;
        bool foreseen = total.Pd > 0.3;
        if (total.Defaults >= FewestTellingDefaults && total.Defaults > total.Survivors && !foreseen)
        {
            const string Text =
                "More than half of the obligors defaulted. "
                + "If the outcome column marks the survivors, "
                + "name the value that means default with --default-value.";
            yield return new(new Question("default-value", Text).SettledBy("default-value", "0"), Doubts.Outcomes);
        }
    }
}
