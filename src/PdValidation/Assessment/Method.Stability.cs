namespace PdValidation.Assessment;

// The methods of stability and of the rating process.
internal sealed partial class Method
{
    public static readonly Method Psi = new(
        "psi",
        Area.Stability,
        "Population stability index",
        "How far the grade shares have moved from the baseline. Its thresholds are a convention, and its "
            + "light also needs the shift to be more than chance gives on a book of this size.",
        hasLight: true
    );

    public static readonly Method GradeShares = new(
        "grade-shares",
        Area.Stability,
        "Grade shares",
        "Each grade's share of the obligors, and its share in the baseline."
    );

    public static readonly Method BaselineCounts = new(
        "baseline-counts",
        Area.Stability,
        "The baseline's counts",
        "The obligors, defaults and PDs of a baseline from outside the data, kept so that a later validation "
            + "can use it too."
    );

    public static readonly Method Concentration = new(
        "concentration",
        Area.Stability,
        "Concentration",
        "The ECB's Herfindahl index of the grade shares, from 0 for an even spread to 1 for a single grade. "
            + "Empty grades count.",
        hasLight: true
    );

    public static readonly Method ConcentrationChange = new(
        "concentration-change",
        Area.Stability,
        "Concentration against the baseline",
        "The ECB's test, which can miss even a total collapse, beside Djurovic's two simulated tests. The "
            + "light follows the one that draws both samples, and also needs the rise or the level to be large.",
        hasLight: true,
        own: [Measure.PEcb]
    );

    public static readonly Method Migration = new(
        "migration",
        Area.Stability,
        "Migration bandwidths",
        "The ECB's matrix weighted bandwidths: how far downgrades and upgrades went, as a share of how far "
            + "they could have gone."
    );

    public static readonly Method MigrationCell = new(
        "migration-cell",
        Area.Stability,
        "Migration matrix",
        "Where each grade's obligors stood at the end of the period. The ECB's cell test is small where a "
            + "longer move is more frequent than the next shorter one; it is not adjusted for the number of cells.",
        hasLight: true
    );

    public static readonly Method Reconciliation = new(
        "reconciliation",
        Area.DataQuality,
        "From rows to cohorts",
        "The rows of each snapshot or vintage, less those that are left out, are the pool. Exits were "
            + "gone before the end of the window without a default, and the tests count them as survivors."
    );

    public static readonly Method RatingProcess = new(
        "rating-process",
        Area.DataQuality,
        "Rating process",
        "Outdated, transferred and process-deficient ratings are excluded, and given as shares of all "
            + "obligors. Overrides and technical defaults are shares of those who remain.",
        hasLight: true
    );
}
