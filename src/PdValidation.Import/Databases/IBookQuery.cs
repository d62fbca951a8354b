namespace PdValidation.Import.Databases;

/// <summary>Writes the query that counts one kind of rows: ready-made outcomes, snapshots or dated loans.</summary>
internal interface IBookQuery
{
    /// <param name="standsAlone">
    /// Whether its result is all that will be read, and so must show the filters and any repeated ids.
    /// </param>
    string Text(bool standsAlone);

    /// <summary>The same counts, by the values of the drivers.</summary>
    string Text(DriverQuery byDriver);
}
