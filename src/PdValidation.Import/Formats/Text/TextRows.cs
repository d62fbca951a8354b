using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Text;

/// <summary>
/// The rows of a delimited text file. Threads take turns to read and hash a block, and then split and parse it side by
/// side.
/// </summary>
internal sealed class TextRows(
    SourceFile file,
    TextSource source,
    char delimiter,
    long lastHeaderLine,
    IReadOnlyList<Row> top
) : RowSource
{
    private const int LargestBlock = 1 << 18;

    // Reading and hashing are serial, so more threads than this only wait.
    private const int MostWorkers = 8;

    private string? sha256;

    public override IReadOnlyList<Row> Sample { get; } =
    [.. top.Where(row => row.Line > lastHeaderLine && !row.IsBlank).Take(SampleRows)];

    /// <summary>Whether the rows that were split first reach to the end of the file.</summary>
    public bool IsTopWhole { get; init; }

    public override bool IsShort => IsTopWhole && base.IsShort;

    public override string Sha256 => sha256 ??= file.ComputeSha256();

    /// <summary>Tests set these to put block ends and threads everywhere in a small file.</summary>
    internal (int BlockSize, int Workers) Tuning { get; set; } =
        (
            file.Length > LargestBlock || source.IsPacked ? LargestBlock : (int)file.Length + 1,
            file.Length < 4 * LargestBlock ? 1 : Math.Min(MostWorkers, Environment.ProcessorCount)
        );

    public override void Scan(Func<IRowSink> newSink, Action<double>? progress, CancellationToken cancellation)
    {
        using var hash = sha256 is null ? IncrementalHash.CreateHash(HashAlgorithmName.SHA256) : null;
        using Stream text = source.Open(hash, progress);
        var reader = new BlockReader(text, (byte)delimiter, Tuning.BlockSize);
        (long Line, InvalidInputException Exception)? first = null;

        Workers.Run(Tuning.Workers, () =>
        {
            var (sink, block) = (newSink(), new Block());
            var (batch, splitter) = (new TextBatch(sink), new RowSplitter((byte)delimiter));
            var even = new EvenBlock((byte)delimiter);
            try
            {
                while (TakeBlock(block))
                {
                    if (block.FirstLine <= lastHeaderLine || !even.TrySplit(block, sink))
                        Split(block, splitter, batch);
                }
            }
            catch (InvalidInputException exception)
            {
                // Blocks are handed out in order and each is finished, so the earliest failure is always among those
                // seen.
                lock (reader)
                    first = first?.Line < block.FirstLine ? first : (block.FirstLine, exception);
            }
        });

        if (first is { Exception: var failure })
            throw failure;
        if (reader.Problem is not null)
            throw new InvalidInputException(PlaceOf(reader.Line) + reader.Problem);
        sha256 ??= Convert.ToHexStringLower(hash!.GetHashAndReset());

        bool TakeBlock(Block block)
        {
            cancellation.ThrowIfCancellationRequested();
            lock (reader)
            {
                try
                {
                    return first is null && reader.Next(block);
                }
                catch (Exception exception) when (source.Explain(exception) is { } explained)
                {
                    first = (reader.Line, explained);
                    return false;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(Block block, RowSplitter splitter, TextBatch batch)
    {
        var (row, last) = (splitter.Row, lastHeaderLine);
        splitter.Start(block);
        while (splitter.Next())
        {
            if (row.Line > last)
                batch.Add(row);
        }

        batch.Flush();

        if (splitter.Problem is not null)
            throw new InvalidInputException(PlaceOf(row.Line) + splitter.Problem);
    }

    private string PlaceOf(long line) => Invariant($"{file.Name}, line {line}: ");
}
