using PdValidation.Portfolios;

namespace PdValidation.Import;

public sealed partial record ImportOptions
{
    /// <summary>
    /// The ratings that mean default, with commas between; D, SD, RD and "default"
    /// unless set.
    /// </summary>
    public string? DefaultLabels { get; init; }

    /// <summary>
    /// The ratings that mean no rating, withdrawal or exit, with commas between; NR, WR, WD, "withdrawn" and "exit"
    /// unless set.
    /// </summary>
    public string? WithdrawnLabels { get; init; }

    /// <summary>Reads the rows as dated rating actions, and builds yearly static pools from them.</summary>
    public HistoryOptions? History { get; init; }

    /// <summary>Reads each row as an obligor's state on a date, and works out the outcomes.</summary>
    public SnapshotOptions? Snapshots
    {
        get => field ?? (NamesDefaultDate && Loans is null ? new() : null);
        init;
    }

    /// <summary>
    /// The months, from 1 to 600, in which a default counts; 12 unless set. Without <see cref="Snapshots"/> or
    /// <see cref="Loans"/> it states that the outcomes are ready-made, and what each covers.
    /// </summary>
    public int? HorizonMonths { get; init; }

    internal void RequireHorizon()
    {
        if (HorizonMonths is < 1 or > Portfolio.LongestHorizon)
        {
            throw new InvalidInputException(
                Invariant($"--horizon must be from 1 to {Portfolio.LongestHorizon} months.")
            );
        }
    }

    internal bool NamesDefaultDate => NamesColumn(DefaultDate);

    /// <summary>Whether a setting is given, and is not the word "none".</summary>
    internal static bool NamesColumn(string? stated) =>
        stated?.Equals("none", StringComparison.OrdinalIgnoreCase) == false;
}
