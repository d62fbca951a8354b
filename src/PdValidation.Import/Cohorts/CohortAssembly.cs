using System.Text;
using PdValidation.Counting;
using PdValidation.Import.Cells;
using PdValidation.Import.Cohorts.Loans;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts;

/// <summary>Makes a portfolio of what a scan counted, and words its refusals by file and line.</summary>
internal static class CohortAssembly
{
    /// <summary>An assembler for the labels of a scan. Its own warnings will follow those given here.</summary>
    public static PortfolioAssembler NewAssembler(
        PortfolioScan scan,
        PortfolioShape shape,
        DataReview review,
        RatingScale? scale = null,
        RiskBands? bands = null
    ) =>
        new(shape, scan.Rules.Labels)
        {
            Scale = scale,
            Bands = bands,
            DateOrder = scan.Rules.Windows?.DateOrder ?? scan.Options.DateOrder,
            PeriodUnit = shape.IsOfVintages ? PeriodUnit.Year : scan.Options.PeriodUnit,
            PeriodLength = scan.Options.PeriodLength,
            SkippedRows = scan.SkippedRows,
            SkippedShare = scan.SkippedShare,
            Review = review,
        };

    /// <summary>Assembles the ledgers, and where an id is repeated scans again to find its lines.</summary>
    public static Portfolio Assemble(PortfolioScan scan, PortfolioAssembler assembler, IReadOnlyList<Ledger> ledgers)
    {
        if (!ledgers.Any(ledger => ledger.HasObligors))
        {
            throw new InvalidInputException(
                $"{scan.Tables[0].Table.Name}: no data are left, "
                    + "as the rating-process flags exclude every obligor. "
                    + "Check --outdated, --transferred and --deficient."
            );
        }

        try
        {
            Portfolio portfolio = assembler.Assemble(ledgers);
            portfolio = portfolio.With(
                new()
                {
                    Merged = scan.Rules.Merge?.Reconcile(portfolio.Periods) ?? [],
                    InDefault = InDefault(scan, portfolio),
                }
            );
            if (scan.Rules.Windows is not { } windows)
                return portfolio;

            var cohorts = FateLog.Reconcile(scan.Fates, CohortsOf(scan, assembler), windows);
            long immature = cohorts.Sum(cohort => cohort.Immature ?? 0);
            string[] leftOut =
                immature == 0 ? [] : [Invariant($"{immature:N0} immature {(immature == 1 ? "loan" : "loans")}")];
            long exits = windows.ExcludesExits ? scan.Fates.Sum(fates => fates.ExcludedExits) : 0;
            return portfolio
                .With(
                    new()
                    {
                        Reconciliations = cohorts,
                        ExcludedExits = exits,
                        PassedOver = leftOut,
                    }
                )
                .WithStaging(windows.Staging);
        }
        catch (RepeatedIdException repeated)
        {
            throw Locate(scan, repeated);
        }
    }

    /// <summary>The periods by which fates are counted. Those of loans include the immature vintages.</summary>
    public static LabelAxis CohortsOf(PortfolioScan scan, PortfolioAssembler assembler) =>
        (scan.Rules.Windows is LoanWindows loans ? loans.VintagesBy(loans.Unit) : assembler.Periods).Axis;

    /// <summary>Adds the vintage curves of loans, and the book by quarter or month where that is asked for.</summary>
    public static Portfolio WithVintages(
        Portfolio byYear,
        PortfolioScan scan,
        PortfolioAssembler assembler,
        StatedCohorts cohorts
    )
    {
        if (scan.Rules.Windows is not LoanWindows loans)
            return byYear;
        Vintage[] By(PeriodUnit unit) => VintageLedger.Merged(cohorts.Vintages, loans.VintagesBy(unit));
        Portfolio? finer =
            loans.Unit == PeriodUnit.Year
                ? null
                : assembler.AssembleBy(loans.Unit, cohorts.Ledgers).WithVintages(By(loans.Unit));
        return byYear.WithVintages(By(PeriodUnit.Year), finer);
    }

    /// <summary>Scans again for the lines of a repeated id.</summary>
    public static InvalidInputException Locate(PortfolioScan scan, RepeatedIdException repeated)
    {
        List<MappedTable> inOrder = [.. scan.Tables];
        List<IdFinder> finders = scan.Run(mapped => new IdFinder(mapped, repeated), from: 1);
        var found = finders.SelectMany(finder => finder.Places);
        Place[] places = [.. found.OrderBy(place => (inOrder.IndexOf(place.Mapped), place.Line))];
        var (first, second) = (places[0], places[1]);

        string period = repeated.Period is null ? "" : $" within period {repeated.Period}";
        string file = first.Mapped == second.Mapped ? "" : $"in {first.Mapped.Table.Name} ";
        string other = Invariant($"{file}on {first.Mapped.Table.RowWord} {first.Line}");
        string problem = $"the id '{LabelText.Shown(repeated.Id)}' is repeated{period}; it is also {other}.";
        Question question = second.Mapped.Table.Ask(
            Codes.RepeatedId,
            $"{problem} {RemedyFor(scan)}",
            second.Line,
            second.Mapped[Role.Id]
        );
        Question OrMerged(Question asked) => asked.SettledBy(MergeColumn.Setting, second.Mapped[Role.Id]!.Name);
        if (scan.Options.Snapshots is not null)
            return new(OrMerged(question), repeated);
        IEnumerable<string> Dated() => scan.Tables[0].UnusedPeriods().Select(column => column.Name);
        if (!scan.Shape.HasPeriods)
            question = question.SettledBy(Role.Period.Name, Dated());
        else if (!scan.Shape.HasOutcomes)
            question = question.SettledBy("history", [null]);
        return new(OrMerged(question).SettledBy(Role.Id.Name, "none"), repeated);
    }

    private static DefaultedAtStart[] InDefault(PortfolioScan scan, Portfolio portfolio)
    {
        var counts = scan.Logs.SelectMany(log => log.InDefaultByCohort).ToList();
        if (counts.Count == 0)
            return [];
        var keys = new PeriodKeys(scan.Tables[0]);
        var byPeriod = counts.ToLookup(count => keys.KeyOf(count.Key.Period));
        return
        [
            .. portfolio.Periods.SelectMany(period =>
                byPeriod[keys.KeyOf(period.Label)]
                    .Select(count => new DefaultedAtStart(count.Key.Segment, period.Label, count.Value))
            ),
        ];
    }

    private static string RemedyFor(PortfolioScan scan)
    {
        PortfolioShape shape = scan.Shape;
        if (scan.Options.Snapshots is not null)
        {
            return "Keep one row for each obligor and date. If the rows are facilities, give --merge-by; if several "
                + "sources rate it, choose one with --where.";
        }
        if (scan.Options.Loans is not null)
        {
            return "--origination takes one row for each loan. If the rows are a loan's states on several "
                + "dates, give --snapshots in its place; if the id is a customer's, give --id none.";
        }
        if (!shape.HasPeriods)
        {
            return "Name the column of periods with --period, give --merge-by if the rows are facilities, or give "
                + "--id none to count every row as an obligor.";
        }
        return shape.HasOutcomes
            ? "Keep one row for each obligor and period, give --merge-by if the rows are facilities, or give "
                + "--id none to count every row as an obligor."
            : "If the rows are dated rating actions, give --history; if they are facilities, give --merge-by.";
    }

    private sealed record Place(MappedTable Mapped, long Line);

    private sealed class IdFinder(MappedTable mapped, RepeatedIdException repeated) : IObservationSink
    {
        public List<Place> Places { get; } = [];

        public RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, Row row)
        {
            bool isWanted = Places.Count < 2 && repeated.IsInPeriod(observation.Period);
            if (isWanted && Encoding.UTF8.GetString(id) == repeated.Id)
                Places.Add(new(mapped, row.Line));
            return null;
        }
    }
}
