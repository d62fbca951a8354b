using PdValidation.Assessment;
using PdValidation.Planning;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class SimulateCommand
{
    private const int MostScenarios = 200;
    private const int MostUsualYears = 20;
    private const int BooksOfASweep = 2_000;
    private const int FewestUsualBooks = 50;

    private static readonly Setting Shift = Sweep(
        "shift",
        "N,...",
        "Rates everyone this many grades too well; if negative, too badly.",
        "0"
    );
    private static readonly Setting Dispersion = Sweep(
        "dispersion",
        "NUMBER,...",
        "Scatters the ratings by this standard deviation, in grades.",
        "0"
    );
    private static readonly Setting Factor = Sweep(
        "factor",
        "NUMBER,...",
        "Makes the true PDs this multiple of the forecasts.",
        "1"
    );
    private static readonly Setting TwoSided = new(
        null,
        "two-sided",
        null,
        "Uses the two-sided binomial test under the multiple-testing procedures."
    );

    private static readonly Setting Years = new(
        null,
        "years",
        "N",
        "The years of each simulated history, for the conclusions; as many as the data have, up to 20, unless set."
    );
    private static readonly Setting Books = new(
        null,
        "books",
        "N",
        "The histories drawn for each scenario; 400 unless set, and fewer in a long sweep."
    );
    private static readonly Setting TrueCorrelation = new(
        null,
        "true-correlation",
        "CLASS|NUMBER",
        "The correlation with which the histories are drawn, if not the assumed one."
    );
    private static readonly Setting TruePersistence = new(
        null,
        "true-persistence",
        "NUMBER",
        "The persistence with which they are drawn, if not the assumed one."
    );

    private static readonly Setting ErrorYears = new(
        null,
        "error-years",
        "N",
        "Only so many of the latest years have the error; all unless set."
    );
    private static readonly Setting MarketLink = new(
        null,
        "market-link",
        "NUMBER",
        "Draws a market for each history, with this correlation to the book's economy; 0.85 where --market is given."
    );
    private static readonly Setting YearLate = new(
        null,
        "year-late",
        null,
        "Makes point-in-time PDs follow the economy a year late."
    );

    public static Verb Verb { get; } =
        new(
            "simulate",
            "Finds how often the conclusions, and each procedure, raise an alarm on your book, with right or "
                + "wrong PDs.",
            "Data whose latest period gives the true PDs and the sizes of the grades.",
            [
                "pdval simulate portfolio.csv",
                "pdval simulate portfolio.csv --years 5 --true-correlation 0.02 --factor 1,2",
                "pdval simulate portfolio.csv --factor 1,1.5,2,3 --html sweep.html",
                "pdval simulate portfolio.csv --market-link 0.85 --factor 1,2 --error-years 1",
                "pdval simulate portfolio.csv --shift 3 --correlation 0 --two-sided",
            ],
            [
                Shift,
                Dispersion,
                Factor,
                TwoSided,
                Years,
                Books,
                TrueCorrelation,
                TruePersistence,
                ErrorYears,
                MarketLink,
                YearLate,
                .. TestSettings.All,
                .. CycleSettings.All,
                PolicySettings.Counted,
                PolicySettings.Thresholds,
                .. OutputSettings.OfCalculator,
                .. InputSettings.All,
            ],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        var publisher = new Publisher(run);
        var options = run.Options;
        var settings = TestSettings.Read(options);
        var errors = (
            from shift in options.Numbers(Shift, Allowed.Whole(-500, 500)).Distinct()
            from dispersion in options.Numbers(Dispersion, Allowed.NotNegative).Distinct()
            from factor in options.Numbers(Factor, new(f => f > 0, "a number above 0")).Distinct()
            select new Misrating
            {
                Shift = (int)shift,
                Dispersion = dispersion,
                Factor = factor,
            }
        )
            .Take(MostScenarios + 1)
            .ToArray();
        if (errors.Length > MostScenarios)
        {
            throw Factor.Refusal(
                Invariant(
                    $"--shift, --dispersion and --factor combine into more than {MostScenarios} scenarios. Shorten the lists."
                )
            );
        }

        var book = LatestGrades.Read(run);
        var plan = Plan(options, book.Years, errors.Length);
        var (stated, ofMarket) = CycleSettings.Apply(options, settings, book.Data.Portfolio);
        settings = HistoryChecks.ForSimulation(book.Data.Portfolio, stated, plan.Years);
        if (plan.IsAYearLate && !settings.IsPointInTime)
        {
            throw options.Refusal(
                YearLate,
                "applies only to point-in-time PDs.",
                new SettingChoice(CycleSettings.PointInTime.Flag, null)
            );
        }

        var calculator = new SimulationCalculator(book.Grades, settings, plan, options.Switch(TwoSided));
        var results = calculator.Run(errors, run.Stage("Simulating"), run.Cancellation);
        return publisher.Publish(book.Described(results), [.. book.Data.Inputs, .. ofMarket]);
    }

    private static HistoryPlan Plan(Options options, int yearsOfData, int scenarios)
    {
        var usual = new HistoryPlan();
        int books = Math.Clamp(BooksOfASweep / scenarios, FewestUsualBooks, usual.Books);
        return new()
        {
            Years = (int?)options.OptionalNumber(Years, Allowed.Whole(1, 100)) ?? Math.Min(yearsOfData, MostUsualYears),
            Books = (int?)options.OptionalNumber(Books, Allowed.Whole(10, 100_000)) ?? books,
            Correlation = options.Has(TrueCorrelation) ? TestSettings.ReadCorrelation(options, TrueCorrelation) : null,
            Persistence = options.OptionalNumber(TruePersistence, TestSettings.Persistences),
            ErrorYears = (int?)options.OptionalNumber(ErrorYears, Allowed.Whole(1, 100)),
            MarketLink = options.OptionalNumber(MarketLink, Allowed.Fraction),
            IsAYearLate = options.Switch(YearLate),
        };
    }

    private static Setting Sweep(string flag, string hint, string description, string none) =>
        new(null, flag, hint, description + " A list gives a sweep.") { Kind = SettingKind.List, Default = none };
}
