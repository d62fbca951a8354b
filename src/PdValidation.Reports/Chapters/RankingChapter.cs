using PdValidation.Assessment;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>Whether the model tells defaulters from survivors.</summary>
internal static class RankingChapter
{
    public static Chapter Of(ResultView book) =>
        new(
            Area.Ranking,
            [
                Appendix.NotTested(book, Method.Auc),
                Tiles.Of(
                    book.Index,
                    book.Now,
                    Value(Method.Auc, Measure.Auc),
                    Value(Method.Auc, Measure.AccuracyRatio, "Gini (accuracy ratio)"),
                    Value(Method.AucScore, Measure.Ks, "KS on raw values"),
                    Value(Method.AucChange, Measure.AucBaseline),
                    Value(Method.ExpectedAuc, Measure.AucCorrelated, "AUC implied by the PDs"),
                    Value(Method.CombinedScore, Measure.LadderScore, "Combined score, from 1 to 13")
                ),
                .. Curves(book, name => Lines(book, name)),
                OverTime(book),
                !book.Has(Method.Auc)
                    ? null
                    : book.ByPeriod(
                        "Ranking",
                        [
                            Defaults,
                            .. Under(
                                "On grades",
                                Value(Method.Auc, Measure.Auc),
                                Range(Method.Auc, Measure.AucLower, Measure.AucUpper, "95% interval"),
                                Light(Method.Auc)
                            ),
                            Tested(Method.AucScore, "AUC on raw values", Measure.Auc),
                            .. Under(
                                "Against the baseline",
                                Value(Method.AucChange, Measure.AucBaseline, "Its AUC").Noted(),
                                Value(Method.AucFall, Measure.Fall),
                                Value(Method.AucFall, Measure.AllowanceWithMix, "Explained"),
                                Value(
                                    Method.AucFall,
                                    book.Find(Method.AucFall, book.Latest)?[Measure.PWithMix] is null
                                        ? Measure.P
                                        : Measure.PWithMix,
                                    "p"
                                ),
                                Light(Method.AucFall)
                            ),
                            .. Under(
                                "The ECB's p",
                                Tested(Method.AucChange, "One period"),
                                Tested(Method.AucChangePooled, "Three pooled")
                            ),
                        ],
                        "The AUC is the chance that a defaulter was rated riskier than a survivor: 0.5 is a "
                            + "coin toss, and 1 is perfect."
                            + (
                                book.Has(Method.AucFall)
                                    ? " The ECB's test takes the baseline as exact, so it often flags a correct model."
                                    : ""
                            )
                    ),
                Fold.Of(
                    "More measures of ranking",
                    Listing.Of(
                        book.Index,
                        book.Titled("Measures of ranking", book.Latest),
                        book.Now,
                        [
                            Method.Auc,
                            Method.AucScore,
                            Method.AucFall,
                            Method.AucChange,
                            Method.AucChangePooled,
                            Method.ExpectedAuc,
                            Method.Randomness,
                            Method.Separation,
                            Method.CombinedScore,
                        ]
                    )
                ),
            ]
        );

    /// <summary>The ROC and CAP charts, given the lines for a curve's name.</summary>
    public static Plot?[] Curves(ResultView book, Func<string, IEnumerable<Series>> lines)
    {
        Plot? Chart(string name, string across, string caption) =>
            new Plot(
                book.Titled(name.ToUpperInvariant() + " curve", book.Latest),
                caption,
                Axis.OfShares(across),
                Axis.OfShares("Share of defaulters caught"),
                [new("Chance", Mark.Guide, 0, [new(0, 0), new(1, 1)]), .. lines(name).Reverse()]
            )
            {
                IsHalf = true,
                Height = 290,
            }.UnlessEmpty();
        return
        [
            Chart("roc", "Share of survivors flagged, riskiest first", "The area under the curve is the AUC."),
            Chart("cap", "Share of all obligors, riskiest first", "The steeper the start, the better the ranking."),
        ];
    }

    public static Series?[] Thresholds(ResultView book) =>
        [
            Series.Level(
                "Amber below",
                book.Index.Set.Thresholds.FirstOrDefault(t => t.Name == LightRule.Auc.AmberKey)?.Value
            ),
            Series.Level(
                "Red below",
                book.Index.Set.Thresholds.FirstOrDefault(t => t.Name == LightRule.Auc.RedKey)?.Value
            ),
        ];

    /// <summary>Where each grade has one PD, the curve of the raw values would only hide that of the grades.</summary>
    private static IEnumerable<Series> Lines(ResultView book, string name)
    {
        bool differs = !(
            Math.Abs(
                (
                    book.Find(Method.Auc, book.Latest)?[Measure.Auc]
                    - book.Find(Method.AucScore, book.Latest)?[Measure.Auc]
                ) ?? 1
            ) < 0.002
        );
        return book
            .Index.Set.Curves.Where(c =>
                c.Segment is null
                && c.Period == book.Latest
                && (c.Name == name || (differs && c.Name == name + "-score"))
            )
            .Select(c => c.Name == name ? Series.Of("Grades", 0, c) : Series.Of("Raw values", 1, c));
    }

    public static Plot? OverTime(ResultView book)
    {
        var periods = book.Index.Set.Periods;
        Result?[] aucs = [.. periods.Select(period => book.Find(Method.Auc, period))];
        return aucs.Count(r => r?[Measure.Auc] is not null) < 2
            ? null
            : new(
                "AUC over time",
                "The AUC is how often a defaulter was rated riskier than a survivor. The dotted lines judge "
                    + "its level; a fall from the baseline can turn the light amber or red above them.",
                Axis.OfPeriods(periods),
                new("AUC") { Most = 1 },
                [
                    .. Thresholds(book),
                    Series.Level("Baseline", book.Find(Method.AucChange, book.Latest)?[Measure.AucBaseline]),
                    Series.Of(
                        "AUC implied by the PDs",
                        Mark.Line,
                        1,
                        periods.Select(period => book.Find(Method.ExpectedAuc, period)),
                        Measure.AucCorrelated
                    ),
                    Series
                        .Of(
                            "AUC, with its 95% interval",
                            Mark.Track,
                            0,
                            aucs,
                            Measure.Auc,
                            Measure.AucLower,
                            Measure.AucUpper
                        )
                        .Lit(aucs),
                ]
            )
            {
                Height = 190,
            };
    }
}
