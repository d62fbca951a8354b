using PdValidation.Import.Rows;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Looks for one sign that tables were misread, or that something in them was passed over.</summary>
/// <remarks>
/// Implement what is needed. A check sees the plan, the logs and the profiles of all rows, and never a sample. A concern
/// holds a question and the lights that it turns grey. To refuse the data, throw an <see cref="InvalidInputException"/>.
/// </remarks>
internal interface IDataCheck
{
    /// <summary>
    /// What it looks for, in a few words for the report; null where these data give it nothing to do.
    /// </summary>
    string? SubjectIn(PortfolioScan scan) => null;

    /// <summary>About one table, once its rows are read.</summary>
    IEnumerable<Concern> OfTable(ScanLog log) => [];

    /// <summary>About all the tables together.</summary>
    IEnumerable<Concern> OfAllTables(PortfolioScan scan) => [];

    /// <summary>About the counts, where the message must name a column.</summary>
    IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio) => [];
}
