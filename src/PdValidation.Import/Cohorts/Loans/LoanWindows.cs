using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Import.Cohorts.Loans;

/// <summary>
/// The outcomes of loans that each have a window of their own, be they followed here or by a database.
/// </summary>
/// <param name="unit">The length of a vintage.</param>
internal abstract class LoanWindows(PeriodUnit? unit) : OutcomeWindows
{
    private readonly LabelSet vintages = new("vintages", PortfolioLabels.MostPeriods, "Check --origination.");

    /// <summary>The last day up to which all defaults are known.</summary>
    protected abstract DateOnly ObservedUntil { get; }

    /// <summary>Whether the user said so.</summary>
    protected abstract bool IsEndStated { get; }

    public PeriodUnit Unit { get; } = unit ?? PeriodUnit.Year;

    public override bool AreOfLoans => true;

    public override IEnumerable<string> Notes =>
        [
            Invariant($"A default counts within {HorizonMonths} months of the loan's own date. ")
                + $"Loans that end before then {(ExcludesExits ? "are left out" : "count as survivors")}.",
            $"Defaults are observed until {Until}. A loan whose window ends later is left out.",
        ];

    public override DataReview Review =>
        new() { Hints = IsEndStated ? [] : [$"Observation is taken to end on {Until}, the latest date in the data."] };

    private string Until => Invariant($"{ObservedUntil:yyyy-MM-dd}");

    /// <summary>All vintages that were met, the immature ones too, grouped by a unit.</summary>
    public PeriodAxis VintagesBy(PeriodUnit grouping) =>
        PeriodAxis.Of(vintages, new long[vintages.Spellings.Count], order: null, grouping, warnings: []);

    /// <summary>The label of a day's vintage, which is its first day.</summary>
    /// <param name="day">A loan's date.</param>
    /// <param name="known">The labels that one thread has made so far.</param>
    protected Label VintageOf(DateOnly day, Dictionary<DateOnly, Label> known)
    {
        DateOnly first = PeriodAxis.StartOf(day, Unit);
        string text = Invariant($"{first:yyyy-MM-dd}");
        return known.GetValueOrDefault(first) ?? (known[first] = new(text) { Cohort = vintages.CodeOf(text) });
    }
}
