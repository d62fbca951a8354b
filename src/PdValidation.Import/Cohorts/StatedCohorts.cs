using System.Runtime.CompilerServices;
using PdValidation.Counting;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts;

/// <summary>Sees each row that is counted, and may refuse the table.</summary>
internal delegate void RowCheck(in Observation observation, Row row);

/// <summary>
/// The counts of rows that state their own period, and their outcome if any: loans, or a table by grade.
/// </summary>
internal sealed class StatedCohorts
{
    private readonly PortfolioScan scan;

    private StatedCohorts(PortfolioScan scan, List<Ledger> ledgers)
    {
        (this.scan, Ledgers) = (scan, ledgers);
        var codes = ledgers.SelectMany(ledger => ledger.StartGrades).Distinct();
        StartGrades = [.. codes.Select(code => scan.Rules.Labels.Grades.Spellings[code])];
    }

    public IReadOnlyList<Ledger> Ledgers { get; }

    /// <summary>One for each thread; empty ones unless the rows are loans with dates of their own.</summary>
    public IReadOnlyList<VintageLedger> Vintages { get; private init; } = [];

    /// <summary>The spellings of the grades that some row starts in.</summary>
    public IReadOnlyList<string> StartGrades { get; }

    /// <summary>Whether bands of scores gave the rows their PDs.</summary>
    private bool IsPriced { get; init; }

    /// <summary>Scans the rows, and counts them.</summary>
    /// <param name="scan">The tables.</param>
    /// <param name="bands">Grade the rows, where they have no grades.</param>
    /// <param name="pricing">Gives the bands their PDs, where the rows have none.</param>
    /// <param name="newCheck">For each table and thread, anything that must see each row.</param>
    public static StatedCohorts Count(
        PortfolioScan scan,
        RiskBands? bands,
        RatingScale? pricing,
        Func<MappedTable, RowCheck?> newCheck
    )
    {
        BandGrader? NewGrader() => bands is null ? null : new(bands, scan.Rules.Labels.Grades, pricing?.Pds);
        bool isSecondPass = bands is not null || scan.Rules.Windows is not null;
        var sinks = scan.Run(
            mapped => new LedgerSink(NewGrader(), newCheck(mapped), DriverReader.Of(mapped, scan.Rules)),
            from: isSecondPass ? 0.5 : 0
        );
        Ledger ofFractions = FractionalWeights.Count(sinks.SelectMany(sink => sink.Weighted), scan.Rules.Labels);
        return new(scan, [.. sinks.Select(sink => sink.Ledger), ofFractions])
        {
            IsPriced = pricing?.Pds is not null,
            Vintages = [.. sinks.Select(sink => sink.Vintages)],
        };
    }

    /// <summary>What the rows state, with the outcomes that end grades give and the PDs that a scale gives.</summary>
    public PortfolioShape Shape(RatingScale? scale, List<string> notes)
    {
        PortfolioShape shape = scan.Shape;
        bool knowsDefault =
            scan.Options.DefaultLabels is not null || scan.EndsMet.Any(end => end.Code == Destination.Default);
        if (!shape.HasOutcomes && shape.HasEndGrades && knowsDefault)
        {
            notes.Add("The defaults are the obligors whose end grade is default.");
            shape = shape with { HasOutcomes = true };
        }

        bool allPriced = scale?.Pds is not null && StartGrades.All(grade => scale.PositionOf(grade) >= 0);
        if (!shape.HasPds && ((shape.HasGrades && allPriced) || IsPriced))
        {
            notes.Add("The PDs are those of the scale.");
            shape = shape with { HasPds = true };
        }

        return shape;
    }

    private sealed class LedgerSink(BandGrader? grader, RowCheck? check, DriverReader? drivers) : ILoanSink
    {
        public Ledger Ledger { get; } = new() { Drivers = drivers?.NewLedger() };

        public VintageLedger Vintages { get; } = new();

        /// <summary>The rows whose weights are no whole numbers.</summary>
        public List<Observation> Weighted { get; } = [];

        public bool TakesRuns => drivers is null && check is null;

        public void Add(PlainLoans loans, int start, int end, RowBatch batch)
        {
            grader?.Grade(loans, start, end);
            Ledger.Add(loans, start..end);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void SeeLoan(in Observation observation, in WindowOutcome window)
        {
            if (window.Time is { } time)
                Vintages.Add(window.Vintage!.Cohort, time, window.Standing == Standing.Immature, observation);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, Row row)
        {
            if (drivers?.Read(row, ref observation) is { } fault)
                return fault;

            grader?.Grade(ref observation);
            check?.Invoke(observation, row);
            if (observation.Weight == 1)
                Ledger.Add(observation, id, drivers is null ? [] : drivers.Values);
            else
                Weighted.Add(observation);
            drivers?.AddOutsideRatings(row, observation, Ledger);
            return null;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, RowBatch batch, int row)
        {
            if (!TakesRuns)
                return Add(ref observation, id, batch.RowAt(row));
            grader?.Grade(ref observation);
            Ledger.Add(observation, id);
            return null;
        }
    }
}
