using PdValidation.Assessment;
using PdValidation.Calibration;
using PdValidation.Portfolios;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Tests;

/// <summary>
/// A book whose PDs were cut in 2022, and one of whose segments has had three times its defaults since 2023.
/// </summary>
public class ChangingBookReportTests
{
    private static readonly double[] Swings = [0.9, 1.1, 1.05, 0.9, 1.1, 1.0];

    [Theory]
    [InlineData(false, "The book's default rate against the market's")]
    [InlineData(true, "Each year's shift: defaults as a multiple of the forecast")]
    public void Committee_SeesTheBreakAndTheYardstick_AndEveryMethodHasATable(bool isPointInTime, string chart)
    {
        var document = Validated(isPointInTime);
        var report = Report.Of(document);
        string[] charts = [.. report.Summary.OfType<Chart>().Select(c => c.Title)];
        Assert.Contains(chart, charts);
        Assert.Contains(charts, title => title.StartsWith("What broke lately", StringComparison.Ordinal));

        var tables = Block.Unfolded(new Outline(document).Chapters.SelectMany(c => c.Blocks)).OfType<Table>();
        var shown = tables.SelectMany(t => t.Cells).Select(cell => cell.Source?.Method);
        Assert.Empty(document.Results.Methods.Select(method => method.Name).Except(shown));
        Assert.DoesNotContain("  Other ", document.Summary());
    }

    [Fact]
    public void SentenceOfAFinding_StandsOnPageOneAndInTheFindingsAlone()
    {
        string page = Validated(isPointInTime: false).Html();
        int[] places =
        [
            page.IndexOf("id=\"findings\"", StringComparison.Ordinal),
            page.IndexOf("id=\"ranking\"", StringComparison.Ordinal),
        ];
        static int Count(string part) => part.Split("That is a break from the earlier years").Length - 1;
        Assert.Equal((1, 1), (Count(page[..places[0]]), Count(page[places[0]..places[1]])));
    }

    /// <summary>The true PD is 2%. It is forecast as 1% from 2020, and rightly again from 2023.</summary>
    [Theory]
    [InlineData(2017, 2019)]
    [InlineData(2017, 2023)]
    [InlineData(2020, 2020)]
    public void MendedPds_CloseTheirFinding_WhicheverRunOfTheTestRaisedIt(int firstYearThen, int firstYearNow)
    {
        static ResultDocument Years(int first, int last)
        {
            var builder = new PortfolioBuilder();
            for (int year = first; year <= last; year++)
            {
                long defaults = (long)(1000 * Swings[year % 6]);
                builder.AddCounts(
                    "A",
                    50_000,
                    defaults,
                    year is >= 2020 and < 2023 ? 0.01 : 0.02,
                    Invariant($"{year}")
                );
            }

            return new("validate", Validator.Validate(builder.Build(), new() { Simulation = new() { Draws = 200 } }));
        }

        var changes = Changes.Between(Years(firstYearThen, 2022), Years(firstYearNow, 2025));
        var entry = changes.Register!.Single(e => e.Id == "C1");
        Assert.Equal(
            (FindingStatus.Closed, "Its test ran again, and no longer shows it."),
            (entry.Status, entry.Reason)
        );
    }

    private static ResultDocument Validated(bool isPointInTime)
    {
        var builder = new PortfolioBuilder();
        foreach (var (year, swing) in Enumerable.Range(2019, 6).Zip(Swings))
        {
            foreach (var (segment, obligors) in new[] { ("north", 40_000), ("south", 40_000), ("west", 8000) })
            {
                double truth = segment == "west" && year >= 2023 ? 3 : 1;
                double stated = year < 2022 && !isPointInTime ? 1.5 : 1;
                foreach (var (grade, pd) in new[] { ("A", 0.002), ("B", 0.01), ("C", 0.04) })
                {
                    builder.AddCounts(
                        grade,
                        obligors,
                        (long)(obligors * pd * swing * truth),
                        pd * stated,
                        Invariant($"{year}"),
                        segment
                    );
                }
            }
        }

        var market = new MarketRates(
            Enumerable
                .Range(2013, 12)
                .ToDictionary(year => year, year => 0.02 * Math.Pow(Swings[(year - 2013) % 6], year < 2019 ? 4 : 1))
        );
        var settings = new ValidationSettings
        {
            Simulation = new() { Draws = 200 },
            IsPointInTime = isPointInTime,
            Market = market,
        };
        return new("validate", Validator.Validate(builder.Build(), settings));
    }
}
