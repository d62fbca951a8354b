namespace PdValidation.Portfolios.Labels;

/// <summary>The labels of one book, with the limits that catch a wrongly named column early.</summary>
internal sealed class PortfolioLabels
{
    public const int MostGrades = 500;
    public const int MostSegments = 500;
    public const int MostPeriods = 2000;
    public const int MostDates = 40_000;
    public const string OnlyPeriod = Period.Only;

    public const string PeriodRemedy =
        "Name the right column with --period, group dates with --period-unit year, or give --period none. "
        + "For dated rating actions, give --history.";

    public LabelSet Grades { get; } = NewGrades();

    public LabelSet Periods { get; } = new("dates", MostDates, PeriodRemedy);

    public LabelSet Segments { get; } =
        new("segments", MostSegments, "Name the right column with --segment, or give --segment none.");

    /// <summary>In the order in which rows give their values.</summary>
    public List<DriverLabels> Drivers { get; } = [];

    public OutsideSources Outside { get; } = new();

    public static LabelSet NewGrades() =>
        new(
            "grades",
            MostGrades,
            "Name the right column with --grade; a column of PDs or scores is named with --pd or --score."
        );
}
