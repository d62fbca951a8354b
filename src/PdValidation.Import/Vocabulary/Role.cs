using System.Text.Json;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Vocabulary;

/// <summary>A part that a column can play. <see cref="RoleNames"/> has the names by which each is found.</summary>
internal enum Role
{
    None,
    Segment,
    Period,
    Id,
    Grade,
    EndGrade,
    GradeBeforeOverride,
    Pd,
    Score,
    Default,
    Obligors,
    Defaults,
    Survivors,
    Exposure,
    Lgd,
    Weight,
    DefaultDate,
    CureDate,
    ExitDate,
    Stage,
    Outdated,
    Transferred,
    Deficient,
    Override,
    TechnicalDefault,

    /// <summary>Only the layouts know it. They turn it into <see cref="Defaults"/>.</summary>
    DefaultRate,
}

/// <summary>What a role's cells look like. A column with a loose name is taken only if its values agree.</summary>
internal enum Content
{
    Label,
    Number,
    Flag,
    Date,
}

/// <summary>The groups of roles, and each role's setting and kind of cells.</summary>
internal static class RoleExtensions
{
    private static readonly Role[] OfTidyTables = [.. Enum.GetValues<Role>().Except([Role.None, Role.DefaultRate])];

    extension(Role role)
    {
        public static IReadOnlyList<Role> All => OfTidyTables;

        public static IReadOnlyList<Role> Dates => [Role.DefaultDate, Role.CureDate];

        /// <summary>The flags of the rating process.</summary>
        public static IReadOnlyList<Role> Process =>
            [Role.Outdated, Role.Transferred, Role.Deficient, Role.Override, Role.TechnicalDefault];

        /// <summary>Also the name of its setting, such as end-grade.</summary>
        public string Name => JsonNamingPolicy.KebabCaseLower.ConvertName(role.ToString());

        public string Flag => "--" + role.Name;

        public Content Content =>
            role switch
            {
                Role.Segment or Role.Period or Role.Id => Content.Label,
                Role.Grade or Role.EndGrade or Role.GradeBeforeOverride => Content.Label,
                Role.DefaultDate or Role.CureDate or Role.ExitDate => Content.Date,
                Role.Default or Role.Stage => Content.Flag,
                _ => Role.Process.Contains(role) ? Content.Flag : Content.Number,
            };

        /// <summary>Only for one of the rating process, whose flag has the same name.</summary>
        public ProcessFlags ProcessFlag => Enum.Parse<ProcessFlags>(role.ToString());

        /// <summary>What the user gave its setting: the name of a column, or "none".</summary>
        public string? StatedIn(ImportOptions options) =>
            role switch
            {
                Role.Segment => options.Segment,
                Role.Period => options.Loans?.Origination ?? options.Period,
                Role.Id => options.History is null ? options.MergeBy ?? options.Id : options.Id,
                Role.Grade => options.Grade,
                Role.EndGrade => options.EndGrade,
                Role.GradeBeforeOverride => options.GradeBeforeOverride,
                Role.Pd => options.Pd,
                Role.Score => options.Score,
                Role.Default => options.Default,
                Role.Obligors => options.Obligors,
                Role.Defaults => options.Defaults,
                Role.Survivors => options.Survivors,
                Role.Exposure => options.Exposure,
                Role.Lgd => options.Lgd,
                Role.Weight => options.Weight,
                Role.DefaultDate => options.DefaultDate,
                Role.CureDate => options.CureDate,
                Role.ExitDate => options.Loans?.ExitDate,
                Role.Stage => options.Snapshots?.Stage,
                Role.Outdated => options.Outdated,
                Role.Transferred => options.Transferred,
                Role.Deficient => options.Deficient,
                Role.Override => options.Override,
                Role.TechnicalDefault => options.TechnicalDefault,
                Role.DefaultRate => options.DefaultRate,
                _ => null,
            };

        /// <summary>The column that the user named for it; null also where they declined it.</summary>
        public string? NamedIn(ImportOptions options) =>
            role.StatedIn(options) is var stated && ImportOptions.NamesColumn(stated) ? stated : null;
    }
}
