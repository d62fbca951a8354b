using PdValidation.Import.Cells;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>Counts what became of the rows of each cohort's snapshot. Each thread has its own.</summary>
internal sealed class FateLog(MappedTable mapped)
{
    private static readonly int Fates = Enum.GetValues<Fate>().Length;

    private readonly bool listsMembers =
        (mapped.Options.Snapshots?.ListsMembers ?? mapped.Options.Loans?.ListsMembers) == true && mapped.Has(Role.Id);
    private readonly List<long[]> byPeriod = [];
    private readonly List<Entry> members = [];

    public bool ListsMembers => listsMembers;

    /// <summary>Those of the excluded who were gone before the end of their window.</summary>
    public long ExcludedExits { get; private set; }

    public static IReadOnlyList<Reconciliation> Reconcile(
        IEnumerable<FateLog> logs,
        LabelAxis periods,
        OutcomeWindows windows
    )
    {
        var counts = logs.SelectMany(log => log.byPeriod.Index())
            .ToLookup(c => periods.Positions[c.Index], c => c.Item);

        Reconciliation Of(string period, int position)
        {
            long Count(Fate fate) => counts[position].Sum(byFate => byFate[(int)fate]);
            return new(
                period,
                Count(Fate.AlreadyInDefault),
                Count(Fate.Excluded),
                Count(Fate.Default),
                Count(Fate.Exit),
                Count(Fate.Survivor)
            )
            {
                Immature = windows.AreOfLoans ? Count(Fate.Immature) : null,
            };
        }

        return [.. periods.Labels.Select(Of).Where(cohort => cohort.Rows > 0 || !windows.AreOfLoans)];
    }

    /// <summary>By cohort and then by id, so that the order of the rows changes only their lines.</summary>
    public static IReadOnlyList<CohortMember> Members(IEnumerable<FateLog> logs, LabelAxis periods, LabelSet grades)
    {
        CohortMember Finished(Entry entry) =>
            entry.Member with
            {
                Period = periods.Labels[periods.Positions[entry.Period]],
                Grade = entry.Member.Grade ?? (entry.Band < 0 ? null : grades.Spellings[entry.Band]),
            };

        var byCohort = logs.SelectMany(log => log.members).OrderBy(entry => periods.Positions[entry.Period]);
        return [.. byCohort.ThenBy(entry => entry.Member.Id, StringComparer.Ordinal).Select(Finished)];
    }

    public void Add(Row row, int period, Fate fate, in Observation observation, in WindowOutcome window)
    {
        Count(period, fate, observation.Obligors);
        if (fate == Fate.Excluded && window.Standing == Standing.Gone)
            ExcludedExits += observation.Obligors;
        if (listsMembers)
            List(row, period, fate, observation, window.End);
    }

    public void Count(int period, Fate fate, long obligors)
    {
        while (byPeriod.Count <= period)
            byPeriod.Add(new long[Fates]);
        byPeriod[period][(int)fate] += obligors;
    }

    private void List(Row row, int period, Fate fate, in Observation observation, Label? end)
    {
        string? Text(Role role) => mapped[role] is { } column ? string.Intern(row.Text(column.Index)) : null;

        var member = new CohortMember("", row.Text(mapped[Role.Id]!.Index), fate, row.Line)
        {
            Segment = Text(Role.Segment),
            Grade = Text(Role.Grade),
            Pd = double.IsNaN(observation.Pd) ? null : observation.Pd,
            EndGrade = fate == Fate.Survivor ? end?.Text : null,
        };
        bool isInPool = fate is Fate.Survivor or Fate.Default or Fate.Exit;
        members.Add(new(member, period, isInPool ? observation.Grade : -1));
    }

    /// <summary>A member, with the codes of its period and of the grade that bands gave it.</summary>
    private readonly record struct Entry(CohortMember Member, int Period, int Band);
}
