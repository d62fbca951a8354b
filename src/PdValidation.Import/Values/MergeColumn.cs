using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Values;

/// <summary>The column that <c>--merge-by</c> names. Except in a history, it serves as the id.</summary>
internal static class MergeColumn
{
    public const string Setting = "merge-by";

    /// <summary>Null where the options name none.</summary>
    public static SourceColumn? Require(SourceTable table, ImportOptions options) =>
        options.MergeBy is { } name
            ? SourceColumn.Named(table, name) ?? throw SourceColumn.Missing(table, name, "--" + Setting)
            : null;

    /// <summary>For the audit trail.</summary>
    public static string NoteOn(string column) =>
        $"The rows that share a '{column}' in a period were merged into one obligor.";

    /// <summary>Refuses rows that stand for several obligors.</summary>
    public static void RequireSingleRows(SourceTable table, Func<Role, bool> has)
    {
        if (Array.Find([Role.Obligors, Role.Survivors, Role.Defaults, Role.Weight], role => has(role)) is not { } role)
            return;
        string text =
            $"--merge-by needs a row for each facility, but these rows are counts, by {role.Flag}. "
            + $"Leave out --merge-by, or give {role.Flag} none.";
        throw new InvalidInputException(table.Ask(Codes.KindOfRows, text).SettledBy(role.Name, "none"));
    }
}
