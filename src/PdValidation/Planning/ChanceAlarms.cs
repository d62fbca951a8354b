using PdValidation.Numerics;

namespace PdValidation.Planning;

/// <summary>The false alarms on calibration that are to be expected among many correct models.</summary>
/// <remarks>The models are taken as independent. A shared economy keeps the means, and makes alarms come together.</remarks>
/// <param name="Models">How many were judged; at least 1.</param>
/// <param name="Alpha">Their mean level, which is about the chance of a red light for correct PDs.</param>
internal sealed record ChanceAlarms(int Models, double Alpha)
{
    /// <summary>In the trial of docs/methods/conclusions.md, correct PDs are amber about this many times α.</summary>
    private const double AmberPerAlpha = 3;

    public double Red => Models * Alpha;

    public double Amber => Math.Min(AmberPerAlpha * Red, Models - Red);

    /// <summary>The chance of so many red lights or more.</summary>
    public double OfAtLeast(int red) => new BinomialDistribution(Models, Alpha).AtLeast(red);
}
