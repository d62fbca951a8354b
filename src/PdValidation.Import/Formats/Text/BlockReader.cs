namespace PdValidation.Import.Formats.Text;

/// <summary>Some whole rows of a text file. Each thread reuses its own.</summary>
internal sealed class Block
{
    public byte[] Text = [];
    public int Length;
    public long FirstLine = 1;
    public int Lines;

    /// <summary>Makes room for this many bytes, a closing line end and the splitter's padding.</summary>
    public void Reserve(int bytes)
    {
        if (Text.Length < bytes + 1 + RowSplitter.Padding)
            Array.Resize(ref Text, bytes + 1024 + RowSplitter.Padding);
    }

    public void CloseLastLine()
    {
        if (Length > 0 && Text[Length - 1] != '\n')
            Text[Length++] = (byte)'\n';
    }
}

/// <summary>
/// Cuts a stream into blocks that end between rows, never inside quotes, so that threads can split them independently.
/// One thread at a time may call it.
/// </summary>
internal sealed class BlockReader(Stream text, byte delimiter, int blockSize)
{
    public const int LongestRow = 1 << 20;

    private byte[] rest = [];
    private int restLength;
    private bool ended;

    /// <summary>The line on which the next block starts.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Why <see cref="Next"/> stopped before the end of the stream, at <see cref="Line"/>.</summary>
    public string? Problem { get; private set; }

    public bool Next(Block block)
    {
        if (ended)
            return false;

        block.Reserve(restLength + blockSize);
        rest.AsSpan(0, restLength).CopyTo(block.Text);
        int filled = restLength;
        for (block.Length = 0; block.Length == 0 && !ended; )
        {
            if (filled > LongestRow)
            {
                (ended, Problem) = (
                    true,
                    "the row is longer than the limit of 1 MB. "
                        + "Look for a quote that is never closed, or export fewer columns."
                );
                return false;
            }

            block.Reserve(filled + blockSize);
            int read = text.ReadAtLeast(block.Text.AsSpan(filled, blockSize), blockSize, throwOnEndOfStream: false);
            filled += read;
            ended = read < blockSize;
            block.Length = ended ? filled : RowSplitter.WholeRows(block.Text.AsSpan(0, filled), delimiter);
        }

        restLength = filled - block.Length;
        if (rest.Length < restLength)
            rest = new byte[2 * restLength];
        block.Text.AsSpan(block.Length, restLength).CopyTo(rest);
        if (ended)
            block.CloseLastLine();

        block.FirstLine = Line;
        block.Lines = RowSplitter.CountLines(block.Text.AsSpan(0, block.Length));
        Line += block.Lines;
        return block.Length > 0;
    }
}
