using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>A cohort while the ledgers of all threads are merged into it. Grades are by position.</summary>
internal sealed class CohortDraft(int? segment, int period, int grades)
{
    /// <summary>Null for the whole book.</summary>
    public int? Segment => segment;

    public int Period => period;

    public GroupTotals[] Grades { get; } = [.. Enumerable.Range(0, grades).Select(_ => new GroupTotals())];

    /// <summary>For each grade; null where the rows are not followed beyond one window.</summary>
    public YearTotals[]? Years { get; private set; }

    public ProcessTotals Process { get; } = new();

    public List<LedgerPage> Pages { get; } = [];

    public RiskDistribution? Pds { get; set; }

    public RiskDistribution? Scores { get; set; }

    /// <summary>
    /// Where survivors were found at the end of the period, laid out as <see cref="MigrationCounts"/>; null where none
    /// was.
    /// </summary>
    public long[,]? Moves { get; private set; }

    /// <summary>Whether any survivor was found in a grade. If none was, the data do not follow this period.</summary>
    public bool IsFollowedUp { get; private set; }

    public long SurvivorsEndingInDefault { get; private set; }

    public void AddYears(int grade, YearTotals years) =>
        (Years ??= [.. Grades.Select(_ => new YearTotals())])[grade].Add(years);

    public void AddMove(int from, int column, long survivors)
    {
        if (survivors == 0)
            return;
        (Moves ??= new long[grades, grades + 3])[from, column] += survivors;
        IsFollowedUp |= column < grades;
        SurvivorsEndingInDefault += column == grades + 3 + Destination.Default ? survivors : 0;
    }

    /// <summary>The matrix, with the defaulters added, and the survivors who were not found again as exits.</summary>
    public MigrationCounts ToMigration()
    {
        long[,] counts = (long[,]?)Moves?.Clone() ?? new long[grades, grades + 3];
        for (int from = 0; from < grades; from++)
        {
            long missing = Grades[from].Obligors - Grades[from].Defaults;
            for (int column = 0; column < grades + 3; column++)
                missing -= counts[from, column];
            counts[from, grades + 3 + Destination.Default] += Grades[from].Defaults;
            counts[from, grades + 3 + Destination.Exit] += missing;
        }

        return new(counts);
    }
}
