using PdValidation.Counting;
using PdValidation.Import.Checks;
using PdValidation.Import.Cohorts;
using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Readers;

/// <summary>Reads dated rating actions into a portfolio of yearly <see cref="StaticPools"/>.</summary>
internal sealed class HistoryReader(ImportOptions options, IProgress<double>? progress, CancellationToken cancellation)
{
    private static readonly Role[] Needed = [Role.Id, Role.Period, Role.Grade];
    private static readonly Role[] Used = [.. Needed, Role.Segment, Role.Pd, Role.Exposure, Role.Lgd];

    /// <summary>The portfolio that this one is to be set beside.</summary>
    public Portfolio? Main { get; init; }

    public static bool Fits(SourceTable table, ImportOptions options) =>
        Needed.All(FindColumns(table, options, lenient: true).ContainsKey);

    public ImportedPortfolio Read(IReadOnlyList<SourceTable> tables) =>
        tables[0].Passes.Read(() => PlanAndRead(tables));

    private ImportedPortfolio PlanAndRead(IReadOnlyList<SourceTable> tables)
    {
        HistoryOptions history = options.History!;
        options.RequireOneKindOfTime();
        RequireUsable(history);
        MappedTable[] mappedTables = [.. tables.Select(MapColumns)];
        var scaleFile = ScaleFile.Read(options, dataHavePds: mappedTables[0].Has(Role.Pd), cancellation);
        var gradeMap = MapFile.OfGrades(options, cancellation);

        var rules = new RowRules(options, scaleFile)
        {
            AllowsOtherGrades = Main is not null,
            Renaming = gradeMap is null ? null : new(gradeMap.Map, new(mappedTables[0]), isPast: false),
        };
        var scan = new PortfolioScan(mappedTables, rules, progress);
        var histories = new RatingHistories(scan);
        PortfolioLabels labels = scan.Rules.Labels;
        List<string> notes = [.. histories.DescribeEnds()];
        RatingScale? scale = Main is null ? scaleFile?.Scale ?? Grading.OrderOfLabels(scan, notes) : new(Main.Grades);
        List<Concern> warnings = [.. histories.Concerns];
        var pools = new StaticPools(history, labels, history.End ?? histories.LastDate)
        {
            YearsFollowed = options.PdCurve.Count > 0 ? options.PdCurve.Count : null,
            KeepsExits = options.ExitsAtRisk,
        };
        int conflicts = histories.Follow(scale, pools, cancellation);
        if (conflicts > 0)
        {
            warnings.Add(
                Invariant($"In {conflicts:N0} cases an obligor has different ratings on one date. ")
                    + "A default counts first, then the riskiest grade, then a withdrawal."
            );
        }

        if (pools.Ledger.Rows == 0)
        {
            const string Text =
                "the history covers no complete year after a rating. "
                + "If it runs on beyond its last action, give its last day with --history-end.";
            throw new InvalidInputException(tables[0].Ask(Codes.ObservedUntil, Text).SettledBy("history-end"));
        }

        bool scaleGivesPds =
            scaleFile?.Scale is { Pds: not null } priced
            && labels.Grades.Spellings.All(grade => priced.PositionOf(grade) >= 0);
        PortfolioShape shape = scan.Shape with
        {
            HasIds = false,
            HasOutcomes = true,
            HasEndGrades = true,
            HorizonMonths = Portfolio.UsualHorizon,
            HasPds = scan.Shape.HasPds || scaleGivesPds,
        };
        var assembler = new PortfolioAssembler(shape, pools.Labels)
        {
            Scale = scale,
            SkippedRows = scan.SkippedRows,
            SkippedShare = scan.SkippedShare,
            Review = DataChecks
                .Review(scan)
                .And(new() { Concerns = warnings, ChecksMade = ["snapshots taken for a history", "several sources"] }),
        };
        Portfolio portfolio = DataChecks.Reviewed(scan, assembler.Assemble([pools.Ledger]));
        List<InputRecord> inputs = scan.Records([.. notes, .. pools.Notes(), .. assembler.Notes]);
        InputRecord?[] besides = Main is null ? [scaleFile?.Record, gradeMap?.Record] : [];
        return new(portfolio, [.. inputs, .. besides.OfType<InputRecord>()]) { GradeMap = gradeMap?.Map };
    }

    private static Dictionary<Role, SourceColumn> FindColumns(SourceTable table, ImportOptions options, bool lenient)
    {
        // Beside the obligors, the ids are those of the facilities. Without such, the obligors' serve.
        SourceColumn? obligors = MergeColumn.In(table, options);
        var columns = new ColumnFinder(table, options)
        {
            IsLenient = lenient,
            Ignored = [.. Role.All.Except(Used)],
            Taken = obligors is null ? [] : [obligors],
        }.Find();
        if (obligors is not null)
            columns.TryAdd(Role.Id, obligors);
        return columns;
    }

    private void RequireUsable(HistoryOptions history)
    {
        bool IsGiven(Role role) => (role == Role.Weight ? role.NamedIn(options) : role.StatedIn(options)) is not null;
        Role unused = Role.All.Except(Used).FirstOrDefault(IsGiven);
        string? conflict = options switch
        {
            { Snapshots: not null } or { HorizonMonths: not (null or Portfolio.UsualHorizon) } =>
                "--snapshots and --horizon do not go with --history, which makes yearly pools of rating actions. "
                    + "Give one or the other.",
            _ when history.StartMonth is < 1 or > 12 => Invariant(
                $"--history-month must be from 1 to 12, not {history.StartMonth}."
            ),
            _ when unused != Role.None =>
                $"{unused.Flag} does not go with --history, which takes defaults and migrations from the ratings. "
                    + "Leave it out.",
            { Bins: not null } or { PeriodUnit: not null } =>
                "--bins and --period-unit do not go with --history, which makes yearly pools of the grades. "
                    + "Leave them out.",
            _ => null,
        };
        if (conflict is not null)
            throw new InvalidInputException(conflict);
    }

    private MappedTable MapColumns(SourceTable table)
    {
        if (Main is null)
            MergeColumn.Require(table, options);
        ImportOptions settled = PdColumns.Settled(options, table);
        var columns = FindColumns(table, settled, lenient: Main is not null);
        if (Array.Find(Needed, role => !columns.ContainsKey(role)) is not Role.None and var missing)
        {
            string text =
                "a history needs an id, a date (--period) and a rating (--grade). "
                + $"Name the missing column with {missing.Flag}. {SourceColumn.AllOf(table)}";
            throw table.Lacks(missing, text);
        }

        return new(table, settled, columns, isLenient: Main is not null);
    }
}
