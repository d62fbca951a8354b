namespace PdValidation.Portfolios.Dates;

/// <summary>Counts in calendar months.</summary>
internal static class CalendarMonths
{
    extension(PeriodUnit unit)
    {
        public int Months =>
            unit switch
            {
                PeriodUnit.Month => 1,
                PeriodUnit.Quarter => 3,
                _ => 12,
            };
    }

    /// <summary>Month-ends stay month-ends.</summary>
    public static DateOnly Add(DateOnly day, int months) =>
        day.AddDays(1).Day == 1 ? day.AddDays(1).AddMonths(months).AddDays(-1) : day.AddMonths(months);
}
