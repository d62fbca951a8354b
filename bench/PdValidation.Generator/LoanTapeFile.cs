using System.Text;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace PdValidation.Generator;

/// <summary>
/// One row for each loan granted from 2018 to September 2024, with a five-year PD curve. A sixth are repaid each year.
/// The curve is right, except that the loans of 2024 default 2.2 times as often as it says.
/// </summary>
internal sealed class LoanTapeFile(int loans, int grades, double typicalPd, bool hasOwnPds)
{
    private const int Seed = 20240103;
    private const int Years = 5;
    private const double Spread = 0.9;
    private const double YearlyRepayments = 0.18;
    private const double Seasoning = 1.1;
    private const double Loosening = 2.2;

    private static readonly DateOnly First = new(2018, 1, 1);
    private static readonly DateOnly Last = new(2024, 9, 30);
    private static readonly string[] Segments = ["Cards", "Loans", "Mortgages"];

    private readonly Random random = new Xoshiro256StarStar(Seed, threadSafe: false);

    public void Write(string path)
    {
        using var file = new StreamWriter(path, append: false, new UTF8Encoding(false), bufferSize: 1 << 20);
        file.NewLine = "\n";
        string more = hasOwnPds ? "segment,exposure," : "";
        file.WriteLine($"id,granted,{more}grade,pd_1y,pd_2y,pd_3y,pd_4y,pd_5y,defaulted_on,repaid_on");
        for (int id = 1; id <= loans; id++)
        {
            DateOnly granted = First.AddDays(random.Next(Last.DayNumber - First.DayNumber + 1));
            double risk = Math.Clamp(Normal.Sample(random, 0, 1), -2.49, 2.49);
            int grade = (int)(grades * (risk + 2.5) / 5);
            double pd = typicalPd * Math.Exp(Spread * (hasOwnPds ? risk : (5 * (grade + 0.5) / grades) - 2.5));
            double[] hazards = [.. Enumerable.Range(0, Years).Select(year => pd * Math.Pow(Seasoning, year))];

            file.Write(FormattableString.Invariant($"L{id},{granted:yyyy-MM-dd},"));
            if (hasOwnPds)
            {
                file.Write(
                    FormattableString.Invariant($"{Segments[id % Segments.Length]},{random.Next(500, 40_000)},")
                );
            }
            file.Write(FormattableString.Invariant($"R{grade + 1},"));
            WriteCurve(file, hazards);
            WriteEnd(file, granted, hazards);
        }
    }

    private void WriteCurve(StreamWriter file, double[] hazards)
    {
        double survival = 1;
        foreach (double hazard in hazards)
        {
            survival *= 1 - hazard;
            file.Write(FormattableString.Invariant($"{Math.Round(1 - survival, hasOwnPds ? 6 : 4):0.######},"));
        }
    }

    private void WriteEnd(StreamWriter file, DateOnly granted, double[] hazards)
    {
        double factor = granted.Year == Last.Year ? Loosening : 1;
        int yearsSurvived = hazards.TakeWhile(hazard => random.NextDouble() >= factor * hazard).Count();
        double toDefault = yearsSurvived < Years ? yearsSurvived + random.NextDouble() : double.PositiveInfinity;
        double toRepayment = Math.Min(Exponential.Sample(random, YearlyRepayments), Years);

        DateOnly end = granted.AddDays(1 + (int)(365 * Math.Min(toDefault, toRepayment)));
        string date = end > Last ? "" : FormattableString.Invariant($"{end:yyyy-MM-dd}");
        file.WriteLine(toDefault < toRepayment ? $"{date}," : $",{date}");
    }
}
