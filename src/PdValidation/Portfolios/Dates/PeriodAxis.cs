using System.Globalization;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Portfolios.Dates;

/// <summary>Puts the periods of a book in time order. Spellings of the same date are one period.</summary>
internal sealed record PeriodAxis(LabelAxis Axis, IReadOnlyList<Period> Periods)
{
    public static PeriodAxis Of(
        LabelSet labels,
        long[] weights,
        DateOrder? order,
        PeriodUnit? unit,
        List<Concern> warnings,
        PeriodUnit? length = null
    )
    {
        if (length is { } stated && NumberedPeriods.Parse(labels, stated) is { } times)
            return Numbered(labels, weights, times);

        DateOnly?[] dates = DateLabels.Parse(labels, order);
        int undated = Array.IndexOf(dates, null);

        // A few odd labels among many dates are mistakes; where most are no dates, the labels are names.
        bool mostAreDates = 2 * dates.Count(date => date is null) <= dates.Length;
        bool isMistake = undated >= 0 && mostAreDates && labels.Spellings[undated].Any(char.IsAsciiDigit);
        if (isMistake || (undated >= 0 && unit is not null))
            throw DateLabels.NoDate(labels, undated);

        string[] labelOfCode;
        if (undated >= 0)
        {
            labelOfCode = labels.CommonSpellings(weights);
            dates = new DateOnly?[dates.Length];
        }
        else if (unit is { } grouping)
        {
            dates = [.. dates.Select(date => (DateOnly?)StartOf(date!.Value, grouping))];
            labelOfCode = [.. dates.Select(date => Label(date!.Value, grouping))];
        }
        else
        {
            RequireYearsApart(labels, dates);
            labelOfCode = labels.CommonSpellings(weights, code =>
                dates[code]!.Value.DayNumber.ToString(CultureInfo.InvariantCulture)
            );
            labelOfCode =
            [
                .. labelOfCode.Select(label => DateText.Year(label)?.ToString(CultureInfo.InvariantCulture) ?? label),
            ];
        }

        int count = labelOfCode.Distinct().Count();
        if (count > PortfolioLabels.MostPeriods)
        {
            throw new InvalidInputException(
                Invariant($"{labels.PlaceOf(dates.Length - 1)}there are {count:N0} different periods, ")
                    + Invariant($"and the limit is {PortfolioLabels.MostPeriods:N0}. {PortfolioLabels.PeriodRemedy}")
            );
        }

        var distinct = labelOfCode.Select((label, code) => new Period(label, dates[code])).DistinctBy(p => p.Label);
        bool allNameYears = undated >= 0 && labelOfCode.All(label => YearIn(label) is not null);
        var inTime = distinct.OrderBy(p => allNameYears ? YearIn(p.Label) : p.Start?.DayNumber);
        Period[] periods = [.. inTime.ThenBy(p => p.Label, GradeOrder.Natural)];
        var stems = periods.Select(p => string.Concat(p.Label.Where(char.IsLetter)));
        if (undated >= 0 && DateLabels.MayBeOfSas(labels))
        {
            string text =
                $"The periods, such as '{periods[0].Label}', are not dates, but may be SAS's day numbers. If so, give --date-order sas.";
            warnings.Add(new(DateLabels.OfOrder(text, "sas"), Doubts.Calibration));
        }
        else if (undated >= 0 && stems.Distinct().Count() > 1)
        {
            warnings.Add(
                "The periods are not dates, so they are ordered by name: "
                    + $"{LabelText.Listed(periods.Select(p => p.Label))}."
            );
        }

        return new(LabelAxis.Of([.. periods.Select(p => p.Label)], labelOfCode), periods);
    }

    /// <summary>The same periods, as those in which loans were granted.</summary>
    public PeriodAxis OfVintages() => this with { Periods = [.. Periods.Select(p => p with { IsVintage = true })] };

    /// <summary>Whether a period is followed by the next without a missing year in between.</summary>
    public bool IsFollowed(int position)
    {
        const int DaysInAYearAndAHalf = 548;
        if (position + 1 >= Periods.Count)
            return false;
        return Periods[0].Time is null
            || Step(position) < DaysInAYearAndAHalf
            || Step(position) < 1.5 * Enumerable.Range(0, Periods.Count - 1).Min(Step);

        int Step(int from) => Periods[from + 1].Time!.Value.DayNumber - Periods[from].Time!.Value.DayNumber;
    }

    private static PeriodAxis Numbered(LabelSet labels, long[] weights, DateOnly[] times)
    {
        string[] labelOfCode = labels.CommonSpellings(weights, code => Invariant($"{times[code].DayNumber}"));
        var all = labelOfCode.Zip(times, (label, time) => new Period(label) { Time = time });
        Period[] periods = [.. all.Distinct().OrderBy(period => period.Time)];
        return new(LabelAxis.Of([.. periods.Select(period => period.Label)], labelOfCode), periods);
    }

    /// <summary>The one year that a name such as "IV kw. 2022" holds; null where it holds none, or several.</summary>
    private static int? YearIn(string label)
    {
        string[] numbers = string.Concat(label.Select(c => char.IsAsciiDigit(c) ? c : ' ')).Split(' ');
        return numbers.Select(DateText.Year).OfType<int>().ToArray() is [var year] ? year : null;
    }

    /// <summary>2023 and 2023-12-31 may be one period, or two of unlike length. Neither can be tested as written.</summary>
    private static void RequireYearsApart(LabelSet labels, DateOnly?[] dates)
    {
        int?[] years = [.. labels.Spellings.Select(DateText.Year)];
        HashSet<int> wholeYears = [.. years.OfType<int>()];
        for (int part = 0; part < dates.Length; part++)
        {
            int year = dates[part]!.Value.Year;
            if (years[part] is not null || !wholeYears.Contains(year))
                continue;
            string text =
                Invariant($"{labels.PlaceOf(part)}'{labels.Spellings[part]}' lies within the period '{year}' of ")
                + "other rows. Use periods of one length, written one way, or pool them with --period-unit year.";
            throw new InvalidInputException(new Question(Question.BadInput, text).SettledBy("period-unit", "year"));
        }
    }

    /// <summary>The first day of the year, quarter or month in which a date lies.</summary>
    public static DateOnly StartOf(DateOnly date, PeriodUnit unit)
    {
        int month = unit switch
        {
            PeriodUnit.Year => 1,
            PeriodUnit.Quarter => date.Month - ((date.Month - 1) % 3),
            _ => date.Month,
        };
        return new(date.Year, month, 1);
    }

    private static string Label(DateOnly start, PeriodUnit unit) =>
        unit switch
        {
            PeriodUnit.Year => Invariant($"{start.Year}"),
            PeriodUnit.Quarter => Invariant($"{start.Year}-Q{(start.Month + 2) / 3}"),
            _ => Invariant($"{start.Year}-{start.Month:00}"),
        };
}
