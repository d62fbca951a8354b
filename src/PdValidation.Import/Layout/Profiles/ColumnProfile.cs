using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Profiles;

/// <summary>The values of a column and how often each stands there, whatever the order of the rows.</summary>
internal sealed class ColumnProfile
{
    /// <summary>More than a book may have grades or segments.</summary>
    public const int MostValues = 512;

    /// <summary>For the other columns under one value.</summary>
    public const int MostBeside = 128;

    /// <summary>The share of the rows that may be totals, remarks or faults without hiding what a column is.</summary>
    private const double OddShare = 0.02;

    /// <param name="tallies">Of all threads and files, each with its file.</param>
    /// <param name="mostValues">How many they keep.</param>
    public ColumnProfile(IEnumerable<(SourceTable Table, ValueTally Tally)> tallies, int mostValues = MostValues)
    {
        var met = tallies.SelectMany(part => part.Tally.Values.Select(value => (part.Table, Value: value)));
        var byHash = met.GroupBy(part => part.Value.Hash).OrderBy(same => same.Key).Take(mostValues + 1).ToArray();
        IsWhole = byHash.Length <= mostValues;

        // Spellings that differ in their spaces alone have different hashes.
        var kept = byHash.Take(mostValues).SelectMany(same => same);
        var byText = kept.GroupBy(part => string.Join('\n', part.Value.Texts));
        Entries =
        [
            .. byText.OrderBy(same => same.Key, StringComparer.Ordinal).Select(same => new ProfiledValue([.. same])),
        ];
        Values = [.. Entries.Where(value => !Words.IsMissing(value.Text))];
    }

    /// <summary>Whether every value is here. If not, they are a draw that no order of the rows changes.</summary>
    public bool IsWhole { get; }

    /// <summary>The values, the missing ones included.</summary>
    public IReadOnlyList<ProfiledValue> Entries { get; }

    /// <summary>Those that are not missing.</summary>
    public IReadOnlyList<ProfiledValue> Values { get; }

    public IEnumerable<string> Texts => Values.Select(value => value.Text);

    /// <summary>The rows that hold the <see cref="Values"/>.</summary>
    public long Rows => Values.Sum(value => value.Rows);

    public bool HasGaps => Entries.Count > Values.Count;

    public bool IsMostlyEmpty => 2 * Rows < Entries.Sum(value => value.Rows);

    /// <summary>Whether most values are of a kind. A few bad ones are to be reported, and must not hide it.</summary>
    /// <remarks>A database gives the names of its columns and no values, so there the name decides.</remarks>
    public bool Mostly(Func<string, bool> isOfKind) => Entries.Count == 0 || ShareOf(isOfKind) > 0.5;

    /// <summary>Whether there are values, and all but a few odd rows are of a kind.</summary>
    public bool Holds(Func<string, bool> isOfKind) => ShareOf(isOfKind) >= 1 - OddShare;

    /// <summary>Among drawn values each counts once, since the commonest is there only by chance.</summary>
    private double ShareOf(Func<string, bool> isOfKind)
    {
        double Weight(ProfiledValue value) => IsWhole ? value.Rows : 1;
        return Values.Where(value => isOfKind(value.Text)).Sum(Weight) / Values.Sum(Weight);
    }
}

/// <summary>One value of a profile.</summary>
/// <param name="parts">As each thread met it, in the order of the files.</param>
internal sealed class ProfiledValue((SourceTable Table, TalliedValue Value)[] parts)
{
    private ColumnProfile? beside;

    public string Text => Texts[0];

    /// <summary>One for each column, where the value is of several.</summary>
    public IReadOnlyList<string> Texts => parts[0].Value.Texts;

    public CellKind Kind => parts[0].Value.Kind;

    public long Rows { get; } = parts.Sum(part => part.Value.Rows);

    /// <summary>The first file that has it.</summary>
    public SourceTable Table => parts[0].Table;

    /// <summary>Its first line in that file.</summary>
    public long Line => parts.Where(part => ReferenceEquals(part.Table, Table)).Min(part => part.Value.Line);

    /// <summary>What the columns that it was crossed with hold in its rows.</summary>
    public ColumnProfile Beside =>
        beside ??= new(parts.Select(part => (part.Table, part.Value.Beside!)), ColumnProfile.MostBeside);
}
