using PdValidation.Benchmarks;
using PdValidation.Calibration;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Batteries;

/// <summary>The grades against outside ratings. Periods are never pooled, since the same obligors recur.</summary>
internal static class ExternalMethods
{
    /// <summary>With fewer, an interval is too rough to give a green light.</summary>
    private const int FewestPairs = 10;

    /// <summary>A smaller difference is not worth a review.</summary>
    private const int FewestNotchesListed = 2;

    private static readonly Requirement Named = new(
        book => book.Portfolio.OutsideSources.Count > 0,
        "No outside ratings are named.",
        "Name their columns with --external."
    );

    public static BatteryEntry[] All { get; } =
    [
        new(Method.ExternalAgreement, Named) { InPeriod = Each(AgreementRows) },
        new(Method.ExternalNotches) { InPeriod = Each(NotchRows) },
        new(Method.ExternalDifferences) { OnBook = book => book.Segment is null ? ReviewRows(book) : [] },
    ];

    private static Func<CohortSample, IEnumerable<ResultRow>> Each(
        Func<CohortSample, string, IEnumerable<ResultRow>> rows
    ) => sample => sample.Book.Portfolio.OutsideSources.SelectMany(source => rows(sample, source));

    private static OutsideCount[] Paired(Cohort cohort, string source) =>
        [.. cohort.OutsideRatings.Where(count => count.Source == source && count.Own is not null)];

    private static NotchPair PairOf(OutsideCount count) => new(count.Own!.Value, count.Outside, count.Obligors);

    private static IEnumerable<ResultRow> AgreementRows(CohortSample sample, string source)
    {
        var counts = Paired(sample.Cohort, source);
        if (WhyNot(sample, source, counts) is { } reason)
            return [new(new(reason, (Measure.MeanNotches, null)), Light.Grey) { Other = source }];

        double tolerance = sample.Policy.ValueOf(Limit.NotchTolerance);
        ExternalAgreementResult Test(IEnumerable<OutsideCount> some) =>
            ExternalAgreement.Test([.. some.Select(PairOf)], tolerance);

        // A grade has no test: the safest can only be found lenient, and the riskiest only strict.
        ResultRow OfGrade(IGrouping<string, OutsideCount> grade) =>
            new(Test(grade).Described().And(null, (Measure.Notch, grade.First().Own)))
            {
                Grade = grade.Key,
                Other = source,
            };

        var total = Test(counts);
        bool isByPd = counts.Any(count => count.IsPlacedByPd);
        var ofTotal = total
            .ToFigures()
            .And(null, (Measure.Share, (double)total.Pairs / sample.Cohort.Total.Obligors))
            .Noting(
                isByPd ? "The grades were placed among the notches by their PDs; --external-map can place them." : null
            );
        return
        [
            .. counts.GroupBy(count => count.Grade).Select(OfGrade),
            new(ofTotal, LightOf(total, sample.Book, isByPd)) { Other = source },
        ];
    }

    private static string? WhyNot(CohortSample sample, string source, OutsideCount[] paired)
    {
        if (paired.Length == 0)
        {
            return sample.Cohort.OutsideRatings.Any(count => count.Source == source)
                ? "The grades are on no agency's scale, and have no PDs. Place them with --external-map."
                : $"No obligor has a rating in {source}.";
        }

        var ofBook = sample.Book.Portfolio.Cohorts().SelectMany(cohort => Paired(cohort, source));
        return Notches.LeaveOutTheMiddle([.. ofBook.Select(count => count.Outside)])
            ? $"{source} has A and B or worse, but no BBB or BB, so it seems to be on no agency's scale. Translate "
                + "it with --external-map."
            : null;
    }

    /// <summary>
    /// The sources share α, and so do the segments. Placing a grade by its PD may be a notch out, which alone must not
    /// give red.
    /// </summary>
    private static Light LightOf(ExternalAgreementResult test, SubPortfolio book, bool isByPd)
    {
        int tests = book.Portfolio.OutsideSources.Count * (book.Segment is null ? 1 : book.Portfolio.Segments.Count);
        double level = book.Settings.AlphaOfEachSide / tests;

        Light OfSide(ExternalAgreementResult side)
        {
            if (side.PValueBeyond(side.Tolerance + (isByPd ? 1 : 0)) <= level / 5)
                return Light.Red;
            if (side.PValue <= level)
                return Light.Amber;
            bool rulesOutANotchMore = side.Pairs >= FewestPairs && side.MeanUpper < side.Tolerance + 1;
            return rulesOutANotchMore ? Light.Green : Light.Grey;
        }

        Light[] sides = book.Settings.Aim == Aim.Unbiased ? [OfSide(test), OfSide(test.Mirrored)] : [OfSide(test)];
        return Lights.Worst(sides.Cast<Light?>());
    }

    private static IEnumerable<ResultRow> NotchRows(CohortSample sample, string source)
    {
        NotchPair[] pairs = [.. Paired(sample.Cohort, source).Select(PairOf)];
        double all = pairs.Sum(pair => pair.Obligors);
        foreach (var same in pairs.GroupBy(pair => pair.Difference).OrderBy(same => same.Key))
        {
            long obligors = same.Sum(pair => pair.Obligors);
            yield return new(
                new(null, (Measure.Notches, same.Key), (Measure.Obligors, obligors), (Measure.Share, obligors / all))
            )
            {
                Other = Method.AboutSource(source, Invariant($"{same.Key:+0;-0;0}")),
            };
        }
    }

    /// <summary>The largest difference first, and of two that are as large the lenient one.</summary>
    private static IEnumerable<ResultRow> ReviewRows(SubPortfolio book)
    {
        var latest = book.Populated[^1];

        ResultRow Row(OutsideCount count, string id)
        {
            return new(new(null, (Measure.Notch, count.Own), (Measure.Notches, PairOf(count).Difference)))
            {
                Period = latest.Period.Label,
                Grade = count.Grade,
                Other = Method.AboutSource(count.Source, id),
            };
        }

        return book.Portfolio.OutsideSources.SelectMany(source =>
            Paired(latest, source)
                .Where(count => Math.Abs(PairOf(count).Difference) >= FewestNotchesListed)
                .OrderByDescending(count => Math.Abs(PairOf(count).Difference))
                .ThenByDescending(count => PairOf(count).Difference)
                .SelectMany(count => count.Ids.Select(id => Row(count, id)))
                .Take(OutsideCount.MostListed)
        );
    }
}
