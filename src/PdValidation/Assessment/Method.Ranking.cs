namespace PdValidation.Assessment;

// The methods of ranking, and of comparing models.
internal sealed partial class Method
{
    public static readonly Method Auc = new(
        "auc",
        Area.Ranking,
        "AUC on grades",
        "The chance that a defaulter is in a riskier grade than a survivor, ties counting one half, with a "
            + "95% interval from DeLong's error. The light is grey with fewer than ten defaulters, or an interval "
            + "too wide to tell green from red.",
        hasLight: true,
        own: [Measure.AucLower, Measure.AucUpper]
    );

    public static readonly Method AucScore = new(
        "auc-score",
        Area.Ranking,
        "AUC on raw values",
        "The same on each obligor's own score, or else its PD, with the Kolmogorov-Smirnov distance on them.",
        hasLight: true,
        own: [Measure.AucLower, Measure.AucUpper]
    );

    public static readonly Method AucChange = new(
        "auc-change",
        Area.Ranking,
        "AUC against the baseline",
        "The ECB's test of whether the AUC has fallen. It takes the baseline's AUC as known.",
        hasLight: true
    );

    public static readonly Method AucFall = new(
        "auc-fall",
        Area.Ranking,
        "Fall of the AUC",
        "pdval's own test of whether the AUC has fallen. It allows for chance in both samples and for what a "
            + "worse year explains, and its light also needs the fall to be large.",
        hasLight: true
    );

    public static readonly Method AucChangePooled = new(
        "auc-change-pooled",
        Area.Ranking,
        "AUC of three periods against the baseline",
        "The same for a period pooled with the two before it, each grade first replaced by its period's share "
            + "rated the same or worse.",
        hasLight: true
    );

    public static readonly Method ExpectedAuc = new(
        "expected-auc",
        Area.Ranking,
        "AUC implied by the PDs",
        "The AUC that this book would show if its PDs were right, for independent and for correlated defaults.",
        own: [Measure.AucIndependent, Measure.AucCorrelated]
    );

    public static readonly Method Randomness = new(
        "randomness",
        Area.Ranking,
        "Test of randomness",
        "Pearson's χ² test of equal default rates in all grades. A small p-value means that the grades differ."
    );

    public static readonly Method Separation = new(
        "separation",
        Area.Ranking,
        "Separation measures",
        "Mean difference, 1 − PH, Kolmogorov-Smirnov, information value and Kullback-Leibler divergence, on the grades."
    );

    public static readonly Method CombinedScore = new(
        "combined-score",
        Area.Ranking,
        "Combined score",
        "The mean of seven measures, each placed on a ladder from 1 (random) to 13 (superior) that assumes "
            + "normal scores.",
        own: [Measure.LadderScore]
    );

    public static readonly Method ModelRanking = new(
        "model-ranking",
        Area.Ranking,
        "Ranking of the models",
        "Each model's place by AUC, combined score and Brier score; 1 is best, and equal figures share a place."
    );

    public static readonly Method AucComparison = new(
        "auc-comparison",
        Area.Ranking,
        "Paired AUC test",
        "DeLong's two-sided test of equal AUCs on the same obligors, also with Engelmann's covariance. Not "
            + "adjusted for the number of pairs.",
        own: [Measure.AucDifference]
    );

    public static readonly Method LikelihoodRatio = new(
        "likelihood-ratio",
        Area.Ranking,
        "Likelihood-ratio test",
        "Whether adding the other model to a logistic regression on the first helps. Grades enter as dummies, "
            + "PDs as log-odds and scores as they are."
    );
}
