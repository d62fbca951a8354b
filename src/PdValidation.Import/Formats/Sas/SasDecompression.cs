using static PdValidation.Import.Formats.Sas.SasBytes;

namespace PdValidation.Import.Formats.Sas;

internal enum SasCompression
{
    None,

    /// <summary>COMPRESS=CHAR or YES.</summary>
    RunLength,

    /// <summary>COMPRESS=BINARY: Ross Data Compression.</summary>
    Ross,
}

/// <summary>Unpacks one row, which must come out at exactly its length.</summary>
internal ref struct SasDecompression(ReadOnlySpan<byte> packed, Span<byte> row)
{
    private readonly Span<byte> row = row;
    private ReadOnlySpan<byte> unread = packed;
    private int written;

    public void Run(SasCompression compression)
    {
        Require(compression != SasCompression.None);
        while (!unread.IsEmpty)
        {
            if (compression == SasCompression.RunLength)
                RunLengthCommand();
            else
                RossGroup();
        }

        Require(written == row.Length);
    }

    /// <summary>The high half of a byte is the command, and the low half starts its length.</summary>
    private void RunLengthCommand()
    {
        var (command, low) = Math.DivRem(Next(), 16);
        int length = command is 0 or 1 or (>= 4 and <= 7) ? (256 * low) + Next() : low;
        switch (command)
        {
            case 0 or 1:
                Copy(64 + (4096 * command) + length);
                break;
            case 2:
                Copy(96 + length);
                break;
            case 4:
                Fill(18 + length, Next());
                break;
            case 5 or 6 or 7:
                Fill(17 + length, "@ \0"u8[command - 5]);
                break;
            case >= 8 and <= 11:
                Copy(1 + (16 * (command - 8)) + length);
                break;
            case 12:
                Fill(3 + length, Next());
                break;
            case >= 13:
                Fill(2 + length, "@ \0"u8[command - 13]);
                break;
            default:
                throw new InvalidDataException();
        }
    }

    /// <summary>Sixteen bits say which of the next items are commands, and which plain bytes.</summary>
    /// <remarks>Ed Ross, "A Simple Data-Compression Technique", The C Users Journal, October 1992.</remarks>
    private void RossGroup()
    {
        int commands = (Next() << 8) | Next();
        for (int bit = 0x8000; bit != 0 && !unread.IsEmpty; bit >>= 1)
        {
            if ((commands & bit) == 0)
                Room(1)[0] = (byte)Next();
            else
                RossCommand();
        }
    }

    private void RossCommand()
    {
        var (command, low) = Math.DivRem(Next(), 16);
        int number = command == 0 ? low : low + (16 * Next());
        if (command == 0)
            Fill(3 + number, Next());
        else if (command == 1)
            Fill(19 + number, Next());
        else
            Repeat(distance: 3 + number, length: command == 2 ? 16 + Next() : command);
    }

    private int Next() => Take(1)[0];

    private void Copy(int length) => Take(length).CopyTo(Room(length));

    private void Fill(int length, int value) => Room(length).Fill((byte)value);

    /// <summary>Byte by byte, since the copy may overlap what it copies.</summary>
    private void Repeat(int distance, int length)
    {
        int source = written - distance;
        Require(source >= 0);
        Span<byte> copy = Room(length);
        for (int i = 0; i < length; i++)
            copy[i] = row[source + i];
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        Require(length <= unread.Length);
        ReadOnlySpan<byte> taken = unread[..length];
        unread = unread[length..];
        return taken;
    }

    private Span<byte> Room(int length)
    {
        Require(length <= row.Length - written);
        written += length;
        return row.Slice(written - length, length);
    }
}
