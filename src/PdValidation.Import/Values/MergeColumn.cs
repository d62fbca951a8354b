using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Values;

/// <summary>The column that <c>--merge-by</c> names. Except in a history, it serves as the id.</summary>
internal static class MergeColumn
{
    public const string Setting = "merge-by";

    public static void Require(SourceTable table, ImportOptions options)
    {
        if (options.MergeBy is { } name)
            SourceColumn.Required(table, name, "--" + Setting);
    }

    /// <summary>Null where the options name none, or the table lacks it.</summary>
    public static SourceColumn? In(SourceTable table, ImportOptions options) =>
        options.MergeBy is { } name ? SourceColumn.Named(table, name) : null;

    /// <summary>For the audit trail.</summary>
    public static string NoteOn(string column) =>
        $"The rows that share a '{column}' in a period were merged into one obligor.";

    /// <summary>Refuses default events whose ids are those of another column of the snapshots.</summary>
    public static void RequireInEvents(SourceTable events, SourceColumn ids, SourceTable snapshots, string obligors)
    {
        SourceColumn? namesake = SourceColumn.Named(snapshots, ids.Name);
        if (namesake is null || namesake == SourceColumn.Named(snapshots, obligors))
            return;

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
