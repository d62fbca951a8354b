using System.Globalization;
using System.Text.RegularExpressions;

namespace PdValidation.Import.Vocabulary;

/// <summary>The names that have a meaning for one layout, kind of file or check, and give a column no role.</summary>
internal static partial class KnownNames
{
    // The columns of a binning table, as ColumnName.Whole has them.
    public static readonly HashSet<string> Bins = Words.Set("bin bins binning cutpoint scorebin");
    public static readonly HashSet<string> BinRanges = Words.Set("interval intervals range scorerange");
    public static readonly HashSet<string> BinCounts = Words.Set("count cntrec no n total obs");
    public static readonly HashSet<string> BinEvents = Words.Set("event events pos positive nb bad bads cntbad");
    public static readonly HashSet<string> BinVariables = Words.Set("variable feature characteristic");

    // Those of a map of grades.
    public static readonly HashSet<string> MapFrom = Words.Set("from old oldgrade oldrating fromgrade fromrating");
    public static readonly HashSet<string> MapTo = Words.Set("to new newgrade newrating tograde torating");
    public static readonly HashSet<string> MapUntil = Words.Set("until validuntil lastperiod");

    private static readonly HashSet<string> Ages = Words.Set("mob age months mths seasoning tenure monate mois meses");
    private static readonly HashSet<string> ShortPeriods = Words.Set(
        "quarter qtr quartal trimestre month mth monat mois mes"
    );
    private static readonly HashSet<string> WeightedStems = Words.Set("weighted gewicht pond gewogen");

    extension(ColumnName name)
    {
        /// <summary>Whether it may be that of the months which a loan has been on the book.</summary>
        public bool IsOfAge => Ages.Overlaps(name.Words);

        public bool IsOfQuartersOrMonths => ShortPeriods.Overlaps(name.Words);

        public bool MayBeOfPds =>
            name.Says(Term.Pd | Term.Probability) || name.Whole.Contains("pd", StringComparison.Ordinal);

        public bool IsOfLifetime => name.Words.Contains("lifetime");

        /// <summary>By that very word, which a fact about one loan seldom has.</summary>
        public bool IsOfObligors => name.Words.Contains("obligors");

        /// <summary>By that very word. A "rating" may be a score, but a grade is none.</summary>
        public bool IsOfGrade => name.Words.Contains("grade");

        /// <summary>By a word that no count has.</summary>
        public bool IsOfFlag => name.Words.Any(word => word is "flag" or "is" or "indicator");

        public bool IsOfWeightedMean => WeightedStems.Any(stem => name.Whole.Contains(stem, StringComparison.Ordinal));

        public bool IsOfSampleWeights =>
            (name.Says(Term.Weight) || name.Key is "w" or "freq" or "frequency" or "samplingweight")
            && !name.Says(Term.Risk | Term.Exposure | Term.Other)
            && name.Unit is null;

        /// <summary>Such as "train", "holdout" or "out of time".</summary>
        public bool IsOfSample => name.Says(Term.Sample | Term.Development) || name.IsOfHeldOutSample;

        /// <summary>Such as "OOT", which names nothing but a sample that the model was not built on.</summary>
        public bool IsOfHeldOutSample =>
            name.Key is "oot" or "oos" or "holdout" or "outofsample" or "backtest" or "backtesting"
            || (
                name.Key.StartsWith("out", StringComparison.Ordinal)
                && name.Key.EndsWith("time", StringComparison.Ordinal)
            );

        /// <summary>Whether a part of it bears out a role that the values suggest.</summary>
        public bool HintsAt(Role role) =>
            name.Suggests(
                role switch
                {
                    Role.Pd => Term.Pd | Term.Probability | Term.Forecast | Term.Default,
                    Role.Grade => Term.Grade | Term.Class,
                    Role.Obligors => Term.Obligors | Term.Obligor | Term.Count,
                    Role.Default or Role.Defaults => Term.Default | Term.Distress,
                    _ => Term.None,
                }
            );

        /// <summary>The horizon that a name such as pd_36m or PD5Y states; null where it states none.</summary>
        public int? HorizonMonths => MonthsIn(string.Join(' ', name.Words));
    }

    private static int? MonthsIn(string words)
    {
        if (Horizon().Matches(words) is not [.., var span])
            return null;
        int count = int.Parse(span.Groups["count"].Value, CultureInfo.InvariantCulture);
        return span.Groups["years"].Success ? 12 * count : count;
    }

    [GeneratedRegex(
        @"(?<![0-9])(?<count>[1-9][0-9]{0,2}) ?(?:m|mths?|months?|monate|mois|(?<years>y|yrs?|years?|j|jahre?|ans?))\b"
    )]
    private static partial Regex Horizon();
}
