using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Values;

/// <summary>A column that <c>--by</c> names.</summary>
/// <param name="Name">The driver's name in the results.</param>
/// <param name="Column">Its column.</param>
/// <param name="HoldsLabels">Whether the user says that its numbers are codes.</param>
internal sealed record DriverColumn(string Name, SourceColumn Column, bool HoldsLabels)
{
    private const string QueryPrefix = DriverNames.QueryPrefix;

    public bool IsOfQuery => Name != Column.Name;

    /// <summary>The request that finds this column in a counting query's result.</summary>
    public string Request => HoldsLabels ? Name + DriverNames.AsLabels : Name;

    /// <summary>Finds each column once.</summary>
    /// <param name="table">The table.</param>
    /// <param name="options">The user's statements.</param>
    /// <param name="isLenient">Whether they were made for another table, so that a column may be absent.</param>
    public static DriverColumn[] In(SourceTable table, ImportOptions options, bool isLenient = false)
    {
        DriverColumn? Find(string request)
        {
            string name = DriverNames.In(request);
            bool holdsLabels = name != request;
            var ofQuery = SourceColumn.Named(table, QueryPrefix + name);
            if (ofQuery?.Name.StartsWith(QueryPrefix, StringComparison.OrdinalIgnoreCase) == true)
                return new(ofQuery.Name[QueryPrefix.Length..], ofQuery, holdsLabels);
            var column = isLenient ? SourceColumn.Named(table, name) : SourceColumn.Required(table, name, "--by");
            return column is null ? null : new(column.Name, column, holdsLabels);
        }

        return [.. options.By.Select(Find).OfType<DriverColumn>().DistinctBy(driver => driver.Column)];
    }

    /// <summary>Finds each column once, and refuses one whose role makes it unfit.</summary>
    public static DriverColumn[] Beside(
        IReadOnlyDictionary<Role, SourceColumn> roles,
        SourceTable table,
        ImportOptions options,
        bool isLenient = false
    )
    {
        DriverColumn[] drivers = In(table, options, isLenient);

        // An id that is a number would pass for a driver, and an outcome for a perfect one.
        Role[] unfit = [Role.Id, Role.Default, Role.Defaults, Role.Obligors, Role.Survivors];
        foreach (var driver in drivers)
        {
            if (
                Array.Find(unfit, role => roles.GetValueOrDefault(role) == driver.Column) is not Role.None and var taken
            )
            {
                throw table.Refusal(
                    $"--by names '{LabelText.Shown(driver.Name)}', which is the column of {taken.Flag}. "
                        + "Name a risk driver or a sub-population."
                );
            }
        }

        return drivers;
    }

    /// <summary>Settles how its cells are read, with the help of the table's other numeric columns.</summary>
    public DriverNumbers NumbersBeside(SourceColumn[] numeric, SourceTable table, ImportOptions options) =>
        new(
            new NumberConventions(table, options, [Column, .. numeric]).For(Column, Quantity.Score),
            AreWords: table.Guess(Column, values => values.Mostly(text => !NumberText.IsNumber(text)))
        );

    /// <summary>For the audit trail.</summary>
    public static string NoteOn(IEnumerable<DriverColumn> drivers) =>
        $"Also counted by {LabelText.Listed(drivers.Select(driver => driver.Name), most: 40)}.";
}

/// <param name="Numbers">Reads those of a driver's cells that are numbers.</param>
/// <param name="AreWords">Whether most are not.</param>
internal sealed record DriverNumbers(NumberColumn Numbers, bool AreWords);
