using PdValidation.Assessment;
using PdValidation.Counting;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts;

/// <summary>Chooses the bands that grade rows which have a PD or a score, but no grade.</summary>
/// <param name="options">For the number of quantile groups.</param>
/// <param name="file">The user's scale.</param>
/// <param name="main">The portfolio that this one is to be set beside, whose grades it takes.</param>
internal sealed class Grading(ImportOptions options, ScaleFile? file, Portfolio? main)
{
    private readonly RatingScale? scale = file?.Scale;

    /// <summary>The bands, and a note that says which they are. Quantiles take a scan of their own.</summary>
    public (RiskBands Bands, string Note) Choose(PortfolioScan scan)
    {
        bool hasPds = scan.Shape.HasPds;
        if (main?.Bands is { } ofMain && (ofMain.OfScores ? scan.Shape.HasScores : hasPds))
            return (ofMain, "Graded by the bands of the portfolio.");
        if (options.Bins is null && file?.ScoreBands is { } ofScores)
        {
            return scan.Shape.HasScores
                ? (ofScores, "Scores are graded by the bands of the scale.")
                : throw scan.Tables[0]
                    .Table.Lacks(Role.Score, "the --scale has bands of scores. Name their column with --score.");
        }

        if (options.Bins is null && scale is not null)
            return ByScale(scan, scale);
        if (main is { HasPds: true } && hasPds && MeanPdScale(main).Bands is { } ofMeans)
        {
            return (
                ofMeans,
                "PDs are graded by the portfolio's grades, with bands that meet at the geometric mean of their PDs."
            );
        }

        return ByQuantiles(scan, options.Bins ?? RiskBands.DefaultBins);
    }

    /// <summary>The scale that orders and spells the grades; null where the data must order them.</summary>
    public RatingScale? OrderFor(RiskBands? bands)
    {
        RatingScale? order = scale;
        if (main is not null && scale?.Grades.SequenceEqual(main.Grades) != true)
            order = new(main.Grades);

        // The scale orders only bands that are its own. Quantile groups may share its labels 1, 2, 3 by chance.
        return bands is null || bands.Grades == order?.Grades ? order : null;
    }

    /// <summary>The order that a layout shows, as the bounds of bins do, where it covers every grade.</summary>
    public static RatingScale? OrderOfLayout(PortfolioScan scan)
    {
        if (!scan.Shape.HasGrades || scan.Tables[0].Table.GradeOrder is not { } grades)
            return null;
        var order = new RatingScale(grades);
        return scan.Rules.Labels.Grades.Spellings.All(grade => order.PositionOf(grade) >= 0) ? order : null;
    }

    /// <summary>The order of grades that are named by their bounds, where no PDs give one.</summary>
    public static RatingScale? OrderOfLabels(PortfolioScan scan, List<string> notes)
    {
        if (scan.Shape.HasPds || scan.Tables[0][Role.Grade] is not { } column)
            return null;
        var grades = scan.Rules.Labels.Grades.Spellings.DistinctBy(LabelText.Key);
        if (BandLabels.Order(grades, column.Says(Term.Score), scan.Options.ScoreDirection) is not var (ordered, note))
            return null;

        notes.Add(note);
        return new(ordered);
    }

    private static (RiskBands, string) ByScale(PortfolioScan scan, RatingScale scale)
    {
        if (!scan.Shape.HasPds || scale.Bands is not { } bands)
        {
            throw new InvalidInputException(
                $"{scan.Tables[0].Table.Name} has no grades, "
                    + "and grading it needs its PDs and a --scale with rising PDs or upper bounds, "
                    + "or its scores and a --scale with columns such as min_score. "
                    + "Name the grades with --grade, or give --bins."
            );
        }

        return scale.UpperBounds is null
            ? (bands, "PDs are graded by the scale, with bands that meet at the geometric mean of its PDs.")
            : (bands, "PDs are graded by the bounds of the scale.");
    }

    private static (RiskBands, string) ByQuantiles(PortfolioScan scan, int bins)
    {
        bool ofScores = !scan.Shape.HasPds;
        List<QuantileSink> sinks = scan.Run(_ => new QuantileSink(ofScores), to: 0.5);
        RiskBands bands = QuantileSample.Bands([.. sinks.Select(sink => sink.Sample)], bins, ofScores);

        int count = bands.Grades.Count;

        string risk = ofScores ? "score" : "PD";
        string fewer = count < bins ? Invariant($", not {bins}, as equal values are never split") : "";
        return (bands, Invariant($"The grades are {Phrase.Count(count, "quantile group")} of the {risk}{fewer}."));
    }

    private static RatingScale MeanPdScale(Portfolio main)
    {
        GradeCount[] priced = [.. main.Grades.Select(OverAllPeriods).Where(grade => grade.Pd is not null)];
        return new(priced.Select(grade => grade.Grade), priced.Select(grade => grade.Pd!.Value));

        GradeCount OverAllPeriods(string grade, int i) =>
            GradeCount.Pool(main.Cohorts().Select(cohort => cohort.Grades[i]), grade);
    }

    private sealed class QuantileSink(bool ofScores) : IObservationSink
    {
        public QuantileSample Sample { get; } = new(ofScores);

        public RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, RowBatch batch, int row) =>
            Add(observation);

        public RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, Row row) => Add(observation);

        private RowFault? Add(in Observation observation)
        {
            long weighted = (long)Math.Ceiling(observation.Obligors * observation.Weight);
            if (observation.Obligors > 0 && (observation.Flags & ProcessFlags.Excluded) == 0 && !observation.IsOpen)
                Sample.Add(observation with { Obligors = weighted });

            return null;
        }
    }
}
