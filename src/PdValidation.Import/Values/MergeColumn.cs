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

    /// <summary>Refuses default events whose ids are those of another column of the snapshots.</summary>
    public static void RequireInEvents(SourceTable events, SourceColumn ids, SourceTable snapshots, string obligors)
    {
        if (
            SourceColumn.Named(snapshots, ids.Name) is not { } namesake
            || namesake == SourceColumn.Named(snapshots, obligors)
        )
        {
            return;
        }

        string text = $"with --merge-by, default events must name the obligor. Add the column '{obligors}' to them.";
        throw new InvalidInputException(events.Ask(Codes.MissingColumn, text, ids));
    }

    /// <summary>Refuses rows that stand for several obligors.</summary>
    public static void RequireSingleRows(SourceTable table, Func<Role, bool> has)
    {
        Role role = Array.Find([Role.Obligors, Role.Survivors, Role.Defaults, Role.Weight], has.Invoke);
        if (role == Role.None)
            return;
        string text =
            $"--merge-by needs a row for each facility, but these rows are counts, by {role.Flag}. "
            + $"Leave out --merge-by, or give {role.Flag} none.";
        throw new InvalidInputException(table.Ask(Codes.KindOfRows, text).SettledBy(role.Name, "none"));
    }
}
