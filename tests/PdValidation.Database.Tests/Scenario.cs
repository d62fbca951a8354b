using PdValidation.Database.Tests.Engines;
using PdValidation.Import;

namespace PdValidation.Database.Tests;

/// <summary>Rows and what the user says of them. Every column is named, as a printed query needs.</summary>
internal sealed record Scenario(Table Book, ImportOptions Options)
{
    /// <summary>The table of default events, where the options ask for snapshots with one.</summary>
    public Table? Events { get; init; }

    /// <summary>The options, with the name under which the events were stored.</summary>
    public ImportOptions With(Func<Table, string> store) =>
        Events is null
            ? Options
            : Options with
            {
                Snapshots = Options.Snapshots! with { DefaultEvents = store(Events) },
            };
}
