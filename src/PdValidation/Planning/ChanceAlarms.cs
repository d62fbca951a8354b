using PdValidation.Numerics;

namespace PdValidation.Planning;

/// <summary>The false alarms on calibration that are to be expected among many correct models.</summary>
/// <remarks>
/// The models are taken as independent. A shared economy keeps the means, and makes alarms come together.
/// </remarks>
/// <param name="Models">How many were judged; at least 1.</param>
/// <param name="Alpha">Their mean level, which is about the chance of a red light for correct PDs.</param>
internal sealed record ChanceAlarms(int Models, double Alpha)
{
    /// <summary>In the trial of docs/methods/conclusions.md, correct PDs are amber about this many times α.</summary>
    private const double AmberPerAlpha = 3;

    public double Red => Models * Alpha;

    public double Amber => Math.Min(AmberPerAlpha * Red, Models - Red);

    /// <summary>The number of red lights that 19 overviews in 20 stay within.</summary>
    public int MostRed => Most(Red);

    /// <summary>The same of amber ones.</summary>
    public int MostAmber => Most(Amber);

    private int Most(double mean)
    {
        var alarms = new BinomialDistribution(Models, mean / Models);
        return Enumerable.Range(0, Models).FirstOrDefault(count => alarms.AtMost(count) >= 0.95, Models);
    }
}
