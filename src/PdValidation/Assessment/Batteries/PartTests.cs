using PdValidation.Calibration;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Batteries;

/// <summary>
/// The tests of whether some part of a history stands out, besides its shape. Each is worked out once.
/// </summary>
internal sealed class PartTests(HistorySample sample)
{
    /// <summary>Own PDs say more than the grades where they fall into this many bins to a grade.</summary>
    private const int BinsToAGrade = 2;

    /// <summary>Each period's obligors in narrow bins of their PDs.</summary>
    public GradeCount[][] Bins => field ??= [.. sample.Cohorts.Select(PdBins.Of)];

    /// <summary>The bins of the periods whose own PDs are finer than their grades.</summary>
    public GradeCount[][] FineBins =>
        [.. Bins.Where((bins, t) => bins.Length > BinsToAGrade * sample.Cohorts[t].Populated.Count)];

    public SlopeResult Slope =>
        field ??= CalibrationSlope.Test(Bins, Correlation, sample.Policy.ValueOf(Limit.LeastSlope));

    /// <summary>Those whose PDs a flat slope leaves too low.</summary>
    public BookPart? Safest => field ??= BookPart.Safest(Bins, Correlation, Tolerance);

    /// <summary>Null where the PDs are no finer than the grades, which the shape tests.</summary>
    public BookPart? Riskiest => field ??= BookPart.Riskiest(FineBins, Correlation, Tolerance);

    /// <summary>Null where the obligors' own exposures are unknown, or all alike.</summary>
    public BookPart? Largest =>
        field ??= BookPart.Largest(sample.Cohorts.Select(c => c.Sizes).OfType<SizeClass[]>(), Correlation, Tolerance);

    /// <summary>Of the grades, the segments and the drivers' values; none with too few periods.</summary>
    public IReadOnlyList<GroupBreak> Breaks =>
        field ??=
            sample.Cohorts.Count < RecentBreak.FewestPeriods
                ? []
                : [.. RecentBreak.Test(sample.Cells, Correlation, Tolerance), .. BreaksOfDrivers()];

    /// <summary>For each segment of the whole book, the chance of standing out so far by a cycle of its own.</summary>
    public Dictionary<string, double?> OwnCycles
    {
        get
        {
            if (field is not null)
                return field;
            var segments = GroupHistory.Of(sample.Cells, Correlation).Segments;
            double?[] chances = Calibration.OwnCycles.PValues(segments, sample.Settings.Persistence);
            return field = segments.Select(segment => segment.Label).Zip(chances).ToDictionary();
        }
    }

    private AssetCorrelation Correlation => sample.Settings.Correlation;

    private double Tolerance => sample.Policy.ValueOf(Limit.ShapeTolerance);

    /// <summary>The drivers share one level between them. They are counted for the whole book only.</summary>
    private IEnumerable<GroupBreak> BreaksOfDrivers()
    {
        DriverCounts[] drivers = [.. sample.Book.Portfolio.Drivers.Where(driver => driver.Unusable is null)];
        double? Shared(double? p) => p is { } alone ? Math.Min(1, alone * drivers.Length) : null;
        IEnumerable<GroupBreak> Of(DriverCounts driver)
        {
            var values = GroupHistory
                .Of([.. sample.Cohorts.Select(cohort => CellsOf(driver, cohort))], Correlation)
                .Segments;
            return RecentBreak
                .Test(values, Tolerance)
                .Zip(values, (test, value) =>
                    test with
                    {
                        Driver = driver.Name,
                        Segment = value.Label,
                        PValueAdjusted = Shared(test.PValueAdjusted),
                        PValueTooHighAdjusted = Shared(test.PValueTooHighAdjusted),
                    }
                );
        }

        return sample.Book.Segment is null ? drivers.SelectMany(Of) : [];
    }

    private static ShapeCell[] CellsOf(DriverCounts driver, Cohort cohort)
    {
        var byValue = driver.Periods.FirstOrDefault(period => period.Period == cohort.Period)?.ByValue ?? [];
        return
        [
            .. byValue.SelectMany(
                (grades, value) =>
                    grades
                        .Where(g => g.Pd is not null)
                        .Select(g => new ShapeCell(g, driver.LabelOf(driver.Values[value])))
            ),
        ];
    }
}
