namespace PdValidation.Testing;

/// <summary>Compresses a row by SAS's two methods, with their commands for runs of one byte.</summary>
internal static class SasPacking
{
    public static byte[] RunLength(byte[] row)
    {
        List<byte> packed = [];
        for (int start = 0; start < row.Length; )
        {
            int length = RunAt(row, start, most: 4000);
            if (length >= 18)
            {
                packed.AddRange([(byte)(0x40 + ((length - 18) / 256)), (byte)((length - 18) % 256), row[start]]);
            }
            else if (length >= 3)
            {
                packed.AddRange([(byte)(0xC0 + length - 3), row[start]]);
            }
            else
            {
                while (length < 16 && start + length < row.Length && RunAt(row, start + length, most: 3) < 3)
                    length++;
                packed.AddRange([(byte)(0x80 + length - 1), .. row.AsSpan(start, length)]);
            }

            start += length;
        }

        return [.. packed];
    }

    public static byte[] Ross(byte[] row)
    {
        List<byte[]> items = [];
        for (int start = 0; start < row.Length; )
        {
            int run = RunAt(row, start, most: 4000);
            items.Add(
                run >= 19 ? [(byte)(0x10 + ((run - 19) % 16)), (byte)((run - 19) / 16), row[start]]
                : run >= 3 ? [(byte)(run - 3), row[start]]
                : [row[start]]
            );
            start += run >= 3 ? run : 1;
        }

        static byte[] Group(byte[][] group)
        {
            int commands = group.Select((item, i) => item.Length > 1 ? 0x8000 >> i : 0).Sum();
            return [(byte)(commands / 256), (byte)(commands % 256), .. group.SelectMany(item => item)];
        }

        return [.. items.Chunk(16).SelectMany(Group)];
    }

    private static int RunAt(byte[] row, int start, int most)
    {
        int other = row.AsSpan(start).IndexOfAnyExcept(row[start]);
        return Math.Min(most, other < 0 ? row.Length - start : other);
    }
}
