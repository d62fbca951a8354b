using MathNet.Numerics.Distributions;
using PdValidation.Assessment;
using PdValidation.Portfolios;

namespace PdValidation.Trial;

/// <summary>A book and the truth about it. Its draws share no code with pdval's own simulations.</summary>
/// <param name="Obligors">About this many a year, in a bell over the grades.</param>
/// <param name="Grades">The PDs of their scale rise geometrically.</param>
/// <param name="Safest">The first grade's PD.</param>
/// <param name="Riskiest">The last grade's.</param>
/// <param name="Rho">The true asset correlation.</param>
/// <param name="Years">The length of the history, which ends in 2024.</param>
internal sealed record World(int Obligors, int Grades, double Safest, double Riskiest, double Rho, int Years)
{
    public const int LastYear = 2024;

    /// <summary>The share of the loans that are large, and how much larger: enough to hold half of the money.</summary>
    private const double LargeShare = 0.05;
    private const double LargeSize = 20;

    public string Name { get; init; } = "";

    public Economy Economy { get; init; } = new();

    public int Regions { get; init; } = 1;

    /// <summary>What the validator tells pdval, besides a market.</summary>
    public ValidationSettings Settings { get; init; } = new();

    /// <summary>Whether each obligor has a row, with a PD and an exposure of its own and no grade.</summary>
    public bool HasLoans { get; init; }

    /// <summary>The grades by which the bell has moved, given the years until the last.</summary>
    public Func<int, double> Drift { get; init; } = _ => 0;

    /// <summary>The number of the first grade, given the years until the last.</summary>
    public Func<int, int> FirstGrade { get; init; } = _ => 1;

    /// <summary>A cell's true PD, given that of the scale.</summary>
    public Func<Cell, double, double> Truth { get; init; } = (_, pd) => pd;

    /// <summary>Its forecast, given that of the scale.</summary>
    public Func<Cell, double, double> Forecast { get; init; } = (_, pd) => pd;

    /// <summary>For point-in-time PDs, the years by which they lag the economy; null for others.</summary>
    public int? Lag { get; init; }

    public (Portfolio Book, ValidationSettings Settings) Draw(Random random)
    {
        var (cycles, market) = Economy.Draw(random, Years + 1, Regions, Rho);
        var builder = new PortfolioBuilder();
        for (int ago = Years - 1; ago >= 0; ago--)
        {
            double[] shares = Bell(Drift(ago));
            double meanPd = shares.Select((share, grade) => share * PdOf(grade)).Sum();
            for (int region = 0; region < Regions; region++)
            {
                var year = YearOf(random, cycles[region][^(ago + 1)], cycles[region][^(ago + 1 + (Lag ?? 0))]);
                for (int grade = 0; grade < Grades; grade++)
                {
                    int obligors = Poisson.Sample(random, shares[grade] * Obligors / Regions);
                    Add(builder, random, new(grade, region, ago, meanPd), obligors, year);
                }
            }
        }

        return (builder.Build(), Settings with { Market = market, IsPointInTime = Lag is not null });
    }

    private static double InYear(double pd, double economy, double rho) =>
        Normal.CDF(0, 1, (Normal.InvCDF(0, 1, Math.Min(pd, 0.95)) + (Math.Sqrt(rho) * economy)) / Math.Sqrt(1 - rho));

    /// <summary>
    /// What a year makes of true PDs and of forecasts. Point-in-time ones foresee all but a little of it.
    /// </summary>
    private Year YearOf(Random random, double economy, double asSeen)
    {
        const double Unforeseen = 0.003;
        if (Lag is null)
            return new(pd => InYear(pd, economy, Rho), pd => pd);
        double surprise = Normal.Sample(random, 0, 1);
        return new(pd => InYear(InYear(pd, economy, Rho), surprise, Unforeseen), pd => InYear(pd, asSeen, Rho));
    }

    private void Add(PortfolioBuilder builder, Random random, Cell cell, int obligors, Year year)
    {
        string period = $"{LastYear - cell.YearsAgo}";
        string? segment = Regions > 1 ? $"R{cell.Region + 1}" : null;
        if (!HasLoans)
        {
            double pd = PdOf(cell.Grade);
            int defaults = Binomial.Sample(random, year.Rate(Truth(cell, pd)), obligors);
            string grade = $"G{FirstGrade(cell.YearsAgo) + cell.Grade}";
            builder.AddCounts(grade, obligors, defaults, year.Forecast(Forecast(cell, pd)), period, segment);
            return;
        }

        for (int i = 0; i < obligors; i++)
        {
            var loan = cell with { IsLarge = random.NextDouble() < LargeShare };
            double pd = PdOf(cell.Grade + random.NextDouble() - 0.5);
            builder.AddLoan(
                defaulted: random.NextDouble() < year.Rate(Truth(loan, pd)),
                pd: year.Forecast(Forecast(loan, pd)),
                period: period,
                segment: segment,
                exposure: LogNormal.Sample(random, 10, 0.5) * (loan.IsLarge ? LargeSize : 1)
            );
        }
    }

    private double PdOf(double grade) => Safest * Math.Pow(Riskiest / Safest, grade / (Grades - 1));

    private double[] Bell(double drift)
    {
        double[] heights =
        [
            .. Enumerable.Range(0, Grades).Select(g => Normal.PDF((0.4 * Grades) + drift, Grades / 4.5, g)),
        ];
        return [.. heights.Select(height => height / heights.Sum())];
    }

    private sealed record Year(Func<double, double> Rate, Func<double, double> Forecast);
}

/// <summary>Where in a book some obligors are, and the mean PD of the scale in their year.</summary>
internal sealed record Cell(int Grade, int Region, int YearsAgo, double MeanPd)
{
    public bool IsLastYear => YearsAgo == 0;

    public bool IsLarge { get; init; }
}
