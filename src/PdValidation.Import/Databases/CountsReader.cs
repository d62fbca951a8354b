using System.Security.Cryptography;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Readers;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Databases;

/// <summary>Reads the counts that a database returns as any other table.</summary>
internal sealed class CountsReader(SqlDialect dialect, SourceRows rows, CancellationToken cancellation)
{
    private readonly ImportOptions options = rows.Options;

    private StoredTable Table => rows.Table;

    public ImportedPortfolio ReadBook(IEnumerable<string> names, List<Row> counts)
    {
        string[] outside = [.. Table.OutsideRatings.Select(ratings => ratings.Name)];
        return Read(
            OptionsOfCounts() with
            {
                External = outside,
                ExternalMap = options.ExternalMap,
            },
            [.. names],
            counts
        );
    }

    /// <summary>Reads counts that have a driver in their first column.</summary>
    public Portfolio ReadSplit(DriverColumn driver, string[] names, List<Row> counts)
    {
        string? score = names.Contains(Role.Score.Name) ? Role.Score.Name : null;
        return Read(OptionsOfCounts() with { By = [driver.Request], Score = score }, names, counts).Portfolio;
    }

    /// <summary>The counts have names of their own, so only what the user said of values still holds.</summary>
    private ImportOptions OptionsOfCounts() =>
        new()
        {
            Score = Table.Has(Role.Score) ? Role.Score.Name : null,
            Survivors = Table.Has(Role.Survivors) ? Role.Survivors.Name : null,
            Pd = Table.Has(Role.Pd) && options.Pd is not null ? Role.Pd.Name : null,
            DefaultValue = options.Snapshots is null ? options.DefaultValue : null,
            HorizonMonths = options.HorizonMonths,
            Scale = options.Scale,
            Encoding = options.Encoding,
            GradeMap = options.GradeMap,
            Bins = options.Bins,
            PdUnit = options.PdUnit,
            ScoreDirection = options.ScoreDirection,
            DecimalMark = options.DecimalMark,
            DateOrder = options.DateOrder,
            PeriodUnit = options.PeriodUnit,
            PeriodLength = options.PeriodLength,
            ExitsAtRisk = options.ExitsAtRisk,
            SkipBadRows = options.SkipBadRows,
            DefaultLabels = options.DefaultLabels,
            WithdrawnLabels = options.WithdrawnLabels,
        };

    private ImportedPortfolio Read(ImportOptions own, string[] names, List<Row> counts)
    {
        // Engines return groups in any order. Sorted, the same counts have the same hash and row numbers.
        counts.Sort((a, b) => a.Bytes.AsSpan().SequenceCompareTo(b.Bytes));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (int i = 0; i < counts.Count; i++)
        {
            counts[i].Line = i + 1;
            hash.AppendData(counts[i].Bytes);
        }

        var sorted = new MemoryRows(counts, Convert.ToHexStringLower(hash.GetHashAndReset()))
        {
            LacksColumns = Table.UnusedColumns.Count > 0,
        };
        var table = new SourceTable($"the counts of {Table.Name}", new Header(names, 0), sorted)
        {
            Format = $"Counted by the database ({dialect}). The rows and the hash are those of the counts.",
        };
        return new CohortReader(own, progress: null, cancellation).Read(Passes.Over([table], cancellation));
    }
}
