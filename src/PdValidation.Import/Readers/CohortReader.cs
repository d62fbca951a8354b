using PdValidation.Import.Checks;
using PdValidation.Import.Cohorts;
using PdValidation.Import.Cohorts.Loans;
using PdValidation.Import.Cohorts.Snapshots;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Readers;

/// <summary>Reads tables of loans, of counts or of snapshots, from any source, into a portfolio.</summary>
internal sealed class CohortReader(ImportOptions options, IProgress<double>? progress, CancellationToken cancellation)
{
    /// <summary>The portfolio that this one is to be set beside, whose grades it takes.</summary>
    public Portfolio? Main { get; init; }

    public ImportedPortfolio Read(IReadOnlyList<SourceTable> tables) =>
        tables[0].Passes.Read(() => PlanAndRead(tables));

    private ImportedPortfolio PlanAndRead(IReadOnlyList<SourceTable> tables)
    {
        if (options.Bins is < 2 or > PortfolioLabels.MostGrades)
        {
            throw new InvalidInputException(
                Invariant($"--bins must be from 2 to {PortfolioLabels.MostGrades}, not {options.Bins}.")
            );
        }

        options.RequireOneKindOfTime();
        MappedTable[] mappedTables = [.. tables.Select(new CohortColumns(options, Main).Map)];
        var scaleFile = ScaleFile.Read(options, dataHavePds: mappedTables[0].Has(Role.Pd), cancellation);
        if (scaleFile?.Curves is not null && !mappedTables[0].Has(Role.Grade))
        {
            throw new InvalidInputException(
                "A --pd-curve in the scale needs the grades in the data. Name their column with --grade."
            );
        }

        var gradeMap = MapFile.OfGrades(options, cancellation);
        var outsideMap = MapFile.OfOutsideRatings(options, cancellation);
        var rules = new RowRules(
            options with
            {
                DefaultValue = mappedTables[0].Options.DefaultValue,
            },
            scaleFile,
            mappedTables
        )
        {
            AllowsOtherGrades = Main is not null,
            Renaming = gradeMap is null ? null : new(gradeMap.Map, new(mappedTables[0]), isPast: Main is not null),
            OutsideMap = outsideMap?.Map,
        };
        var scan = new PortfolioScan(mappedTables, rules, progress);

        // Loans are merged by how each fares, and snapshots are followed once they are merged.
        if (options.Loans is not null)
            Follow(scan, bands: null);
        scan.Merge();
        Follow(scan, bands: null);

        List<string> notes = [];
        var grading = new Grading(options, scaleFile, Main);
        RiskBands? bands = null;
        if (!scan.Shape.HasGrades)
        {
            (bands, string note) = grading.Choose(scan);
            notes.Add(note);

            // Snapshots are followed again, since only now can the PDs at the end of a window be graded.
            Follow(scan, bands);
        }

        RatingScale? order = grading.OrderFor(bands);
        var queryChecks = new QueryOutputChecks();
        RatingScale? pricing = bands is { OfScores: true } ? order : null;
        var cohorts = StatedCohorts.Count(scan, bands, pricing, mapped => queryChecks.For(mapped, scan.Rules));
        PortfolioShape shape = cohorts.Shape(scaleFile?.Scale, notes) with { EndsAreNextPeriod = queryChecks.Apply };
        order ??= Grading.OrderOfLayout(scan) ?? Grading.OrderOfLabels(scan, notes);
        var assembler = CohortAssembly.NewAssembler(scan, shape, DataChecks.Review(scan), order, bands);
        assembler.Flags = queryChecks.Flags;
        Portfolio portfolio = CohortAssembly.Assemble(scan, assembler, cohorts.Ledgers);
        portfolio = CohortAssembly.WithVintages(portfolio, scan, assembler, cohorts);
        OverrideScale.Require(scan, portfolio);
        if (queryChecks.Apply)
            queryChecks.RequireTimeOrder(scan.Rules.Labels.Periods, assembler.Periods.Axis);

        List<InputRecord> inputs = scan.Records([.. notes, .. assembler.Notes]);
        portfolio = DataChecks.Reviewed(scan, portfolio);
        InputRecord?[] besides = Main is null ? [scaleFile?.Record, gradeMap?.Record, outsideMap?.Record] : [];
        return new(portfolio, [.. inputs, .. besides.OfType<InputRecord>()])
        {
            GradeMap = gradeMap?.Map,
            Members = FateLog.Members(scan.Fates, CohortAssembly.CohortsOf(scan, assembler), scan.Rules.Labels.Grades),
        };
    }

    private void Follow(PortfolioScan scan, RiskBands? bands)
    {
        SourceTable table = scan.Tables[0].Table;
        OutcomeWindows? windows = CountedLoans.AreIn(table)
            ? new CountedLoans(table, options)
            : CountedWindows.Of(scan);
        if (windows is null && options.Snapshots is not null)
            windows = new FollowedWindows(scan, bands, cancellation);
        if (windows is null && options.Loans is not null)
            windows = scan.Rules.Windows ?? new FollowedLoans(scan);
        scan.Rules = scan.Rules with { Windows = windows };
    }
}
