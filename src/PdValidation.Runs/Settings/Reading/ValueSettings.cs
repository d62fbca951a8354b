using PdValidation.Import;
using PdValidation.Portfolios;

namespace PdValidation.Runs.Settings;

/// <summary>What the values in the columns mean.</summary>
internal static class ValueSettings
{
    public static Setting DefaultValue { get; } =
        new(
            "input",
            "default-value",
            "TEXT",
            "The value of the flag that means default, several with commas between, or a comparison: \">=90\"."
        );
    private static readonly Setting Scale = new(
        "input",
        "scale",
        "FILE",
        "A table of the grades in order, with their PDs, or bounds of PDs or scores."
    )
    {
        IsPath = true,
    };
    private static readonly Setting Bins = new(
        "input",
        "bins",
        "N",
        "Groups PDs or scores into quantile groups, in place of any grade column."
    );
    private static readonly Setting HigherScore = new(
        "input",
        "higher-score",
        "safer|riskier",
        "What a higher score means; safer unless set."
    );
    private static readonly Setting Periods = new(
        "input",
        "period-unit",
        "year|quarter|month",
        "Groups the dates of the period column."
    );
    private static readonly Setting Dates = new(
        "input",
        "date-order",
        "dmy|mdy|ymd",
        "How to read a date such as 01/02/2024."
    );
    private static readonly Setting DecimalSign = new(
        "input",
        "decimal",
        "point|comma",
        "The decimal mark, where the numbers do not show it."
    );

    public static Setting PdUnit { get; } =
        new("input", "pd-unit", "fraction|percent|bps", "The unit of PDs that carry none.");

    public static Setting[] All { get; } =
    [DefaultValue, PdUnit, Scale, Bins, HigherScore, Periods, Dates, DecimalSign];

    public static ImportOptions Apply(Options options, ImportOptions import) =>
        import with
        {
            DefaultValue = options.Text(DefaultValue),
            PdUnit = options.Choice<PdUnit>(PdUnit),
            Scale = options.Text(Scale),
            Bins = (int?)options.OptionalNumber(Bins, Allowed.Whole(2, 500)),
            ScoreDirection = options.Choice<ScoreDirection>(HigherScore),
            PeriodUnit = options.Choice<PeriodUnit>(Periods),
            DateOrder = options.Choice<DateOrder>(Dates),
            DecimalMark = options.Text(DecimalSign) switch
            {
                "." => DecimalMark.Point,
                "," => DecimalMark.Comma,
                _ => options.Choice<DecimalMark>(DecimalSign),
            },
        };
}
