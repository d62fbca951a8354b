using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Sheets;

/// <summary>The obligors whose grade is farthest from their outside rating, as a list to work through.</summary>
internal static class ReviewSheet
{
    public static Sheet? Of(ResultIndex index)
    {
        string[] sources =
        [
            .. index.Of(Method.ExternalAgreement).Select(r => Method.AboutSource(r.Other, "")).Distinct(),
        ];

        Cell?[] Row(Result result)
        {
            string about = result.Other ?? "";
            string source = sources.Where(s => about.StartsWith(s, StringComparison.Ordinal)).MaxBy(s => s.Length)
                ?? "";
            double? own = result[Measure.Notch];
            return
            [
                Cell.Label(about[source.Length..]),
                Cell.Label(result.Period ?? ""),
                Cell.Label(result.Grade ?? ""),
                Rating(own),
                Cell.Label(source.TrimEnd(' ', ':')),
                Rating(own + result[Measure.Notches]),
                Cell.Of(result, Measure.Notches),
            ];
        }

        return Sheet.Of(
            "To review",
            Table.Of(
                "The obligors whose grade is farthest from their outside rating",
                ["Id", "Period", "Grade", "Taken as", "Source", "Outside rating", Measure.Notches.Label],
                index.Of(Method.ExternalDifferences).Select(Row)
            )
        );
    }

    private static Cell? Rating(double? notch) => Notches.NameOf(notch) is { } name ? Cell.Label(name) : null;
}
