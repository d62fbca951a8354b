using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Values;

/// <summary>A column that <c>--external</c> names.</summary>
/// <param name="Name">The source's name in the results.</param>
/// <param name="Column">Its column.</param>
internal sealed record OutsideColumn(string Name, SourceColumn Column)
{
    /// <summary>Finds each column once.</summary>
    public static OutsideColumn[] In(SourceTable table, ImportOptions options, bool isLenient = false)
    {
        OutsideColumn? Find(string name)
        {
            if (SourceColumn.Named(table, DriverNames.OutsidePrefix + name) is { } ofQuery)
                return new(LabelText.Clean(name), ofQuery);
            var column = isLenient ? SourceColumn.Named(table, name) : SourceColumn.Required(table, name, "--external");
            return column is null ? null : new(column.Name, column);
        }

        return [.. options.External.Select(Find).OfType<OutsideColumn>().DistinctBy(source => source.Column)];
    }

    /// <summary>Finds each column once, and refuses one that has a role.</summary>
    public static OutsideColumn[] Beside(Dictionary<Role, SourceColumn> roles, SourceTable table, ImportOptions options)
    {
        OutsideColumn[] sources = In(table, options);
        foreach (var (role, column) in roles.Where(pair => sources.Any(source => source.Column == pair.Value)))
        {
            string text =
                $"--external and {role.Flag} both name '{LabelText.Shown(column.Name)}'. Name different columns.";
            throw new InvalidInputException(table.Ask(Codes.WrongColumn, text, column).SettledBy("external"));
        }

        return sources;
    }

    /// <summary>A reader for one thread, whose labels have their notches as codes.</summary>
    /// <param name="map">The agency rating that a label stands for.</param>
    public LabelColumn NewReader(GradeMap? map) => new(Column, text =>
        {
            if (Notches.Of(map?.Renamed(text) ?? text) is { } notch)
                return new(text) { Code = notch };
            if (Words.IsMissing(text) || Words.DestinationOf(text) == Destination.Exit)
                return new(text) { IsMissing = true };
            return new(text)
            {
                Problem =
                    $"is not on {Notches.Scales}. Correct it, leave it empty if there is no rating, or translate it "
                    + "with --external-map, a table with the columns from and to.",
                Remedy = new("external-map"),
            };
        });
}
