using System.Runtime.CompilerServices;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>
/// A sum of numbers from 0 to <see cref="Observation.LargestAmount"/> in fixed point, to 2^-62. Unlike a sum of
/// doubles, it does not depend on the order of its terms.
/// </summary>
internal struct ExactSum
{
    private const int FractionBits = 62;
    private const double Unit = 1L << FractionBits;
    private const ulong FractionMask = (1UL << FractionBits) - 1;

    // The whole part is two words, since adding to a UInt128 takes twice the time. The fraction stays below 1.
    private ulong high;
    private ulong low;
    private ulong fraction;

    public readonly double Value => (double)Whole + ((long)fraction / Unit);

    private readonly UInt128 Whole => new(high, low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double term, long times)
    {
        unchecked
        {
            long wholePart = double.ConvertToIntegerNative<long>(term);
            long fractionPart = double.ConvertToIntegerNative<long>((term - wholePart) * Unit);
            if (times != 1)
            {
                AddTimes((ulong)wholePart, (ulong)fractionPart, (ulong)times);
                return;
            }

            ulong fractions = fraction + (ulong)fractionPart;
            ulong wholes = (ulong)wholePart + (fractions >> FractionBits);
            fraction = fractions & FractionMask;
            low += wholes;
            if (low < wholes)
                high++;
        }
    }

    public void Add(in ExactSum other) => Add(other.Whole, other.fraction);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddTimes(ulong wholePart, ulong fractionPart, ulong times) =>
        Add(Math.BigMul(wholePart, times), Math.BigMul(fractionPart, times));

    private void Add(UInt128 moreWholes, UInt128 moreFractions)
    {
        UInt128 fractions = fraction + moreFractions;
        UInt128 wholes = Whole + moreWholes + (fractions >> FractionBits);
        fraction = (ulong)(fractions & FractionMask);
        (high, low) = ((ulong)(wholes >> 64), unchecked((ulong)wholes));
    }
}
