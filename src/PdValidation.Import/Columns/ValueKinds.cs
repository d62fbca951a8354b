using System.Text.RegularExpressions;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Columns;

/// <summary>What a column could be by its values, whatever its name.</summary>
internal static partial class ValueKinds
{
    public const int MostPeriods = 130;
    public const int MostSegments = 30;

    /// <summary>Below this share of the PDs' variance, a column has little to do with the risk.</summary>
    public const double ExplainedByOthers = 0.3;
    private const int FewestLoansInAPeriod = 5;
    private const int YearsThatACohortStudySpans = 15;
    private const int FewestGrades = 3;
    private const int MostGrades = 60;
    private const int FewestRowsInAGrade = 3;

    /// <summary>Of the variance of the ranks by risk. A single driver of a model explains far less.</summary>
    private const double ExplainedByGrades = 0.85;

    public static bool AreFlags(this ColumnProfile values) =>
        values.Holds(Words.IsFlag)
        && values.Texts.Select(Words.Outcome).Distinct().Count(flag => flag is not null) == 2;

    /// <summary>Null unless there are two words and no gaps, and the rarer is no known word for survival.</summary>
    public static ProfiledValue? RarerWord(this ColumnProfile values)
    {
        static bool IsWord(string text) => text.All(sign => char.IsLetter(sign) || sign is ' ' or '-' or '_');
        if (values is not { HasGaps: false, Values.Count: 2 } || !values.Texts.All(IsWord))
            return null;
        ProfiledValue rarer = values.Values.MinBy(word => word.Rows)!;
        return Words.Outcome(rarer.Text) == false ? null : rarer;
    }

    public static long FlaggedRows(this ColumnProfile flags) =>
        flags.Values.Where(flag => Words.Outcome(flag.Text) == true).Sum(flag => flag.Rows);

    /// <summary>The sum of the fractions that some labels are crossed with.</summary>
    public static double SumBeside(this ColumnProfile crossed, PdUnit? unit) =>
        crossed.Values.Sum(label => label.Rows * label.Beside.Mean(unit));

    /// <summary>Of the rows that hold numbers, as a fraction; NaN where none does.</summary>
    private static double Mean(this ColumnProfile values, PdUnit? unit)
    {
        var numbers = values.Values.Where(value => NumberText.IsNumber(value.Text)).ToArray();
        double sum = numbers.Sum(value => value.Rows * NumberText.InUnit(value.Text, unit)!.Value);
        return sum / numbers.Sum(value => value.Rows);
    }

    public static bool ArePeriods(this ColumnProfile values)
    {
        static bool IsPeriod(string text) => PeriodNames.IsPeriod(text) || PeriodNames.IsWordedYear(text);
        if (values.Values.Count > MostPeriods || !values.Mostly(IsPeriod))
            return false;

        // A lone label among periods that repeat is that of a total, in whatever language.
        bool hasOneOddRow = values.Values.Where(value => !IsPeriod(value.Text)).Sum(value => value.Rows) == 1;
        return (hasOneOddRow && values.Rows > 2 * values.Values.Count)
            || values.Holds(text => IsPeriod(text) || TotalsWords.MentionsTotal(text));
    }

    /// <summary>Whether they are a few periods with several rows each. Years of birth span decades.</summary>
    public static bool AreCohorts(this ColumnProfile values, bool isCounted)
    {
        int count = values.Values.Count;
        bool spanDecades =
            !isCounted && count > YearsThatACohortStudySpans && values.Texts.All(text => text.Length == 4);
        bool repeat = values.Rows >= (isCounted ? 2 : FewestLoansInAPeriod) * count;
        return count > 1 && repeat && !spanDecades && values.ArePeriods();
    }

    /// <summary>Whether they lie from 0 to 100%, and are more than flags.</summary>
    /// <param name="values">The numbers.</param>
    /// <param name="unit">Of those that have none of their own.</param>
    public static bool AreFractions(this ColumnProfile values, PdUnit? unit = null) =>
        values.Values.Count > 2 && values.Holds(text => NumberText.InUnit(text, unit) is >= 0 and <= 1);

    /// <summary>Whether they are whole numbers that are neither years, nor numbers of rows or grades.</summary>
    public static bool AreCounts(this ColumnProfile values)
    {
        if (!values.Texts.Any() || !values.Texts.All(Count().IsMatch) || values.Texts.All(PeriodNames.IsPeriod))
            return false;
        long[] numbers = [.. values.Texts.Select(CountIn)];
        bool areInARun = numbers.Min() <= 1 && numbers.Max() - numbers.Min() < numbers.Length;
        return !(areInARun && values.Values.All(value => value.Rows == values.Values[0].Rows));
    }

    /// <summary>A count, whatever separates its thousands; 0 for a text without digits.</summary>
    public static long CountIn(string text)
    {
        // pandas writes 319.0 where a column has once had a gap.
        string whole = text is [.. var before, '.' or ',', '0'] ? before : text;
        return whole.Where(char.IsAsciiDigit).Take(12).Aggregate(0L, (count, digit) => (10 * count) + (digit - '0'));
    }

    public static bool MayBeGrades(this ColumnProfile values) =>
        values.Values.Count is >= FewestGrades and <= MostGrades;

    /// <summary>Whether they are flags, scores, dates or PDs, as under "Outdated rating" or "Grade PD".</summary>
    public static bool AreNoGrades(this ColumnProfile values, PdUnit? unit) =>
        values.Texts.All(Words.IsFlag)
        || !values.IsWhole
        || values.Holds(text => text.Length >= "1.1.20".Length && PeriodNames.IsPeriod(text))
        || (values.AreFractions(unit) && !values.Texts.All(Code().IsMatch));

    public static bool AreAgencyGrades(this ColumnProfile values) =>
        values.MayBeGrades() && values.Holds(AgencyScales.Has) && values.Texts.Any(AgencyScales.IsTelling);

    /// <summary>Whether labels all but fix the PD or the score that they are crossed with.</summary>
    /// <param name="crossed">The labels.</param>
    /// <param name="isCounted">Whether a row counts obligors. Every column then tells the rows apart.</param>
    public static bool AreGrades(this ColumnProfile crossed, bool isCounted)
    {
        if (!crossed.MayBeGrades() || crossed.AreAgencyGrades())
            return crossed.MayBeGrades();
        var risks = new RiskRanks(crossed);
        bool areNames = !crossed.Texts.Any(NumberText.IsNumber);
        bool areCodes = crossed.Texts.All(label => !NumberText.IsNumber(label) || Code().IsMatch(label));
        bool repeat = crossed.Rows >= FewestRowsInAGrade * crossed.Values.Count;
        bool isTelling = (areCodes && repeat) || (isCounted && (areNames || (areCodes && risks.FollowLabels)));
        return isTelling && risks.Explained >= ExplainedByGrades;
    }

    /// <summary>Whether grades all but fix the numbers that they are crossed with.</summary>
    /// <param name="grades">The grades.</param>
    /// <param name="isCounted">
    /// Whether a row counts obligors. They then fix any column, so it must follow their order.
    /// </param>
    public static bool FixWhatIsBeside(this ColumnProfile grades, bool isCounted)
    {
        var risks = new RiskRanks(grades);
        bool repeat = !isCounted && grades.Rows >= FewestRowsInAGrade * grades.Values.Count;
        return risks.Explained >= ExplainedByGrades && (repeat || risks.FollowLabels);
    }

    public static bool HardlyExplainWhatIsBeside(this ColumnProfile labels) =>
        new RiskRanks(labels).Explained < ExplainedByOthers;

    /// <summary>Whether each label has one value beside it.</summary>
    public static bool FixExactly(this ColumnProfile crossed) =>
        crossed.Values.All(label => label.Beside.Values.Count <= 1);

    /// <summary>Such as 7 and 2.1, but not a rate such as 0.5.</summary>
    [GeneratedRegex("^(0?[0-9]|[1-9][0-9]?([.,][0-9])?)$")]
    private static partial Regex Code();

    [GeneratedRegex(@"^([0-9]{1,9}([.,]0)?|[1-9][0-9]{0,2}([.,'\s][0-9]{3}){1,2})$")]
    private static partial Regex Count();
}
