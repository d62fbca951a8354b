using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Joining;

/// <summary>Counts how the stages of accounts foretold their defaults. Each thread has its own.</summary>
/// <param name="days">The day of each snapshot.</param>
/// <param name="windows">The number of cohorts.</param>
internal sealed class StageTally(DateOnly[] days, int windows)
{
    /// <summary>In place of the stage of an account that is absent, in default or without one.</summary>
    public const int None = 0;

    /// <summary>A month's last working day can lie this far from its end.</summary>
    private const int DaysOfGrace = 4;

    private static readonly int[] LeadMonths = [0, 3, 6, 12];

    private readonly (long Obligors, long Defaults, long InStageOne)[,] outcomes = new (long, long, long)[windows, 2];
    private readonly (long Defaults, long InStageOne)[] leads = new (long, long)[LeadMonths.Length];

    public static Staging Merged(IReadOnlyList<StageTally> tallies, IEnumerable<string> cohorts)
    {
        StageOutcome OutcomeOf(string period, int window, int stage) =>
            new(
                period,
                stage,
                tallies.Sum(tally => tally.outcomes[window, stage - 1].Obligors),
                tallies.Sum(tally => tally.outcomes[window, stage - 1].Defaults),
                tallies.Sum(tally => tally.outcomes[window, stage - 1].InStageOne)
            );
        StageLead LeadOf(int months, int lead) =>
            new(months, tallies.Sum(t => t.leads[lead].Defaults), tallies.Sum(t => t.leads[lead].InStageOne));

        return new(
            [
                .. cohorts.SelectMany(
                    (period, window) => (StageOutcome[])[OutcomeOf(period, window, 1), OutcomeOf(period, window, 2)]
                ),
            ],
            [.. LeadMonths.Select(LeadOf)]
        );
    }

    /// <param name="window">The cohort's position.</param>
    /// <param name="standing">What became of the account in it.</param>
    /// <param name="opening">Its stage at the start.</param>
    /// <param name="closing">Its stage at the window's last snapshot.</param>
    public void AddOutcome(int window, Standing standing, int opening, int closing)
    {
        if (opening == None)
            return;
        ref var outcome = ref outcomes[window, opening - 1];
        outcome.Obligors++;
        outcome.Defaults += standing == Standing.Defaulted ? 1 : 0;
        outcome.InStageOne += standing == Standing.Stayed && closing == 1 ? 1 : 0;
    }

    /// <param name="defaultDays">The days on which an account was seen to be in default. They are sorted here.</param>
    /// <param name="stages">Its stage in each snapshot.</param>
    public void AddDefaults(List<DateOnly> defaultDays, ReadOnlySpan<int> stages)
    {
        defaultDays.Sort();
        int counted = -1;
        foreach (DateOnly day in defaultDays)
        {
            // A default begins where the snapshot before shows none. A date and a status may both tell of it.
            int before = SnapshotBefore(day);
            if (before > counted && stages[before] != None)
                AddLeads(day, stages);
            counted = before;
        }
    }

    private void AddLeads(DateOnly day, ReadOnlySpan<int> stages)
    {
        foreach (var (lead, months) in LeadMonths.Index())
        {
            int snapshot = SnapshotBefore(months == 0 ? day : day.AddMonths(-months).AddDays(DaysOfGrace + 1));
            if (snapshot < 0 || stages[snapshot] == None)
                continue;
            leads[lead].Defaults++;
            leads[lead].InStageOne += stages[snapshot] == 1 ? 1 : 0;
        }
    }

    /// <summary>-1 where there is none.</summary>
    private int SnapshotBefore(DateOnly day) => (Array.BinarySearch(days, day) is var at && at >= 0 ? at : ~at) - 1;
}
