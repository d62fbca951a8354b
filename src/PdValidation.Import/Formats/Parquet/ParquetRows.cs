using System.Runtime.InteropServices;
using Apache.Arrow.Types;
using NodaTime;
using ParquetSharp;
using PdValidation.Import.Cells;
using PdValidation.Portfolios;

namespace PdValidation.Import.Formats.Parquet;

/// <summary>
/// A Parquet file, whose row groups are read side by side. Of a large one, only columns whose names could give them a
/// role are unpacked.
/// </summary>
internal sealed class ParquetRows : RowSource
{
    private const long MostCellsUnpackedWhole = 20_000_000;

    // Each holds a row group in memory.
    private const int MostWorkers = 4;

    private readonly SourceFile file;
    private readonly ParquetFileReader reader;
    private readonly FlatColumn[] columns;
    private readonly RowGroup[] groups;
    private readonly Lock reading = new();
    private readonly List<Row> sample = [];
    private string? sha256;

    public ParquetRows(SourceFile file, FormatRequest request, CancellationToken cancellation)
    {
        this.file = file;
        reader = file.Keep(Guard(OpenReader));
        columns = Guard(() => FlatColumns(request).ToArray());
        groups = Guard(() => FilledGroups().ToArray());
        foreach (RowGroup group in groups.TakeWhile(group => group.RowsBefore < SampleRows))
            Read(group, Math.Min(group.Rows, SampleRows - sample.Count), Keep, cancellation);

        void Keep(RowBatch batch) =>
            sample.AddRange(Enumerable.Range(0, batch.Count).Select(row => batch.RowAt(row).Copy()));
    }

    public IReadOnlyList<string> ColumnNames => [.. columns.Select(column => column.Name)];

    public override IReadOnlyList<Row> Sample => sample;

    public override bool SkipsColumns => columns.Any(column => !column.IsWanted);

    public override string Sha256 => sha256 ??= file.ComputeSha256();

    public override IEnumerable<Caution> Cautions =>
        columns.Where(column => !column.IsKnown).Select(column => UnknownType(column.Name));

    public override void Scan(Func<IRowSink> newSink, Action<double>? progress, CancellationToken cancellation)
    {
        var failures = new InvalidInputException?[groups.Length];
        int finished = 0;
        int workers = Math.Min(MostWorkers, Workers.Worth(groups.Sum(group => group.Rows)));
        Task<string>? hashing = sha256 is null && workers > 1 ? file.StartSha256() : null;
        Workers.Share(groups.Length, workers, newSink, ScanGroup);
        sha256 ??= hashing?.GetAwaiter().GetResult();
        if (Array.Find(failures, failure => failure is not null) is { } first)
            throw first;

        // Groups are handed out in order and each is finished, so the earliest failure is always among those seen.
        void ScanGroup(IRowSink sink, int index)
        {
            if (Array.FindIndex(failures, 0, index, failure => failure is not null) >= 0)
                return;
            try
            {
                Read(groups[index], groups[index].Rows, sink.AddBatch, cancellation);
            }
            catch (InvalidInputException exception)
            {
                failures[index] = exception;
            }

            progress?.Invoke((double)Interlocked.Increment(ref finished) / groups.Length);
        }
    }

    /// <summary>The refusal for a platform on which the native library does not load.</summary>
    private static InvalidInputException Unavailable(string name, Exception cause) =>
        new(
            $"{name}: Parquet cannot be read on this platform ({RuntimeInformation.RuntimeIdentifier}), because the "
                + "library ParquetSharpNative is missing or does not load. It exists for Windows, macOS and Linux "
                + "with glibc, on x64 and Arm64. If you copied pdval, put that library beside it. Or else export "
                + "the data as CSV.",
            cause
        );

    private Caution UnknownType(string column) =>
        new(
            $"{file.Name}, column '{LabelText.Shown(column)}': it has a Parquet type that pdval does not know, so its "
                + "values were taken as they are stored. Export it as text or as a plain number."
        )
        {
            Column = column,
            IsDoubt = true,
            MayExplainRefusal = true,
        };

    private ParquetFileReader OpenReader()
    {
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnablePageChecksumVerification();
        return new(file.Rewind(), properties, leaveOpen: true);
    }

    /// <summary>Lists and nested columns have no one value for a row.</summary>
    private IEnumerable<FlatColumn> FlatColumns(FormatRequest request)
    {
        FileMetaData metadata = reader.FileMetaData;
        for (int index = 0; index < metadata.NumColumns; index++)
        {
            ColumnDescriptor column = metadata.Schema.Column(index);
            using var path = column.Path;
            if (column.MaxRepetitionLevel > 0 || path.ToDotVector().Length > 1)
                continue;

            string name = LabelText.Clean(column.Name);
            bool isWanted =
                metadata.NumRows <= MostCellsUnpackedWhole / metadata.NumColumns || request.IsColumnName(name);
            using LogicalType? type = ParquetValues.KnownTypeOf(column);
            bool needsZone = type is TimestampLogicalType { IsAdjustedToUtc: true } && request.Options.TimeZone is null;
            yield return new(
                index,
                name,
                isWanted,
                needsZone ? StoredZoneOf(column.Name) : null,
                IsKnown: type is not null
            );
        }
    }

    /// <summary>Parquet stores UTC, but pandas, Polars and R keep the column's own zone in Arrow's schema.</summary>
    private DateTimeZone? StoredZoneOf(string column)
    {
        if (!reader.FileMetaData.KeyValueMetadata.ContainsKey("ARROW:schema"))
            return null;
        using var arrow = new ParquetSharp.Arrow.FileReader(file.Rewind(), leaveOpen: true);
        var type = arrow.Schema.FieldsList.FirstOrDefault(field => field.Name == column)?.DataType;

        // UTC is what a writer puts where it knows no better.
        if (type is not TimestampType { Timezone: { } name } || TimeZones.OffsetOf(name) == TimeSpan.Zero)
            return null;
        return TimeZones.Find(name);
    }

    private IEnumerable<RowGroup> FilledGroups()
    {
        long rowsBefore = 0;
        for (int index = 0; index < reader.FileMetaData.NumRowGroups; index++)
        {
            using RowGroupReader group = reader.RowGroup(index);
            long rows = group.MetaData.NumRows;
            if (rows > 0)
                yield return new(index, rowsBefore, rows);
            rowsBefore += rows;
        }
    }

    /// <summary>Hands over the first rows of a group.</summary>
    private void Read(RowGroup group, long rows, Action<RowBatch> take, CancellationToken cancellation)
    {
        using var open = Alone(() => new OpenGroup(reader.RowGroup(group.Index)));
        ParquetColumn?[] cells = Alone(() => Array.ConvertAll(columns, column => Open(open, column)));
        var batch = new ParquetBatch(cells, group.RowsBefore);
        for (long left = rows; left > 0; left -= batch.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            batch.LoadNext((int)Math.Min(left, RowBatch.Capacity));
            take(batch);
        }
    }

    /// <summary>Opening a column reads its bytes from the one stream. Unpacking them needs no lock.</summary>
    private T Alone<T>(Func<T> open)
    {
        lock (reading)
            return Guard(open);
    }

    private ParquetColumn? Open(OpenGroup group, FlatColumn column) =>
        column.IsWanted ? new ParquetValues(column.Zone, Damaged).Open(group.Column(column.Index)) : null;

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception)
            when (exception.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw Unavailable(file.Name, exception);
        }
        catch (Exception exception) when (exception is not (InvalidInputException or OutOfMemoryException))
        {
            throw Damaged(exception);
        }
    }

    private InvalidInputException Damaged(Exception? cause)
    {
        string message =
            $"{file.Name}: the Parquet file is damaged, cut short or encrypted. Export it again, or as CSV.";
        return cause is null ? new(message) : new(message, cause);
    }

    private sealed record RowGroup(int Index, long RowsBefore, long Rows);

    private sealed record FlatColumn(int Index, string Name, bool IsWanted, DateTimeZone? Zone, bool IsKnown);

    /// <summary>A row group and the readers of its columns, which hold native memory.</summary>
    private sealed class OpenGroup(RowGroupReader group) : IDisposable
    {
        private readonly List<ColumnReader> readers = [];

        public ColumnReader Column(int index)
        {
            readers.Add(group.Column(index));
            return readers[^1];
        }

        public void Dispose()
        {
            readers.ForEach(column => column.Dispose());
            group.Dispose();
        }
    }
}
