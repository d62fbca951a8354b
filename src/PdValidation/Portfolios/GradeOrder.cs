namespace PdValidation.Portfolios;

/// <summary>The rules that order grades from the safest to the riskiest.</summary>
internal static class GradeOrder
{
    /// <summary>The code of the warning that the grades' PDs are out of order.</summary>
    public const string InversionCode = "pds-out-of-order";

    /// <summary>How far the order of the labels alone can be trusted.</summary>
    internal enum Basis
    {
        Agency,
        Numbering,
        Alphabet,
    }

    /// <summary>R2 before R10, and 3+ before 3 before 3-.</summary>
    public static IComparer<string> Natural { get; } = Comparer<string>.Create(CompareNaturally);

    public static (string[] Grades, Basis Basis) ByLabel(IReadOnlyCollection<string> grades)
    {
        if (AgencyScales.Order(grades) is { } agency)
            return (agency.Grades, Basis.Agency);
        return ([.. grades.Order(Natural)], AreNumbered(grades) ? Basis.Numbering : Basis.Alphabet);
    }

    /// <summary>By mean PD, then by label. A grade without a PD goes next to its neighbour by label.</summary>
    public static string[] ByPd(IReadOnlyDictionary<string, double?> pds, List<Concern> warnings)
    {
        var (byLabel, basis) = ByLabel([.. pds.Keys]);
        string[] priced = [.. byLabel.Where(g => pds[g] is not null)];
        if (priced.Length == 0)
        {
            if (DoubtAbout(byLabel, basis) is { } doubt)
                warnings.Add(doubt);

            return byLabel;
        }

        // Some banks number their grades from the riskiest, which is no disagreement.
        bool reversed =
            basis != Basis.Agency
            && FirstInversion(priced, pds) >= 0
            && FirstInversion([.. Enumerable.Reverse(priced)], pds) < 0;
        if (basis != Basis.Alphabet && !reversed)
        {
            WarnOfInversion(
                priced,
                pds,
                "The grades are ordered by mean PD, which disagrees with their labels",
                warnings
            );
        }

        List<string> ordered = [.. priced.OrderBy(g => pds[g]!.Value)];
        if (reversed)
            Array.Reverse(byLabel);
        for (int i = 0; i < byLabel.Length; i++)
        {
            if (pds[byLabel[i]] is null)
                ordered.Insert(i == 0 ? 0 : ordered.IndexOf(byLabel[i - 1]) + 1, byLabel[i]);
        }

        return [.. ordered];
    }

    public static void WarnOfInversion(
        IEnumerable<string> grades,
        IReadOnlyDictionary<string, double?> pds,
        string opening,
        List<Concern> warnings
    )
    {
        string[] priced = [.. grades.Where(g => pds.GetValueOrDefault(g) is not null)];
        if (FirstInversion(priced, pds) is >= 0 and int i)
        {
            string text =
                Invariant($"{opening}: {priced[i]} has {100 * pds[priced[i]]:G4}% and {priced[i + 1]} has ")
                + Invariant($"{100 * pds[priced[i + 1]]:G4}%.");
            warnings.Add(new(new Question(InversionCode, text)));
        }
    }

    /// <summary>What is unsure about an order that rests on the labels alone.</summary>
    private static Concern? DoubtAbout(string[] byLabel, Basis basis)
    {
        if (basis == Basis.Alphabet && byLabel.Length > 1)
        {
            return new(
                "The grades have no PDs and follow no known scale, "
                    + $"so they are taken in alphabetical order, safest first: {LabelText.Listed(byLabel)}. "
                    + "Give their order with --scale.",
                Doubts.Ranking
            );
        }

        if (AgencyScales.Order(byLabel) is not { Odd.Length: > 0 } agency)
            return null;
        bool isPlaced = agency.Unplaced.Length == 0;
        string place = isPlaced
            ? "each follows the grade that it starts with"
            : $"{LabelText.Listed(agency.Unplaced)} is taken as riskier than all its grades";
        return new(
            $"The grades follow an agency's scale, except {LabelText.Listed(agency.Odd)}; {place}. "
                + "Give the order with --scale, or name a label that is no grade with --withdrawn-label.",
            isPlaced ? Doubts.None : Doubts.Ranking
        );
    }

    private static int FirstInversion(string[] grades, IReadOnlyDictionary<string, double?> pds)
    {
        for (int i = 0; i + 1 < grades.Length; i++)
        {
            if (pds[grades[i]] > pds[grades[i + 1]])
                return i;
        }

        return -1;
    }

    /// <summary>
    /// Whether the labels are one stem with a number (R1, R2), or start with a single letter (A1, B+).
    /// </summary>
    private static bool AreNumbered(IReadOnlyCollection<string> grades)
    {
        // Where "<500" or "1(AA)" belongs, the characters do not tell.
        if (grades.Any(grade => grade.Any("<>≤≥([".Contains)))
            return false;

        string[] keys = [.. grades.Select(LabelText.Key)];
        string[] stems = [.. keys.Select(key => string.Concat(key.TakeWhile(char.IsLetter)))];
        return stems.All(stem => stem.Length <= 1)
            || (stems.Distinct().Count() == 1 && keys.All(key => key.Any(char.IsAsciiDigit)))
            || keys.Select(key => key[..Math.Max(0, key.Length - 1)]).Distinct().Count() == 1;
    }

    private static int CompareNaturally(string a, string b)
    {
        for (int i = 0, j = 0; i < a.Length || j < b.Length; )
        {
            string x = DigitsAt(a, i),
                y = DigitsAt(b, j);
            bool numbers = x.Length > 0 && y.Length > 0;
            int width = Math.Max(x.Length, y.Length);
            int order = numbers
                ? string.CompareOrdinal(x.PadLeft(width, '0'), y.PadLeft(width, '0'))
                : Rank(a, i) - Rank(b, j);
            if (order != 0)
                return order;
            (i, j) = numbers ? (i + x.Length, j + y.Length) : (i + 1, j + 1);
        }

        return string.CompareOrdinal(a, b);

        static string DigitsAt(string text, int start) => string.Concat(text.Skip(start).TakeWhile(char.IsAsciiDigit));

        static int Rank(string text, int index)
        {
            if (index >= text.Length)
                return -1;
            return text[index] == '+' ? -2 : char.ToUpperInvariant(LabelText.WithoutAccent(text[index]));
        }
    }
}
