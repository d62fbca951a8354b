using PdValidation.Assessment;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>The grades against outside ratings of the same obligors.</summary>
internal static class ExternalChapter
{
    private const int MostSegmentsDrawn = 12;

    private static Method Agreement => Method.ExternalAgreement;

    public static Chapter Of(ResultView book)
    {
        Result[] totals = [.. Totals(book, book.Latest)];
        string[] sources = [.. totals.Select(total => total.Other ?? "")];
        return new(
            "external",
            Agreement.Title,
            [
                Facts.Of([.. totals.Select(total => Fact.Of(total.Other ?? "", Described(total)))]),
                .. sources.Select(source => Distribution(book, source)),
                .. sources.SelectMany(source => Means(book, source)),
                Overview(book),
                .. sources.Select(source => ByGrade(book, source)),
                Review(book),
                Fold.Of("Outside ratings", ByPeriod(book), ByNotch(book)),
            ]
        );
    }

    /// <summary>How many obligors differ by how many notches, with no gap in the axis.</summary>
    public static Plot? Distribution(ResultView book, string? source)
    {
        var byNotches = book
            .Index.Of(Method.ExternalNotches, null, book.Latest)
            .Where(r => r.Other == Method.AboutSource(source, Signed(r[Measure.Notches] ?? 0)))
            .ToLookup(r => (int)(r[Measure.Notches] ?? 0));
        if (byNotches.Count == 0)
            return null;

        int reach = Math.Clamp(byNotches.Max(same => Math.Abs(same.Key)), 2, 25);
        int[] notches = [.. Enumerable.Range(-reach, (2 * reach) + 1)];
        return new Plot(
            book.Titled($"The grades against {source}", book.Latest),
            "To the right of 0 the bank is the more lenient. Without a bias, the two sides mirror each other.",
            new("Notches by which the outside rating is the riskier") { Labels = [.. notches.Select(n => Signed(n))] },
            Axis.OfShares("Share of obligors"),
            Series.Of("Obligors", Mark.Bar, 0, notches.Select(n => byNotches[n].FirstOrDefault()), Measure.Share)
        )
        {
            Height = 170,
        };
    }

    /// <summary>The mean difference of each grade, and of each segment.</summary>
    private static Plot?[] Means(ResultView book, string source)
    {
        Plot? Chart(string part, Axis axis, IEnumerable<Place> places)
        {
            Result?[] results = [.. places.Select(place => book.Index.Find(Agreement, place with { Other = source }))];
            var means = Series.Of(
                "Mean, with its 90% interval",
                Mark.Dots,
                0,
                results,
                Measure.MeanNotches,
                Measure.NotchesLower,
                Measure.NotchesUpper
            );
            return new Plot(
                $"Against {source}, by {part}",
                null,
                axis,
                new("Notches more lenient"),
                Series.Level("No bias", 0),
                means.Lit(results)
            )
            {
                Height = 170,
            }.UnlessEmpty();
        }

        Stub[] segments = [.. book.Segments()];
        Axis ofSegments = new("Segment") { Labels = [.. segments.Select(segment => segment.Label)] };
        return
        [
            Chart("grade", Axis.OfGrades(book.Grades), book.Grades.Select(grade => book.Now with { Grade = grade })),
            segments.Length <= MostSegmentsDrawn ? Chart("segment", ofSegments, segments.Select(s => s.Place)) : null,
        ];
    }

    private static string Signed(double notches) => Invariant($"{notches:+0;-0;0}");

    private static IEnumerable<Result> Totals(ResultView book, string? period, string? segment = null) =>
        book.Index.Of(Agreement, segment, period).Where(r => r.Grade is null);

    private static string? Described(Result total)
    {
        if (total[Measure.MeanNotches] is not { } mean)
            return total.Reason;

        string? Text(Measure measure) => Cell.Of(total, measure)?.Text;
        string verdict = total.Light switch
        {
            PdValidation.Light.Green => "No bias beyond the tolerance is shown.",
            PdValidation.Light.Grey => "They are too few to show a bias or to rule one out.",
            _ => "That is more than chance and the tolerance allow.",
        };
        return $"It rates {Phrase.Count(total[Measure.Pairs] ?? 0, "obligor")}, {Text(Measure.Share)} of the book. "
            + $"{Text(Measure.WithinOne)} are within one notch, and on average the bank is "
            + $"{Phrase.Fixed(Math.Abs(mean), 1)} notches {(mean < 0 ? "stricter" : "more lenient")}. {verdict} "
            + total.Note;
    }

    private static Column[] Shares() =>
        [
            Value(Agreement, Measure.Pairs, "Obligors"),
            .. Under(
                "Within",
                Value(Agreement, Measure.Exact, "0"),
                Value(Agreement, Measure.WithinOne, "1"),
                Value(Agreement, Measure.WithinTwo, "2 notches")
            ),
            .. Under(
                "Riskier outside by",
                Value(Agreement, Measure.MeanNotches, "Mean"),
                Range(Agreement, Measure.NotchesLower, Measure.NotchesUpper, "90% interval")
            ),
        ];

    private static Column[] Tests() =>
        [
            Label("Source", place => place.Other),
            .. Shares(),
            Value(Agreement, Measure.KendallTauB, "Tau-b"),
            Value(Agreement, Measure.PSign, "Sign test"),
            Light(Agreement),
        ];

    private static Table? Overview(ResultView book)
    {
        var ofSegments = book.Segments().SelectMany(stub => Totals(book, stub.Place.Period, stub.Place.Segment));
        return Table.Of(
            book.Index,
            book.Titled("Agreement with the outside ratings", book.Latest),
            "Part",
            ofSegments
                .Concat(Totals(book, book.Latest))
                .Select(r => new Stub(r.Segment ?? ResultView.Whole, Place.Of(r), IsTotal: r.Segment is null)),
            [book.OtherPeriod(), .. Tests()],
            Agreement.Description
        );
    }

    private static Table? ByGrade(ResultView book, string source) =>
        Table.Of(
            book.Index,
            book.Titled($"Each grade against {source}", book.Latest),
            "Grade",
            book.Grades.Select(grade => new Stub(grade, new(null, book.Latest, grade, source))),
            [
                new("Taken as", (index, place) =>
                    Portfolios.Notches.NameOf(index.Find(Agreement, place)?[Measure.Notch]) is { } rating
                        ? Cell.Label(rating)
                        : null
                ),
                .. Shares(),
            ],
            "Even without a bias the safest grades look lenient and the riskiest strict, so a grade has no light."
        );

    private static Paragraph? Review(ResultView book) =>
        book.Index.Of(Method.ExternalDifferences).Count is > 0 and var listed
            ? new($"The workbook (--xlsx) lists the {Phrase.Count(listed, "largest difference")} by id, for review.")
            {
                Role = ParagraphRole.Note,
            }
            : null;

    private static Table? ByPeriod(ResultView book) =>
        book.Periods.Count < 2
            ? null
            : Table.Of(
                book.Index,
                "Agreement with the outside ratings by period",
                ResultView.PeriodHeading,
                book.Periods.SelectMany(period => Totals(book, period))
                    .Select(r => new Stub(r.Period ?? "", Place.Of(r))),
                Tests()
            );

    private static Table? ByNotch(ResultView book) =>
        Table.Of(
            book.Index,
            book.Titled("Obligors by the notches that the outside rating is the riskier", book.Latest),
            "Source and notches",
            book.Index.Of(Method.ExternalNotches, null, book.Latest).Select(r => new Stub(r.Other ?? "", Place.Of(r))),
            Values(Method.ExternalNotches, Measure.Obligors, Measure.Share)
        );
}
