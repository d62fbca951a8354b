using System.Globalization;
using PdValidation.Assessment;
using PdValidation.Calibration;
using PdValidation.Portfolios;

namespace PdValidation.Tests.Assessment;

/// <summary>
/// Seeded books with gaps, empty grades, PDs of 0, new PDs and new labels, under any of the settings.
/// </summary>
public class OddHistoryTests
{
    private const int LastYear = 2024;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 80)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AnyHistory_IsJudged_AndNeverGreenAboveARedFinding(int seed)
    {
        var random = new Random(seed);
        var book = Book(random);
        var settings = new ValidationSettings
        {
            Simulation = new() { Draws = 100 },
            Aim = Pick(random, Aim.Prudent, Aim.Unbiased),
            IsPointInTime = Pick(random, false, false, true),
            Recalibrated = Pick(random, null, book.Periods[random.Next(book.Periods.Count)].Label),
            Market = Pick(random, null, Market(random)),
        };

        var set = Validator.Validate(book, settings);
        var green = set.Conclusions.Where(c => c.Light == Light.Green).Select(c => c.Area);
        Assert.DoesNotContain(set.Findings, finding => finding.Light == Light.Red && green.Contains(finding.Area));
        var texts = set.Conclusions.Select(c => c.Text).Concat(set.Findings.Select(finding => finding.Text));
        Assert.All(texts, text => Assert.DoesNotMatch("NaN|Infinity|∞", text));
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static MarketRates Market(Random random) =>
        new(Enumerable.Range(LastYear - 9, 10).ToDictionary(year => year, _ => 0.005 + (0.03 * random.NextDouble())));

    private static Portfolio Book(Random random)
    {
        var builder = new PortfolioBuilder();
        string?[] segments = Pick<string?[]>(random, [null], ["a"], ["a", "b", "c"]);
        double[] pds = Pick<double[]>(random, [0.02], [0, 0.01, 0.3], [0.001, 0.004, 0.016, 0.064]);
        long size = Pick(random, 2, 60, 3000);
        var (stated, firstGrade) = (1.0, 1);
        for (int year = LastYear - random.Next(7); year <= LastYear; year++)
        {
            stated = Pick(random, stated, stated, stated, 0.3, 2.5);
            firstGrade += Pick(random, 0, 0, 0, 0, 1, 5);
            foreach (string? segment in segments.Where((_, i) => i == 0 || random.Next(4) > 0))
            {
                double truth = Pick(random, 0, 1, 1, 1, 4);
                foreach (var (i, pd) in pds.Index())
                {
                    long obligors = i == 0 ? size : size * Pick(random, 0, 1, 1, 1, 1, 1, 1, 1);
                    long defaults = Math.Min(obligors, (long)((obligors * pd * truth) + random.NextDouble()));
                    string period = year.ToString(CultureInfo.InvariantCulture);
                    builder.AddCounts(
                        Invariant($"G{firstGrade + i}"),
                        obligors,
                        defaults,
                        pd * stated,
                        period,
                        segment
                    );
                }
            }
        }

        return builder.Build();
    }
}
