using System.Runtime.InteropServices;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Sas;

/// <summary>
/// Streams the rows of a SAS file. Threads take turns to read some pages, and unpack them side by side.
/// </summary>
internal sealed class SasRows : RowSource
{
    private const int BytesPerTurn = 1 << 18;
    private const int MostWorkers = 8;

    private readonly SourceFile source;
    private readonly SasFile file;
    private readonly SasSchema schema;
    private readonly List<Row> sample = [];
    private string? sha256;

    public SasRows(SourceFile source, SasFile file, SasSchema schema, CancellationToken cancellation)
    {
        (this.source, this.file, this.schema) = (source, file, schema);
        new Pass(this, isDone: () => sample.Count == SampleRows, progress: null, cancellation).Run(1, () => Keep);

        void Keep(RowBatch batch)
        {
            int wanted = Math.Min(batch.Count, SampleRows - sample.Count);
            sample.AddRange(Enumerable.Range(0, wanted).Select(row => batch.RowAt(row).Copy()));
        }
    }

    public override IReadOnlyList<Row> Sample => sample;

    public override string Sha256 => sha256 ??= source.ComputeSha256();

    public override void Scan(Func<IRowSink> newSink, Action<double>? progress, CancellationToken cancellation)
    {
        int workers = Math.Min(MostWorkers, Workers.Worth(schema.Rows));
        Task<string>? hashing = sha256 is null && workers > 1 ? source.StartSha256() : null;
        new Pass(this, isDone: () => false, progress, cancellation).Run(workers, () => newSink().AddBatch);
        sha256 ??= hashing?.GetAwaiter().GetResult();
    }

    /// <summary>One reading from the first page on.</summary>
    private sealed class Pass(SasRows rows, Func<bool> isDone, Action<double>? progress, CancellationToken cancellation)
    {
        private readonly Lock turn = new();
        private readonly SasFile file = rows.file;
        private readonly SasSchema schema = rows.schema;
        private long nextPage;
        private long rowsTaken;
        private (long RowsBefore, InvalidInputException Exception)? failure;

        public void Run(int workers, Func<Action<RowBatch>> newTaker)
        {
            Workers.Run(workers, () => TakeTurns(newTaker()));
            if (failure is { Exception: var first })
                throw first;
        }

        private void TakeTurns(Action<RowBatch> take)
        {
            byte[] buffer = new byte[Math.Clamp(BytesPerTurn / file.PageSize, 1, file.PageCount) * file.PageSize];
            var batch = new SasBatch(schema);
            List<SasBlock> stored = [];
            long rowsBefore = 0;
            try
            {
                while (ReadPages(buffer, stored, ref rowsBefore))
                {
                    for (int first = 0; first < stored.Count && !isDone(); first += batch.MostRows)
                    {
                        int count = Math.Min(batch.MostRows, stored.Count - first);
                        batch.Load(CollectionsMarshal.AsSpan(stored).Slice(first, count), rowsBefore + first);
                        take(batch);
                    }
                }
            }
            catch (Exception exception) when (exception is InvalidDataException or InvalidInputException)
            {
                // Turns are taken in order and each is finished, so the earliest failure is always among those seen.
                var refusal = exception as InvalidInputException ?? SasFormat.Damaged(rows.source, exception);
                lock (turn)
                    failure = failure?.RowsBefore <= rowsBefore ? failure : (rowsBefore, refusal);
            }
        }

        /// <summary>Finds the rows on the next pages; false where none is left.</summary>
        private bool ReadPages(byte[] buffer, List<SasBlock> stored, ref long rowsBefore)
        {
            cancellation.ThrowIfCancellationRequested();
            stored.Clear();
            lock (turn)
            {
                if (nextPage == file.PageCount || failure is not null || isDone())
                    return false;

                rowsBefore = rowsTaken;
                for (int start = 0; start < buffer.Length && nextPage < file.PageCount; start += file.PageSize)
                    stored.AddRange(schema.RowsOn(file.Page(nextPage++, buffer.AsMemory(start))));

                // The rows that the file says it has are the one check on the file as a whole.
                rowsTaken += stored.Count;
                SasBytes.Require(nextPage == file.PageCount ? rowsTaken == schema.Rows : rowsTaken <= schema.Rows);
                progress?.Invoke((double)nextPage / file.PageCount);
                return true;
            }
        }
    }
}
