using PdValidation.Assessment;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>The risk drivers and the overrides.</summary>
internal static class DriverTables
{
    /// <summary>In the main part.</summary>
    private const int MostLeading = 5;

    /// <summary>In a table of the annex.</summary>
    private const int MostRows = 150;

    /// <summary>Null where no value was tested.</summary>
    public static string? Summary(ResultView book)
    {
        Result[] tested = [.. book.Index.Of(Method.Pockets).Where(r => r[Measure.P] is not null)];
        if (tested.Length == 0)
            return null;

        int flagged = tested.Count(IsFlagged);
        int blind = tested.Count(r => r.Light == PdValidation.Light.Grey);
        string found = flagged == 0 ? "none stands" : $"{Phrase.Spelt(flagged)} {(flagged == 1 ? "stands" : "stand")}";
        string their = flagged > 1 ? "their" : "its";
        string unseen = blind == 0 ? "" : $" In {Phrase.Count(blind)}, too few defaults are expected to tell.";
        return $"Of {Phrase.Count(tested.Length, "value")} tested, {found} out from {their} grades.{unseen} {DriverGaps.Largest(book)}".TrimEnd();
    }

    public static string? OverrideSummary(ResultView book)
    {
        if ((book.Find(Method.Overrides, null) ?? book.Find(Method.Overrides, book.Latest)) is not { } total)
            return null;

        string? Text(Measure measure) => Cell.Of(total, measure)?.Text;
        string share = $"{Text(Measure.Share)} of the ratings were overridden.";
        if (total[Measure.AucAfter] is null || total[Measure.Obligors] == 0)
            return share;
        string verdict = total.Light switch
        {
            PdValidation.Light.Green => "so they helped",
            PdValidation.Light.Amber => "so they did harm",
            _ => "which does not show whether they helped",
        };
        return $"{share} That took the AUC from {Text(Measure.AucBefore)} to {Text(Measure.AucAfter)}, {verdict}.";
    }

    public static Table? LeadingPockets(ResultView book) =>
        Pockets(
            book,
            "The pockets that the model misses, largest first",
            [.. book.Index.Of(Method.Pockets).Where(IsFlagged)],
            MostLeading
        );

    public static Fold? Detail(ResultView book) =>
        Fold.Of(
            "Risk drivers",
            Drivers(book),
            Pockets(
                book,
                "Each value against the rest of its grades",
                [.. book.Index.Of(Method.Pockets).Where(r => r.Light is not null)],
                MostRows
            ),
            Listed(
                book,
                book.Titled("The drivers' values", book.Latest),
                book.Index.Of(Method.DriverValues, null, book.Latest),
                MostRows,
                [
                    .. Values(
                        Method.DriverValues,
                        Measure.Obligors,
                        Measure.Share,
                        Measure.Defaults,
                        Measure.Pd,
                        Measure.DefaultRate
                    ),
                    Value(Method.DriverValues, Measure.Auc, "The model's AUC"),
                ]
            ),
            Listed(
                book,
                book.Titled("Homogeneity within grades, smallest p-value first", book.Latest),
                [.. book.Index.Of(Method.Homogeneity, null, book.Latest).OrderBy(r => r[Measure.P] ?? 1)],
                MostRows / 5,
                [
                    Label("Grade", place => place.Grade),
                    .. Values(
                        Method.Homogeneity,
                        Measure.Obligors,
                        Measure.DefaultRate,
                        Measure.RateOfRest,
                        Measure.Z,
                        Measure.P
                    ),
                ],
                "These p-values are not adjusted for their number, so some are small by chance."
            )
        );

    public static Fold? Overrides(ResultView book)
    {
        string?[] periods = book.Periods.Count > 1 ? [null, book.Latest] : [book.Latest];
        Stub[] Stubs(Method method) =>
            [
                .. periods
                    .SelectMany(period => book.Index.Of(method, null, period))
                    .Select(r => new Stub(
                        Phrase.Capitalised(r.Other ?? "All overrides"),
                        Place.Of(r),
                        IsTotal: r.Other is null
                    )),
            ];
        var when = Label("Period", place => place.Period == ResultView.NoPeriod ? null : place.Period ?? "All periods");
        var test = Method.Overrides;
        return Fold.Of(
            "Overrides",
            Table.Of(
                book.Index,
                "Did the overrides help?",
                "Direction",
                Stubs(test),
                [
                    when,
                    .. Values(test, Measure.Obligors, Measure.Defaults),
                    .. Under(
                        "Expected",
                        Value(test, Measure.ExpectedBefore, "Before"),
                        Value(test, Measure.ExpectedAfter, "After")
                    ),
                    Value(test, Measure.RatioToPeers, "Ratio"),
                    .. Under("AUC", Value(test, Measure.AucBefore, "Before"), Value(test, Measure.AucAfter, "After")),
                    Value(test, Measure.P),
                    Light(test),
                ],
                "The ratio compares them with the obligors who have the same final grade without an override, and a "
                    + "direction's p-value is small where they default more often. That of all overrides is for the "
                    + "change in the AUC."
            ),
            Table.Of(
                book.Index,
                "Overrides by the number of grades moved",
                "Move",
                Stubs(Method.OverrideNotches),
                [when, .. Values(Method.OverrideNotches, Measure.Obligors, Measure.Share, Measure.Defaults)]
            )
        );
    }

    private static bool IsFlagged(Result result) => result.Light >= PdValidation.Light.Amber;

    private static Table? Drivers(ResultView book)
    {
        var results = book.Index.Of(Method.DriverPower).Concat(book.Index.Of(Method.DriverPsi));
        return Table.Of(
            book.Index,
            book.Titled("Each driver's power and stability", book.Latest),
            "Driver",
            results
                .Where(r => r.Period is null || r.Period == book.Latest)
                .DistinctBy(r => r.Other)
                .Select(r => new Stub(r.Other ?? "", Place.Of(r))),
            [
                Value(Method.DriverPower, Measure.Auc).Noted(),
                Value(Method.DriverPower, Measure.InformationValue),
                Value(Method.DriverPsi, Measure.Psi).Noted(),
                Light(Method.DriverPsi, "Light of the PSI"),
            ],
            "For a number, an AUC below 0.5 means that more of it is safer."
        );
    }

    private static Table? Pockets(ResultView book, string title, IReadOnlyList<Result> pockets, int most) =>
        Listed(
            book,
            title,
            pockets,
            most,
            [
                .. Values(
                    Method.Pockets,
                    Measure.Obligors,
                    Measure.Defaults,
                    Measure.Forecast,
                    Measure.ExpectedFromGrades
                ),
                Value(Method.Pockets, Measure.Ratio, "Ratio"),
                Value(Method.Pockets, Measure.PAdjusted),
                Value(Method.Pockets, Measure.PAdjustedTooHigh, "p, too high"),
                Light(Method.Pockets),
            ],
            "Each is compared with the other obligors of the same grades and periods."
        );

    private static Table? Listed(
        ResultView book,
        string title,
        IReadOnlyList<Result> results,
        int most,
        Column[] columns,
        string? caption = null
    ) =>
        Table
            .Of(
                book.Index,
                title,
                "Value",
                results.Take(most).Select(r => new Stub(r.Other ?? "", Place.Of(r))),
                columns,
                caption
            )
            ?.Omitting(
                results.Count > most
                    ? $"These are {Phrase.Count(most)} of {Phrase.Count(results.Count)}. All are "
                        + $"{ResultView.LeftToWorkbook}."
                    : null
            );
}
