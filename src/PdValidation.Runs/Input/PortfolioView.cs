using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Runs.Input;

/// <summary>Shows the totals of a portfolio by grade, period and segment, and what is amiss with it.</summary>
internal sealed class PortfolioView(TextWriter output)
{
    public void Show(Portfolio book)
    {
        IReadOnlyList<Cohort> cohorts = book.Cohorts();
        output.WriteLine("Totals");
        Counts(
            book,
            "Grade, safest first",
            [
                .. book.Grades.Select((grade, i) => GradeCount.Pool(cohorts.Select(c => c.Grades[i]), grade)),
                Total(cohorts, "All grades"),
            ]
        );
        if (cohorts is not [{ Period.Label: PortfolioLabels.OnlyPeriod }])
            Counts(book, "Period, earliest first", [.. cohorts.Select(cohort => Total([cohort], Describe(cohort)))]);
        if (book.Segments.Count > 0)
            Counts(book, "Segment", [.. book.Segments.Select(segment => Total(book.Cohorts(segment), segment))]);

        if (book.Reconciliations.Count > 0)
            Reconcile(book.Reconciliations);

        List<string> remarks = [];
        if (book.Review.Merged is { Count: > 0 } merged)
        {
            var (rows, obligors) = (merged.Sum(period => period.Rows), merged.Sum(period => period.Obligors));
            remarks.Add(Invariant($"Over all periods, {rows:N0} rows were merged into {obligors:N0} obligors."));
        }

        if (!book.HasPds)
            remarks.Add("No PDs were found. Name their column with --pd, or give a --scale that has them.");
        if (!book.HasOutcomes)
            remarks.Add("No outcomes were found. Name their column with --default or --defaults, or give --snapshots.");
        remarks.AddRange(book.Review.Hints);
        remarks.AddRange(book.Warnings.Select(warning => "Warning: " + warning));
        if (remarks.Count > 0)
            output.WriteLine(Environment.NewLine + string.Join(Environment.NewLine, remarks));
    }

    private static GradeCount Total(IEnumerable<Cohort> cohorts, string label) =>
        GradeCount.Pool(cohorts.Select(cohort => cohort.Total), label);

    private static string Describe(Cohort cohort)
    {
        var (label, start) = cohort.Period;
        string date =
            start is null || label == Invariant($"{start:yyyy}") || label == Invariant($"{start:yyyy-MM-dd}")
                ? ""
                : Invariant($" ({start:yyyy-MM-dd})");
        return label + date + (cohort.Migration is null ? "" : ", with migrations");
    }

    private static string Percent(double? share) =>
        share switch
        {
            null => "-",
            > 0 and < 1e-6 => "<0.0001%",
            _ => Invariant($"{100 * share:0.0000}%"),
        };

    private void Reconcile(IReadOnlyList<Reconciliation> cohorts)
    {
        bool areLoans = cohorts[0].Immature is not null;
        string[] LineOf(Reconciliation c)
        {
            long[] counts =
            [
                c.Rows,
                c.AlreadyInDefault,
                c.Excluded,
                .. c.Immature is { } young ? [young] : (long[])[],
                c.Pool,
                c.Defaults,
                c.Exits,
                c.Survivors,
            ];
            return [c.Period, .. counts.Select(count => Invariant($"{count:N0}"))];
        }

        string[] headings =
        [
            "Cohort",
            "Rows",
            "- In default",
            "- Excluded",
            .. areLoans ? ["- Immature"] : (string[])[],
            "= Pool",
            "Defaults",
            "Exits",
            "Survivors",
        ];
        AlignedColumns.Write(output, headings, cohorts.Select(LineOf), textColumns: 1);
    }

    private void Counts(Portfolio book, string heading, GradeCount[] counts)
    {
        (string Name, bool Shown, Func<GradeCount, string> Text)[] all =
        [
            (heading, true, count => count.Grade),
            ("Obligors", true, count => Invariant($"{count.Obligors:N0}")),
            ("Defaults", book.HasOutcomes, count => Invariant($"{count.Defaults:N0}")),
            ("Default rate", book.HasOutcomes, count =>
                Percent(count.Obligors == 0 ? null : (double)count.Defaults / count.Obligors)
            ),
            ("Mean PD", book.HasPds, count => Percent(count.Pd)),
            ("Exposure", counts.Any(count => count.Exposure is not null), count =>
                Invariant($"{count.Exposure ?? 0:N0}")
            ),
        ];
        var shown = Array.FindAll(all, column => column.Shown);
        AlignedColumns.Write(
            output,
            [.. shown.Select(column => column.Name)],
            counts.Select(count => shown.Select(column => column.Text(count)).ToArray()),
            textColumns: 1
        );
    }
}
