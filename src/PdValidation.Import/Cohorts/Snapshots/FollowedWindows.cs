using System.Runtime.CompilerServices;
using PdValidation.Counting;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts.Snapshots;

/// <summary>The outcomes of snapshots in files, from a pass that follows every account through all dates.</summary>
/// <remarks>
/// Which dates start a cohort is known only after the last row. So this pass keeps little of every row, and the next
/// reads in full only those of the cohorts.
/// </remarks>
internal sealed class FollowedWindows : OutcomeWindows
{
    private const long FewestRowsWorthCollecting = 2_000_000;

    private static readonly Role[] Followed = [Role.Id, Role.Period, Role.Default, Role.Stage, .. Role.Dates];

    private readonly SnapshotOptions options;
    private readonly SnapshotCalendar calendar;
    private readonly FollowedAccounts accounts;
    private readonly SnapshotReview review;
    private readonly Dictionary<string, int> cohortOfDate = [];
    private readonly IReadOnlyList<string> endGrades;
    private readonly bool hasBands;

    /// <param name="scan">The tables, with the rules of their values.</param>
    /// <param name="bands">Grade the rows, where they have no grades and the bands are known.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public FollowedWindows(PortfolioScan scan, RiskBands? bands, CancellationToken cancellation)
    {
        options = scan.Options.Snapshots!;
        MappedTable first = scan.Tables[0];
        using var files = new OpenFiles(cancellation);
        DefaultEvents? events = options.DefaultEvents is null ? null : new(files, scan.Options, first[Role.Id]!.Name);
        events?.RequireObligorsOf(first);
        bool hasDates = events is not null || first.Has(Role.DefaultDate);
        bool isOpen = !hasDates && !first.Has(Role.Default);
        var shared = new SightingSink.Shared(bands, isOpen && !first.Has(Role.Stage), events is not null)
        {
            GoesByStage = isOpen && first.Has(Role.Stage),
        };

        var wholeOf = scan.Tables.ToDictionary(mapped => mapped.Keeping(Followed));
        PortfolioScan pass = scan.Over([.. wholeOf.Keys], scan.Rules.Afresh() with { Windows = null });
        List<SightingSink> sinks = pass.Run(mapped => new SightingSink(wholeOf[mapped], pass.Rules, shared), to: 0.5);
        if (shared.GoesByGrade && !sinks.Any(sink => sink.MetDefaultGrade))
            throw NoDefault(first.Table);

        LabelSet dates = pass.Rules.Labels.Periods;
        calendar = new(dates, scan.Options, goesByStatus: !hasDates, first.Table.Name);
        var ofEvents = events?.Read(shared.Spells);
        List<SightingLog> logs = [.. sinks.Select(sink => sink.Log), .. ofEvents?.Logs ?? []];
        DefaultSpell[] spells = shared.Spells.Read(scan.Options.DateOrder);
        accounts = Follow(pass, logs, spells);
        review = new(calendar, accounts, first, ofEvents?.Scan, shared.GoesByGrade)
        {
            LastDefault = spells.Where(spell => !spell.IsOfRemovedRow).Max(spell => (DateOnly?)spell.Start),
        };

        hasBands = bands is not null;
        endGrades = bands?.Grades ?? shared.Grades.Spellings;
        foreach (var (code, date) in dates.Spellings.Index())
        {
            cohortOfDate[date] = Array.FindIndex(calendar.Windows, w =>
                w.FirstSnapshot == calendar.Axis.Positions[code]
            );
        }

        // The logs are the largest thing in memory, and make room for the cohorts.
        sinks.Clear();
        logs.Clear();
        pass.Forget();
        if (pass.Logs.Sum(log => log.Rows) > FewestRowsWorthCollecting)
            GC.Collect();
    }

    public override int HorizonMonths => calendar.HorizonMonths;

    public override bool ExcludesExits => options.ExcludeWithdrawn;

    public override DateOrder? DateOrder => calendar.DateOrder;

    public override Staging? Staging => accounts.Staging;

    public override IEnumerable<string> Notes => review.Notes();

    public override DataReview Review => review.Review();

    public override IEnumerable<InputRecord> Inputs => review.Inputs();

    public override IWindowReader ReaderOf(MappedTable mapped, RowRules rules) =>
        new Reader(this, [.. endGrades.Select(grade => hasBands ? new Label(grade) : rules.ClosingGrade(grade))]);

    private static InvalidInputException NoDefault(SourceTable table) =>
        new(
            table
                .Ask(
                    Codes.MissingColumn,
                    "nothing in the snapshots shows a default. Name a status with --default, as in "
                        + "--default dpd --default-value \">=90\"; or give --default-date, --default-events, or the grade that "
                        + $"means default with --default-label. {SourceColumn.AllOf(table)}"
                )
                .SettledBy(Role.Default.Name)
        );

    private FollowedAccounts Follow(PortfolioScan pass, List<SightingLog> logs, DefaultSpell[] spells)
    {
        try
        {
            return new(
                logs,
                calendar.Axis,
                calendar.Days,
                calendar.Windows,
                spells,
                hasStages: pass.Tables[0].Has(Role.Stage)
            );
        }
        catch (RepeatedIdException repeated)
        {
            throw CohortAssembly.Locate(pass, repeated);
        }
    }

    private sealed class Reader(FollowedWindows followed, Label[] endGrades) : IWindowReader
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool StartsCohort(Label period)
        {
            if (period.Cohort == Label.NoCode)
                period.Cohort = followed.cohortOfDate.GetValueOrDefault(period.Text, Label.NoCohort);
            return period.Cohort != Label.NoCohort;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public WindowOutcome Read(Row row, Label period, ReadOnlySpan<byte> id)
        {
            var (standing, endGrade, life) = followed.accounts.Of(id, period.Cohort);
            if (standing == Standing.Absent)
                throw new InvalidInputException("The snapshots changed while they were read. Run the command again.");
            return new(standing, endGrade == SightingLog.None ? null : endGrades[endGrade]) { Life = life };
        }
    }
}
