using System.Collections.Concurrent;
using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout;

/// <summary>The role that a name fits best.</summary>
internal readonly record struct NameFit(Role Role, Certainty Certainty);

/// <summary>What is needed to find a table in a file, and what the names in it suggest.</summary>
internal sealed record TableRequest
{
    private const int LongestName = 99;

    private static readonly Role[] Summed = [Role.Obligors, Role.Defaults, Role.Survivors, Role.Default, Role.Exposure];

    // The roles that matter to a layout. Where a name fits two alike, the earlier has it: "pd_grade" is a grade.
    private static readonly Role[] OfLayouts =
    [
        Role.Segment,
        Role.Period,
        Role.EndGrade,
        Role.Exposure,
        Role.Lgd,
        Role.Obligors,
        Role.Defaults,
        Role.Default,
        Role.Survivors,
        Role.Id,
        Role.Grade,
        Role.Pd,
        Role.Score,
    ];

    private readonly ConcurrentDictionary<string, NameFit> fits = [];

    /// <param name="options">The user's statements, with any columns that they named.</param>
    /// <param name="otherNames">Columns that are read although they have no role. Parquet unpacks no others.</param>
    public TableRequest(ImportOptions options, params IEnumerable<string> otherNames)
    {
        Options = options;
        string?[] named =
        [
            .. Role.All.Select(role => role.StatedIn(options)),
            .. Filter.AllOf(options).Select(filter => filter.Column),
            .. options.By.Select(DriverNames.In).SelectMany(name => new[] { name, DriverNames.QueryPrefix + name }),
            .. options.External.SelectMany(name => new[] { name, DriverNames.OutsidePrefix + name }),
            options.MergeBy,
            .. options.PdCurve,
            .. otherNames,
        ];
        HashSet<string> stated = [.. named.OfType<string>().Select(name => ColumnName.Of(name).Whole)];
        IsColumnName = text =>
            NameIn(text) is { } name
            && (stated.Overlaps([name.Whole, name.Key]) || Role.All.Any(role => role.Fits(name)));
    }

    public ImportOptions Options { get; }

    /// <summary>Whether a text is the name of a column that is looked for. It tells the header from titles.</summary>
    public Func<string, bool> IsColumnName { get; init; }

    /// <summary>Whether the options were given for another file, so that a sheet or a column may be absent.</summary>
    public bool IsCompanion { get; init; }

    /// <summary>Whether the table holds obligors, and so may be reshaped. A rating scale never is.</summary>
    public bool IsBook { get; init; }

    /// <summary>Stops the loading of a table that is reshaped.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether a column of this name is added up, so that no value of it may be repeated.</summary>
    public bool IsSummed(string name) =>
        Summed.Contains(RoleOf(name)) || Summed.Any(role => role.Fits(ColumnName.Of(name)));

    public Header? HeaderOf(CellGrid grid) => Header.Find(grid.Top, IsColumnName);

    public NameFit FitOf(string name) => fits.GetOrAdd(name, Judge);

    public Role RoleOf(string name) => FitOf(name).Role;

    /// <summary>The role that the name as a whole stands for.</summary>
    public Role FirmRoleOf(string name) => FitOf(name) is { Certainty: <= Certainty.Likely } fit ? fit.Role : Role.None;

    /// <summary>What to call a column that a layout makes, so that it is found whatever the user's flags say.</summary>
    public string NameFor(Role role) => role.NamedIn(Options) ?? role.Name.Replace('-', ' ');

    private static ColumnName? NameIn(string text) =>
        text.Length <= LongestName && ColumnName.Of(text) is { Whole.Length: > 0 } name ? name : null;

    private NameFit Judge(string text)
    {
        var name = ColumnName.Of(text);
        if (Options.DefaultRate is { } rate && ColumnName.Of(rate).Whole == name.Whole)
            return new(Role.DefaultRate, Certainty.Stated);
        NameFit fit = BestFit(text);
        bool isShareOfDefaults = name.Unit is not null && fit.Role is Role.Default or Role.Defaults;
        bool isRate = fit.Certainty != Certainty.Stated && (name.IsObservedRate || isShareOfDefaults);
        return isRate ? new(Role.DefaultRate, Certainty.Sure) : fit;
    }

    /// <summary>Among the roles that the user has not declined.</summary>
    private NameFit BestFit(string text)
    {
        NameFit best = new(Role.None, Certainty.None);
        if (NameIn(text) is not { } name)
            return best;

        foreach (Role role in OfLayouts)
        {
            string? stated = role.StatedIn(Options) is { } given ? ColumnName.Of(given).Whole : null;
            if (stated == name.Whole || (stated is { Length: > 0 } && stated == name.Key))
                return new(role, Certainty.Stated);
            if (stated != "none" && role.Fit(name) is var fit && fit < best.Certainty)
                best = new(role, fit);
        }

        return best;
    }
}
