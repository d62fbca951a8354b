using PdValidation.Portfolios;

namespace PdValidation.Counting.Plausibility;

/// <summary>More defaults than survivors, where the PDs foresee no such thing, point to a flag for survival.</summary>
internal sealed class ReversedOutcomeCheck : IPlausibilityCheck
{
    private const int FewestTellingDefaults = 20;

    /// <summary>One period or segment may truly lose half of its obligors.</summary>
    private const double ShareInAPart = 0.75;

    public string? SubjectIn(CountedPortfolio portfolio) => portfolio.Shape.HasOutcomes ? "a reversed flag" : null;

    public IEnumerable<Concern> Concerns(CountedPortfolio portfolio)
    {
        if (MostDefaulted(portfolio.Total, share: 0.5))
        {
            const string Text =
                "More than half of the obligors defaulted. "
                + "If the outcome column marks the survivors, "
                + "name the value that means default with --default-value.";
            return [new(new Question("default-value", Text).SettledBy("default-value", "0"), Doubts.Outcomes)];
        }

        var reversed = portfolio.Parts.Where(part => MostDefaulted(GradeCount.Pool(part.Grades), ShareInAPart));
        if (reversed.Select(part => part.Name).FirstOrDefault() is not { } name)
            return [];
        string text =
            $"In {name} more than three in four defaulted. If the outcomes there mark the survivors, turn them round; "
            + "if those obligors were picked for their default, add the others or leave them out with --where.";
        return [new(new Question("default-value", text) { Setting = "where" }, Doubts.Outcomes)];
    }

    private static bool MostDefaulted(GradeCount total, double share)
    {
        bool foreseen = total.Pd > 0.3;
        return total.Defaults >= FewestTellingDefaults && total.Defaults > share * total.Obligors && !foreseen;
    }
}
