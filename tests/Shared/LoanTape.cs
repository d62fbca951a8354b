namespace PdValidation.Testing;

/// <summary>Random loans with dates of their own, many of which lie on the edges of a year.</summary>
internal sealed class LoanTape
{
    public const string Header = "id,granted,region,grade,pd_1y,pd_2y,pd_3y,default_date,closed";

    private static readonly DateOnly First = new(2018, 11, 1);

    public LoanTape(int seed, int loans)
    {
        var random = new Random(seed);
        DateOnly? After(DateOnly granted, int fewestDays)
        {
            DateOnly? day = random.Next(8) switch
            {
                0 => granted.AddYears(random.Next(1, 4)).AddDays(random.Next(-1, 2)),
                1 or 2 => granted.AddDays(random.Next(fewestDays, 1300)),
                _ => null,
            };
            return day <= Last ? day : null;
        }

        Loan Draw(int number)
        {
            DateOnly granted = First.AddDays(random.Next(Last.DayNumber - First.DayNumber + 1));
            if (random.Next(5) == 0)
                granted = granted.AddDays(-granted.Day);
            int grade = random.Next(3);
            double pd = (1 + grade + random.Next(4)) / 64.0;
            double[] curve = [pd, 2.5 * pd, 3.5 * pd];
            return new(
                Invariant($"L{number:00000}"),
                granted,
                random.Next(2) == 0 ? "North" : "South",
                "ABC"[grade..(grade + 1)]
            )
            {
                Curve = random.Next(6) == 0 ? curve[..random.Next(1, 3)] : curve,
                Defaulted = After(granted, fewestDays: -40),
                Closed = After(granted, fewestDays: 0),
            };
        }

        Loans = [.. Enumerable.Range(0, loans).Select(Draw)];
    }

    /// <summary>No date lies after it.</summary>
    public static DateOnly Last { get; } = new(2024, 2, 29);

    public IReadOnlyList<Loan> Loans { get; }

    public string Csv()
    {
        static string LineOf(Loan loan) =>
            $"{loan.Id},{SnapshotBook.Text(loan.Granted)},{loan.Region},{loan.Grade},"
            + string.Concat(
                Enumerable
                    .Range(0, 3)
                    .Select(year => year < loan.Curve.Length ? Invariant($"{loan.Curve[year]},") : ",")
            )
            + $"{SnapshotBook.Text(loan.Defaulted)},{SnapshotBook.Text(loan.Closed)}";
        return string.Join('\n', Loans.Select(LineOf).Prepend(Header)) + "\n";
    }

    internal sealed record Loan(string Id, DateOnly Granted, string Region, string Grade)
    {
        /// <summary>Cumulative PDs, for one to three years.</summary>
        public required double[] Curve { get; init; }

        public DateOnly? Defaulted { get; init; }

        public DateOnly? Closed { get; init; }

        /// <summary>The day so many months after its own. A month's last day gives a month's last day.</summary>
        public DateOnly After(int months)
        {
            DateOnly day = Granted.AddMonths(months);
            bool isMonthEnd = Granted.Day == DateTime.DaysInMonth(Granted.Year, Granted.Month);
            return isMonthEnd ? new(day.Year, day.Month, DateTime.DaysInMonth(day.Year, day.Month)) : day;
        }
    }
}
