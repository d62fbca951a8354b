using PdValidation.Portfolios;
using PdValidation.Testing;

namespace PdValidation.Import.Tests;

/// <summary>One market of 2015 to 2022, at 1.25%, 1.50%, … 3.00%, as people keep it.</summary>
public class MarketReaderTests
{
    private static readonly Portfolio Book = new PortfolioBuilder()
        .AddCounts("A", 1000, 20, 0.02, "2022", "Retail")
        .AddCounts("A", 1000, 20, 0.02, "2022", "Retail mortgages")
        .Build();

    public static TheoryData<string> Spellings =>
        [
            Table("year,default_rate", (year, percent) => $"{year},{percent / 100}"),
            Table("year,default rate (%)", (year, percent) => $"{year},{percent}"),
            Table("year,rate", (year, percent) => $"{year},{percent}%"),
            Table("year,rate (bps)", (year, percent) => $"{year},{100 * percent}"),
            Table("DATE,SERIES7", (year, percent) => $"{year}-12-31,{percent}"),
            Table("Jahr;Ausfallquote", (year, percent) => $"{year};{percent:F2}").Replace('.', ','),
            Table("year,companies,defaults", (year, percent) => $"FY{year},40000,{400 * percent}"),
            Table("year,growth,default rate", (year, percent) => $"{year},-0.3,{percent / 100}"),
            $"Default rates\n\n{Table("year,rate", (year, percent) => $"{year},{percent}")}Average,2.125\nSource: a register\n",
            "series,2015,2016,2017,2018,2019,2020,2021,2022\nrate (%),1.25,1.5,1.75,2,2.25,2.5,2.75,3\n",
        ];

    public static TheoryData<string, string> Faults =>
        new()
        {
            { "year,rate\n2021,0.01\n2022,0.02\n", "only 2021, 2022" },
            { Table("2014,0.01", (year, percent) => $"{year},{percent / 100}"), "no header" },
            {
                Table("year,rate", (year, percent) => $"{Math.Min(year, 2021)},{percent}"),
                "2021 stands more than once"
            },
            {
                Table("year,rate", (year, percent) => $"{year},{(year == 2017 ? "high" : percent)}"),
                "line 4, column 'rate'"
            },
            {
                Table("year,rate", (year, percent) => $"{(year == 2017 ? "20l7" : year)},{percent}"),
                "'20l7' is no year"
            },
            {
                Table("year,obligors,defaults", (year, percent) => $"{year},1000,{400 * percent}"),
                "fewer than the year's obligors"
            },
            { Table("year,defaults", (year, percent) => $"{year},{4 * percent}"), "no default rates" },
            { Table("year,Retail,Firms", (year, percent) => $"{year},{percent},{percent}"), "--market-series" },
        };

    [Theory]
    [MemberData(nameof(Spellings))]
    public void AnySpelling_GivesTheSameRates(string text)
    {
        var rates = Read(text).Whole!.ByYear;
        Assert.Equal(Enumerable.Range(2015, 8), rates.Keys);
        Assert.All(rates, rate => Assert.Equal(PercentOf(rate.Key) / 100, rate.Value, 12));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void Fault_IsRefusedByPlace(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    [Fact]
    public void Series_GoToTheSegmentsThatTheyName()
    {
        string wide = Table("year,Retail mortgages (%),Retail (%),Ships (%)", (year, percent) =>
            $"{year},{percent},{2 * percent},0"
        );
        var market = Read(wide);
        Assert.Null(market.Whole);
        Assert.Equal(0.03, market.Segments["Retail mortgages"].ByYear[2022], 12);
        Assert.Equal(0.06, market.Segments["Retail"].ByYear[2022], 12);
        Assert.Equal(0.06, Read(wide, "retail (%)").Whole!.ByYear[2022], 12);
    }

    [Fact]
    public void LongTable_HasATotalForTheOtherSegments()
    {
        var market = Read(
            Table("sector,year,default rate (%)", (year, percent) =>
                $"retail,{year},{2 * percent}\nTotal,{year},{percent}"
            )
        );
        Assert.Equal(["Retail"], market.Segments.Keys);
        Assert.Equal(0.03, market.Whole!.ByYear[2022], 12);
    }

    private static double PercentOf(int year) => 0.25 * (year - 2010);

    private static string Table(string header, Func<int, double, FormattableString> row) =>
        string.Concat(
            Enumerable
                .Range(2015, 8)
                .Select(year => FormattableString.Invariant(row(year, PercentOf(year))))
                .Prepend(header)
                .Select(line => line + "\n")
        );

    private static ImportedMarket Read(string text, string? series = null)
    {
        using var folder = new ScratchFolder();
        return MarketReader.Read(folder.Write("market.csv", text), Book, series);
    }
}
