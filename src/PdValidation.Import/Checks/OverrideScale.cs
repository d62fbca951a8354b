using PdValidation.Import.Rows;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// Grades before override from another scale would pass for empty grades, and every rating for overridden.
/// </summary>
internal static class OverrideScale
{
    public static void Require(PortfolioScan scan, Portfolio portfolio)
    {
        IReadOnlyList<Cohort> cohorts = portfolio.Cohorts();
        if (scan.Tables[0][Role.GradeBeforeOverride] is not { } column || scan.Options.Scale is not null)
            return;

        bool IsHeld(int grade) => cohorts.Any(cohort => cohort.Grades[grade].Obligors > 0);

        var overridden = cohorts
            .SelectMany(cohort => cohort.Overrides ?? [])
            .ToLookup(move => move.Before, move => move.Obligors);
        int[] strays = [.. overridden.Select(from => from.Key).Where(grade => !IsHeld(grade)).Order()];
        bool isMostlyStray = 2 * strays.Sum(grade => overridden[grade].Sum()) > overridden.Sum(from => from.Sum());
        if (strays.Length > 1 && isMostlyStray)
        {
            string listed = LabelText.Listed(strays.Select(grade => portfolio.Grades[grade]), most: 4);
            string text =
                $"column '{LabelText.Shown(column.Name)}' holds {listed}, which are no final grades. The grades before "
                + "override must be on the same scale: check --grade-before-override, or list all grades with --scale.";
            throw scan.Tables[0].Table.Refusal(text);
        }
    }
}
