using PdValidation.Numerics;

namespace PdValidation.Calibration;

/// <summary>The yearly default rates of a market that is comparable to a book. Their span is the long run.</summary>
public sealed class MarketRates
{
    internal const int FewestYears = 8;

    /// <summary>A default window that lies less than this share in a year does not need that year's rate.</summary>
    private const double LeastOverlap = 0.1;

    private readonly double meanProbit;

    /// <summary>Creates the series.</summary>
    /// <param name="byYear">Eight years or more, each with a rate above 0 and below 1. Years may be missing.</param>
    /// <exception cref="InvalidInputException">The series is too short, a rate is out of range, or all are equal.</exception>
    public MarketRates(IReadOnlyDictionary<int, double> byYear)
    {
        ByYear = new SortedDictionary<int, double>(byYear.ToDictionary());
        if (WhyUnusable(ByYear) is { } reason)
            throw new InvalidInputException(reason);

        double[] probits = [.. ByYear.Values.Select(rate => Normal.Quantile(rate))];
        meanProbit = probits.Average();
        Deviation = Math.Sqrt(probits.Sum(probit => Math.Pow(probit - meanProbit, 2)) / (probits.Length - 1));
    }

    /// <summary>The rates, earliest first.</summary>
    public IReadOnlyDictionary<int, double> ByYear { get; }

    /// <summary>The plain mean of the rates.</summary>
    public double LongRunRate => ByYear.Values.Average();

    /// <summary>The sample standard deviation of their probits.</summary>
    internal double Deviation { get; }

    /// <summary>The calendar years in which a default window lies, each with its share of the window.</summary>
    internal static (int Year, double Share)[] YearsOf(DateOnly start, int months)
    {
        int first = start.DayNumber;
        var end = start.AddMonths(months);
        int DaysIn(int year) =>
            Math.Min(end.DayNumber, new DateOnly(year, 12, 31).DayNumber + 1)
            - Math.Max(first, new DateOnly(year, 1, 1).DayNumber);

        int[] touched = [.. Enumerable.Range(start.Year, end.Year - start.Year + 1)];
        int[] years = [.. touched.Where(year => DaysIn(year) >= LeastOverlap * touched.Max(DaysIn))];
        return [.. years.Select(year => (year, (double)DaysIn(year) / years.Sum(DaysIn)))];
    }

    /// <summary>The yearly rate during a default window, all of whose years the series must have.</summary>
    internal double RateIn(DateOnly start, int months) =>
        YearsOf(start, months).Sum(part => part.Share * ByYear[part.Year]);

    /// <summary>How far a rate lies above the market's usual one, on the probit scale.</summary>
    internal double ShiftOf(double rate) => Normal.Quantile(rate) - meanProbit;

    private static string? WhyUnusable(IReadOnlyDictionary<int, double> rates)
    {
        if (rates.Count < FewestYears)
        {
            string years =
                rates.Count == 0 ? "no year" : "only " + string.Join(", ", rates.Keys.Select(y => Invariant($"{y}")));
            return Invariant($"The market's rates cover {years}. A long run takes {FewestYears} years or more, ")
                + "good and bad ones: add earlier years.";
        }

        foreach (var (year, rate) in rates.Where(pair => pair.Value is not (> 0 and < 1)))
        {
            return Invariant($"The market's rate of {year} is {rate:0.######%}, and must lie above 0% and below 100%. ")
                + "Take a wider market, or give its obligors and defaults.";
        }

        return rates.Values.Distinct().Count() == 1
            ? "The market has the same rate in every year, so it cannot tell good years from bad. Give each year's own rate."
            : null;
    }
}
