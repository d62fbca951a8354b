namespace PdValidation.Assessment;

// What follows obligors for more, or less, than one window: vintages, PD curves and stages.
internal sealed partial class Method
{
    public static readonly Method TermStructure = new(
        "term-structure",
        Area.Calibration,
        "The years ahead",
        "The defaults of each year ahead, among those who had neither defaulted nor left before it. One who leaves "
            + "counts for the part of the year that it stayed."
    );

    public static readonly Method LaterYears = new(
        "later-years",
        Area.Calibration,
        "Later years of the curve",
        "pdval's own test of whether a later year of the PD curve is further from its forecast than year 1 was in "
            + "the same grades and calendar years, by more than a tolerance. Adjusted for the number of years.",
        hasLight: true,
        own: [Measure.RatioToFirstYear],
        countsWith: "calibration-shape"
    );

    public static readonly Method VintageCurve = new(
        "vintage-curve",
        Area.Calibration,
        "Vintage curves",
        "Kaplan and Meier's cumulative default rate of each vintage by month on book, immature loans included."
    );

    public static readonly Method YoungVintage = new(
        "young-vintage",
        Area.Calibration,
        "Young vintages",
        "The defaults so far of each year's loans that are not all mature, against those of the mature vintages at "
            + "the same ages and PDs. It is an early warning, and cannot tell the economy from the lending.",
        hasLight: true,
        own: [Measure.RatioToMature, Measure.ExpectedFromMature]
    );

    public static readonly Method StageOutcomes = new(
        "stage-outcomes",
        Area.Ranking,
        "Outcomes by stage",
        "The default rate of IFRS 9 stages 1 and 2 within the window, and the share of stage 2 that ended it in "
            + "stage 1 without a default."
    );

    public static readonly Method StageBeforeDefault = new(
        "stage-before-default",
        Area.Ranking,
        "The stage before a default",
        "The share of the defaults that were still in stage 1 at the snapshot before, and 3, 6 and 12 months before. "
            + "A default counts in a row if the obligor was then in the book and performing."
    );
}
