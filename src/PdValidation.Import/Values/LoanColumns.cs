using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Values;

/// <summary>Which columns loans with dates of their own have, and need.</summary>
internal static class LoanColumns
{
    public static IReadOnlyList<Role> Unwanted { get; } =
    [Role.Obligors, Role.Defaults, Role.Survivors, Role.EndGrade, Role.Default, Role.CureDate, Role.Stage];

    /// <summary>Whether a table that the options were not written for has the loans' dates.</summary>
    public static bool Fit(SourceTable table, LoanOptions loans) =>
        SourceColumn.Named(table, loans.Origination) is not null;

    public static void Require(SourceTable table, Dictionary<Role, SourceColumn> columns, ImportOptions options)
    {
        var stated = Unwanted.Where(role => role.NamedIn(options) is not null).Select(role => role.Flag);
        if ((stated.FirstOrDefault() ?? (options.DefaultValue is null ? null : "--default-value")) is { } flag)
        {
            throw new InvalidInputException(
                $"{flag} does not go with --origination, where a row is one loan and --default-date gives its default. "
                    + "Leave it out."
            );
        }

        if (!columns.ContainsKey(Role.Period))
            throw new InvalidInputException("--origination needs the column of the loans' own dates.");
        if (columns.ContainsKey(Role.DefaultDate))
            return;

        bool HoldsDates(SourceColumn column) => table.Guess(column, values => AreDays(values, options));
        var dates = table.Columns.Except(columns.Values).Where(HoldsDates).OrderByDescending(c => c.Says(Term.Default));
        string text =
            "--origination needs the date of each default, to tell whether it fell within the loan's window. "
            + $"Name its column with --default-date. {SourceColumn.AllOf(table)}";
        throw table.Lacks(Role.DefaultDate, text, dates);
    }

    public static bool AreDays(ColumnProfile values, ImportOptions options) =>
        values.Holds(text => IsDay(text, options) || Words.IsNoDate(text))
        && values.Texts.Any(text => IsDay(text, options));

    /// <summary>Whether a text is a date, and no plain number that could pass for one.</summary>
    public static bool IsDay(string text, ImportOptions options) =>
        text.Length >= "1.1.20".Length && DateText.IsDate(text, options.DateOrder);
}
