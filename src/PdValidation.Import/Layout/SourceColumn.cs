using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout;

/// <summary>A column of a table.</summary>
internal sealed record SourceColumn(int Index, string Name)
{
    public const string Garbled =
        "If the names of the columns look garbled, give --encoding, such as windows-1251 or shift_jis.";

    public static SourceColumn Of(SourceTable table, int index) => new(index, table.Header.Names[index]);

    /// <summary>
    /// The column that a user means by a name: spelled alike, else alike but for case and spacing, else but for its
    /// unit. Null where there is none.
    /// </summary>
    public static SourceColumn? Named(SourceTable table, string name)
    {
        var wanted = ColumnName.Of(name);
        Func<string, bool>[] likenesses =
        [
            header => header == LabelText.Clean(name),
            header => wanted.Whole.Length > 0 && ColumnName.Of(header).Whole == wanted.Whole,
            header => wanted.Whole.Length > 0 && ColumnName.Of(header).Key == wanted.Whole,
        ];
        foreach (var isAlike in likenesses)
        {
            SourceColumn[] matches = [.. table.Columns.Where(column => column.Name.Length > 0 && isAlike(column.Name))];
            if (matches.Length > 1)
                throw Namesakes(table, name, matches);
            if (matches.Length == 1)
                return matches[0];
        }

        return null;
    }

    /// <summary>As <see cref="Named"/>, for a column that a flag needs.</summary>
    public static SourceColumn Required(SourceTable table, string name, string flag) =>
        Named(table, name) ?? throw Missing(table, name, flag);

    /// <summary>No flag could choose among columns that have one name.</summary>
    public static void RequireDistinctNames(SourceTable table, IEnumerable<SourceColumn> candidates)
    {
        var byName = candidates.GroupBy(column => column.Name);
        if (byName.FirstOrDefault(alike => alike.Count() > 1) is { } repeated)
            throw Namesakes(table, repeated.Key, [.. repeated]);
    }

    public static InvalidInputException Missing(SourceTable table, string name, string flag) =>
        new(
            table
                .Ask(Codes.NoSuchColumn, $"there is no column '{LabelText.Shown(name)}' for {flag}. {AllOf(table)}")
                .SettledBy(flag.Split(' ')[0].TrimStart('-'))
        );

    public static string AllOf(SourceTable table)
    {
        string[] names = [.. table.Header.Names.Where(name => name.Length > 0)];
        string hint = names.Any(IsGarbled) ? $" {Garbled}" : "";
        return $"The columns are {LabelText.Listed(names, most: 40)}.{hint}";
    }

    public ColumnName Wording => ColumnName.Of(Name);

    /// <inheritdoc cref="ColumnName.Says"/>
    public bool Says(Term any) => Wording.Says(any);

    /// <summary>
    /// No Western word is mostly accents and signs, as another alphabet is when read as Windows-1252.
    /// </summary>
    public static bool IsGarbled(string name) =>
        name.Length > 3
        && 2 * name.Count(c => c is (>= '\u0080' and < '\u0300') or (>= '\u2013' and <= '\u2122')) > name.Length;

    private static InvalidInputException Namesakes(SourceTable table, string name, SourceColumn[] alike)
    {
        string numbers = string.Join(", ", alike.Select(column => Invariant($"{column.Index + 1}")));
        return table.Refusal(
            $"{alike.Length} columns are called '{LabelText.Shown(name)}' (numbers {numbers}). "
                + "Rename or remove all but one. If each is for one period, write the periods in a row above them."
        );
    }
}
