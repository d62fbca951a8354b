using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>A column whose name says both what it measures and for which period, grade or segment.</summary>
internal sealed record KeyedColumn(int Index, string Key, string Measure)
{
    private const int LongestName = 60;
    private static readonly char[] Separators = [' ', '_', '.', ':', '/', '(', ')', '[', ']', ','];

    public bool Is(string measure) => Measure.Equals(measure, StringComparison.OrdinalIgnoreCase);

    public static List<KeyedColumn> AllOf(Draft draft)
    {
        // Trying every cut of every name is spared where the table counts its obligors plainly, or has ids.
        var counts = draft.ColumnsOf(Role.Obligors, Role.Id).Select(column => draft.Names[column]);
        bool isPlain = counts.Any(name =>
            PeriodNames.Only(name) is null
            && !name.Contains('(', StringComparison.Ordinal)
            && !TotalsWords.StartsWithTotal(name)
        );
        bool mayBeCounts = !isPlain && !draft.IsLong;

        List<KeyedColumn> found = [];
        List<KeyedColumn> guessed = [];
        foreach (var (index, name) in draft.Names.Index())
        {
            if (draft.Tiers?.ElementAtOrDefault(index) is { } tiers)
                found.Add(OfTiers(index, tiers, draft.Request));
            else if (mayBeCounts && PeriodNames.Only(name) is { Rest.Length: > 0 } dated)
                found.Add(new(index, dated.Label, dated.Rest));
            else if (mayBeCounts && Cut(index, name, draft.Request) is { } cut)
                guessed.Add(cut);
        }

        // A key must have a count of obligors. Otherwise "period" would be read as the defaults, "d", of "perio".
        var counted = guessed.Where(column => Measures.CountsObligors(column.Measure, draft.Request));
        HashSet<string> keys = [.. counted.Select(column => column.Key)];
        guessed.RemoveAll(column => !keys.Contains(column.Key));

        // A dash is a separator if every key has one there, and otherwise part of a grade.
        if (guessed.TrueForAll(column => column.Key.EndsWith('-') || column.Key.StartsWith('-')))
            guessed = guessed.ConvertAll(column => column with { Key = WithoutOneDash(column.Key) });
        return [.. found.Concat(guessed).OrderBy(column => column.Index)];
    }

    private static string WithoutOneDash(string key) => (key[0] == '-' ? key[1..] : key[..^1]).Trim();

    private static KeyedColumn OfTiers(int index, Tiers tiers, TableRequest request)
    {
        bool upperIsSure = request.FitOf(tiers.Upper) is { Certainty: <= Certainty.Sure, Role: not Role.Default };
        bool isUnrivalled = !Measures.Is(tiers.Lower, request) && !TotalsWords.IsTotal(tiers.Upper);
        bool upperMeasures = Measures.Is(tiers.Upper, request) && (upperIsSure || isUnrivalled);
        bool lowerIsKey = PeriodNames.IsPeriod(tiers.Lower) || (upperMeasures && PeriodNames.Only(tiers.Upper) is null);
        return lowerIsKey ? new(index, tiers.Lower, tiers.Upper) : new(index, tiers.Upper, tiers.Lower);
    }

    /// <summary>Finds the longest measure at either end of a name such as "BBBobligors" or "defaults_A".</summary>
    private static KeyedColumn? Cut(int index, string name, TableRequest request)
    {
        string unbracketed = name.Replace('(', ' ').Replace(')', ' ');
        bool isWholeName = request.FirmRoleOf(unbracketed) != Role.None && !TotalsWords.StartsWithTotal(name);
        if (isWholeName || name.Length > LongestName)
            return null;

        for (int length = name.Length - 1; length > 0; length--)
        {
            if ((At(name[..^length], name[^length..]) ?? At(name[length..], name[..length])) is { } cut)
                return cut;
        }

        return null;

        KeyedColumn? At(string key, string measure)
        {
            bool endsInUnit = measure.EndsWith("%)", StringComparison.Ordinal);
            bool isWhole =
                char.IsLetter(measure[0]) && (char.IsLetter(measure[^1]) || endsInUnit || measure[^1] == '%');
            bool swallowsKey = measure.Contains('(', StringComparison.Ordinal) && !endsInUnit;

            // The "n" that ends "ausgefallen" is no count.
            bool isEndOfWord =
                measure.Length == 1 && char.IsLower(measure[0]) && key.Length > 3 && key.TakeLast(3).All(char.IsLower);
            key = key.Trim(Separators);
            bool isCleanCut = isWhole && !isEndOfWord && !swallowsKey && key.Any(char.IsLetterOrDigit);
            return isCleanCut && Measures.Is(measure, request) ? new(index, key, measure) : null;
        }
    }
}
