using PdValidation.Counting;
using PdValidation.Import.Checks;
using PdValidation.Import.Values;
using PdValidation.Portfolios;

namespace PdValidation.Import.Models;

/// <summary>Holds the PDs and scores of each compared model to the checks that those of a single model meet.</summary>
internal static class ModelChecks
{
    /// <summary>Of a larger book every so-manyth row is drawn. The order of a sample's rows is that of their hashes.</summary>
    private const int MostRows = 20_000;

    /// <param name="mapped">The first table.</param>
    /// <param name="models">Its models.</param>
    /// <param name="periods">The samples of the whole book.</param>
    public static IEnumerable<Concern> Of(MappedTable mapped, ModelColumns[] models, RatedSample[] periods)
    {
        int step = 1 + (int)(periods.Sum(sample => (long)sample.Obligors.Count) / MostRows);
        foreach (var (i, model) in models.Index())
        {
            var pds = Rows(periods, step, sample => sample.Models[i].Pds ?? sample.Models[i].Risks);
            if (model.HasPds && OfPds(model, pds) is { } ofPds)
                yield return ofPds;
            if (model.Kind != RatingKind.Score || mapped.IsFiltered(model.Ratings))
                continue;

            Concern? CodesIn(int every)
            {
                var scores = RiskDistribution.Of(Rows(periods, every, sample => sample.Models[i].Risks));
                double sign = model.HigherIsRiskier ? 1 : -1;
                return CodesCheck.AmongScores(mapped.Table, model.Ratings, [scores], sign, Doubts.Ranking);
            }

            // What the draw suggests is confirmed, and counted, on all rows.
            if (CodesIn(step) is not null && CodesIn(1) is { } ofScores)
                yield return ofScores;
        }
    }

    private static Concern? OfPds(ModelColumns model, IEnumerable<(double Pd, long Obligors, long Defaults)> rows)
    {
        GradeCount[] counts = [.. rows.Select(row => new GradeCount("", row.Obligors, row.Defaults, row.Pd))];
        if (PdPlausibility.Of(counts) is not { } concern)
            return null;

        // The remedies name the flags of a single model, and a unit would hold for all.
        return concern with
        {
            Question = new(concern.Question.Code, $"Model {model.Name}: {concern.Text}"),
        };
    }

    private static IEnumerable<(double Value, long Obligors, long Defaults)> Rows(
        RatedSample[] periods,
        int step,
        Func<RatedSample, IReadOnlyList<double>> valuesOf
    )
    {
        foreach (RatedSample sample in periods)
        {
            IReadOnlyList<double> values = valuesOf(sample);
            for (int row = 0; row < values.Count; row += step)
            {
                if (!double.IsNaN(values[row]))
                    yield return (values[row], sample.Obligors[row], sample.Defaults[row]);
            }
        }
    }
}
