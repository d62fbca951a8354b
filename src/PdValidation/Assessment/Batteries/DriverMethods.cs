using PdValidation.Calibration;
using PdValidation.Discrimination;
using PdValidation.Drivers;
using PdValidation.Portfolios;
using static PdValidation.Assessment.Batteries.Requirement;

namespace PdValidation.Assessment.Batteries;

/// <summary>What the risk drivers and sub-populations show. They are counted for the whole book only.</summary>
internal static class DriverMethods
{
    /// <summary>A value that expects fewer defaults could hide even a large error, so it is not green.</summary>
    private const int FewestExpected = 5;

    private static readonly Requirement Named = new(
        book => book.Portfolio.Drivers.Count > 0,
        "No risk driver or sub-population is named.",
        "Name their columns with --by."
    );

    public static BatteryEntry[] All { get; } =
    [
        new(Method.Pockets, Named, Outcomes)
        {
            OnBook = book => book.Segment is null ? PocketRows(book) : [],
            UsesWindowsApart = true,
        },
        new(Method.Homogeneity, Named, Outcomes) { OnBook = Each(HomogeneityRows) },
        new(Method.DriverCalibration, Named, Pds, Outcomes) { OnBook = Each(FitRows), UsesWindowsApart = true },
        new(Method.DriverGap, Named, Pds, Outcomes) { OnBook = Each(GapRows), UsesWindowsApart = true },
        new(Method.DriverValues, Named) { OnBook = Each(ValueRows) },
        new(Method.DriverPower, Named, Outcomes) { OnBook = Each(PowerRows) },
        new(Method.DriverPsi, Named) { OnBook = Each(StabilityRows) },
    ];

    private static Func<SubPortfolio, IEnumerable<ResultRow>> Each(
        Func<SubPortfolio, DriverCounts, IEnumerable<ResultRow>> rows
    ) =>
        book =>
            book.Segment is null
                ? book.Portfolio.Drivers.SelectMany(d => d.Unusable is null ? rows(book, d) : [Unusable(d)])
                : [];

    private static ResultRow Unusable(DriverCounts driver) =>
        ResultRow.Undefined(driver.Unusable) with
        {
            Other = driver.Name,
        };

    /// <summary>The flagged ones come first, each by the number of defaults that the model missed.</summary>
    private static IEnumerable<ResultRow> PocketRows(SubPortfolio book)
    {
        var drivers = book.Portfolio.Drivers;
        var settings = book.Settings;
        var pockets = Pockets.Test(
            drivers,
            book.History.Cohorts.Select(c => c.Period),
            book.Policy.ValueOf(Limit.ShapeTolerance)
        );

        ResultRow Row(PocketResult pocket)
        {
            var figures = pocket.ToFigures();
            if (settings.Aim == Aim.Unbiased)
                figures = figures.And(null, (Measure.PAdjustedTooHigh, pocket.PValueTooHighAdjusted));
            return new(figures, LightOf(pocket, settings))
            {
                Other = drivers.First(d => d.Name == pocket.Driver).LabelOf(pocket.Value),
            };
        }

        double Size(PocketResult pocket)
        {
            double excess = (pocket.Defaults - pocket.Expected) ?? 0;
            return settings.Aim == Aim.Unbiased ? Math.Abs(excess) : excess;
        }

        return pockets
            .OrderByDescending(pocket => LightOf(pocket, settings) >= Light.Amber)
            .ThenByDescending(Size)
            .Select(Row)
            .Concat(drivers.Where(driver => driver.Unusable is not null).Select(Unusable));
    }

    /// <summary>A pocket is held to the levels of a grade or segment that stands out.</summary>
    private static Light LightOf(PocketResult pocket, ValidationSettings settings)
    {
        if (pocket is not { PValueAdjusted: { } tooLow, PValueTooHighAdjusted: { } tooHigh, Expected: { } expected })
            return Light.Grey;

        var group = new GroupShape(
            pocket.Defaults,
            expected,
            pocket.Forecast ?? pocket.Defaults,
            pocket.Dispersion ?? 1
        )
        {
            Periods = pocket.Periods,
            PValueAdjusted = tooLow,
            PValueTooHighAdjusted = tooHigh,
        };
        var light = settings.Directions.Max(direction =>
            CalibrationRule.Shape.LightOf(group, direction, settings.AlphaOfEachSide)
        );
        return light == Light.Green && expected < FewestExpected ? Light.Grey : light;
    }

    private static IEnumerable<ResultRow> HomogeneityRows(SubPortfolio book, DriverCounts driver)
    {
        foreach (var (period, cohort) in driver.Periods.Zip(book.Populated))
        {
            foreach (var (value, grades) in driver.Values.Zip(period.ByValue))
            {
                foreach (var (part, grade) in grades.Zip(cohort.Grades))
                {
                    long rest = grade.Obligors - part.Obligors;
                    if (Math.Min(part.Obligors, rest) < Homogeneity.FewestObligors)
                        continue;
                    var figures = Homogeneity
                        .Test(part, grade)
                        .ToFigures()
                        .And(
                            null,
                            (Measure.Obligors, part.Obligors),
                            (Measure.Defaults, part.Defaults),
                            (Measure.DefaultRate, part.DefaultRate),
                            (Measure.RateOfRest, (double)(grade.Defaults - part.Defaults) / rest)
                        );
                    yield return new(figures)
                    {
                        Period = period.Period.Label,
                        Grade = grade.Grade,
                        Other = driver.LabelOf(value),
                    };
                }
            }
        }
    }

    private static DriverGapResult GapOf(SubPortfolio book, DriverCounts driver) =>
        DriverGap.Find(driver, book.History.Cohorts.Select(cohort => cohort.Period));

    private static IEnumerable<ResultRow> FitRows(SubPortfolio book, DriverCounts driver)
    {
        var (fits, gap) = GapOf(book, driver);
        foreach (var fit in fits)
        {
            string value = fit.Count.Grade;
            var figures = fit.ToFigures();
            if (value == gap?.Worse || value == gap?.Better)
                figures = figures.And(null, (Measure.SideOfGap, value == gap.Worse ? 1 : -1));
            yield return new(figures) { Other = driver.LabelOf(value) };
        }
    }

    private static IEnumerable<ResultRow> GapRows(SubPortfolio book, DriverCounts driver)
    {
        var figures = GapOf(book, driver).Largest is { } gap
            ? gap.ToFigures()
            : new("Fewer than two values expect five defaults, so no gap could have been seen.", (Measure.Gap, null));
        return [new(figures) { Other = driver.Name }];
    }

    private static IEnumerable<ResultRow> ValueRows(SubPortfolio book, DriverCounts driver)
    {
        foreach (var (period, cohort) in driver.Periods.Zip(book.Populated))
        {
            foreach (var (value, grades) in driver.Values.Zip(period.ByValue))
            {
                var total = GradeCount.Pool(grades);
                if (total.Obligors == 0)
                    continue;
                var figures = new Figures(
                    null,
                    (Measure.Obligors, total.Obligors),
                    (Measure.Share, (double)total.Obligors / cohort.Total.Obligors)
                );
                if (total.Pd is not null)
                    figures = figures.And(null, (Measure.Pd, total.Pd));
                if (book.Portfolio.HasOutcomes)
                {
                    var auc = Auc.Estimate(RiskDistribution.OfGrades(grades));
                    figures = figures.And(
                        auc.Value is null ? auc.Reason : null,
                        (Measure.Defaults, total.Defaults),
                        (Measure.DefaultRate, total.DefaultRate),
                        (Measure.Auc, auc.Value)
                    );
                }

                yield return new(figures) { Period = period.Period.Label, Other = driver.LabelOf(value) };
            }
        }
    }

    private static IEnumerable<ResultRow> PowerRows(SubPortfolio book, DriverCounts driver)
    {
        string? note = driver.IsNumeric
            ? null
            : "Labels are ranked by their own default rates, which flatters the AUC where defaults are few.";
        return DriverPower
            .Measure(driver)
            .Select(power => new ResultRow(power.ToFigures().Noting(note))
            {
                Period = power.Period.Label,
                Other = driver.Name,
            });
    }

    /// <summary>A baseline file serves if it has the column; else the baseline period, or the first.</summary>
    private static IEnumerable<ResultRow> StabilityRows(SubPortfolio book, DriverCounts driver)
    {
        var baseline = book.Settings.Baseline;
        bool Has(DriverCounts counts) =>
            counts.Periods.Any(p => baseline.Period is null || p.Period.Label == baseline.Period);
        var ofFile = baseline.Portfolio?.Drivers.FirstOrDefault(d =>
            LabelText.Key(d.Name) == LabelText.Key(driver.Name) && Has(d)
        );
        string? own =
            baseline is { Portfolio: null, Period: { } named } && Has(driver) ? named : driver.Periods[0].Period.Label;
        if (ofFile is null && driver.Periods.Count == 1)
        {
            const string NoBaseline =
                "There is no baseline with this column. Give --baseline FILE, or add earlier periods.";
            return [new(new(NoBaseline, (Measure.Psi, null)), Light.Grey) { Period = own, Other = driver.Name }];
        }

        var shifts = ofFile is null
            ? DriverStability.Measure(driver, driver, own).Where(shift => shift.Period.Label != own)
            : DriverStability.Measure(driver, ofFile, baseline.Period);
        string note = ofFile is null ? $"Against {own}." : "Against the baseline file.";
        double level = book.Policy.ValueOf(Limit.PsiP) / book.Portfolio.Drivers.Count;

        Light LightOfShift(DriverStabilityResult shift)
        {
            var bySize = book.Policy.Rising(LightRule.Psi, shift.Psi);
            return bySize == Light.Green || shift.PValue <= level ? bySize : Light.Grey;
        }

        return shifts.Select(shift => new ResultRow(
            new Figures(null, (Measure.Psi, shift.Psi), (Measure.P, shift.PValue)).Noting(note),
            LightOfShift(shift)
        )
        {
            Period = shift.Period.Label,
            Other = driver.Name,
        });
    }
}
