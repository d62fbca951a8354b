using System.Runtime.CompilerServices;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting;

/// <summary>Grades the rows that have a PD or a score, but no grade.</summary>
/// <param name="bands">The bands.</param>
/// <param name="grades">Receives the names of all the bands, used or not.</param>
/// <param name="pds">Those of the bands, for rows that have none.</param>
internal sealed class BandGrader(RiskBands bands, LabelSet grades, IReadOnlyList<double>? pds = null)
{
    private readonly int[] codes = [.. bands.Grades.Select(grade => grades.CodeOf(grade))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Grade(ref Observation row)
    {
        double risk = bands.OfScores ? row.Score : row.Pd;
        if (double.IsNaN(risk) && (row.Flags & ProcessFlags.Excluded) != 0)
        {
            row.Grade = Destination.Unknown;
            return;
        }

        int position = bands.PositionOf(risk);
        row.Grade = codes[position];
        if (pds is not null && double.IsNaN(row.Pd))
            row.Pd = pds[position];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Grade(PlainLoans loans, int start, int end)
    {
        for (int row = start; row < end; row++)
        {
            Observation loan = loans[row];
            Grade(ref loan);
            (loans.Grades[row], loans.Pds[row]) = (loan.Grade, loan.Pd);
        }
    }
}
