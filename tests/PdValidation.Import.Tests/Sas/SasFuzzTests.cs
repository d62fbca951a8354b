namespace PdValidation.Import.Tests.Sas;

/// <summary>
/// A damaged file is refused, or gives all its rows. The format has no checksum, so a damaged value is just read.
/// </summary>
public class SasFuzzTests
{
    private const int Rows = 150;

    /// <summary>Far above what a sound file takes, and far below a size that was read from damaged bytes.</summary>
    private const long MostBytesAllocated = 32 << 20;

    /// <summary>PDVAL_TEST_MUTATIONS asks for a longer search.</summary>
    private static readonly int Mutations = int.TryParse(
        Environment.GetEnvironmentVariable("PDVAL_TEST_MUTATIONS"),
        out int asked
    )
        ? asked
        : 300;

    [Theory]
    [MemberData(nameof(SasTests.Kinds), MemberType = typeof(SasTests))]
    public void Mutated_IsRefusedOrWhole(int word, bool isBigEndian, string compression) =>
        AssertRefusedOrWhole(Sound(word, isBigEndian, compression));

    [Theory]
    [MemberData(nameof(SasTests.Kinds), MemberType = typeof(SasTests))]
    public void CutOrShuffled_IsRefused(int word, bool isBigEndian, string compression)
    {
        byte[] file = Sound(word, isBigEndian, compression);
        const int Second = 1024 + 2048;
        var cut = Enumerable.Range(0, file.Length / 97).Select(step => file[..(file.Length - 1 - (97 * step))]);
        byte[] blanked = [.. file[..Second], .. new byte[2048], .. file[(Second + 2048)..]];
        byte[] repeated = [.. file[..(Second + 2048)], .. file[Second..(Second + 2048)], .. file[(Second + 4096)..]];

        Assert.All(cut.Append(blanked).Append(repeated), bytes =>
            Assert.Contains("damaged", Assert.Throws<InvalidInputException>(() => SasCells.Of(bytes)).Message)
        );
    }

    internal static void AssertRefusedOrWhole(byte[] sound)
    {
        string[][] whole = SasCells.Of(sound);
        int[] filled = [.. Enumerable.Range(32, sound.Length - 32).Where(place => sound[place] != 0)];
        int refused = 0;
        for (int seed = 0; seed < Mutations; seed++)
        {
            byte[] damaged = Mutated(sound, filled, new(seed));
            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                string[][] cells = SasCells.Of(damaged);
                Assert.Equal((seed, whole.Length, whole[0].Length), (seed, cells.Length, cells[0].Length));
            }
            catch (InvalidInputException)
            {
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytesAllocated);
        }

        Assert.InRange(refused, 1, Mutations - 1);
    }

    private static byte[] Sound(int word, bool isBigEndian, string compression)
    {
        var writer = SasTests.Loans with
        {
            Word = word,
            IsBigEndian = isBigEndian,
            Compression = compression,
            PageSize = 2048,
            IsDeleted = row => row % 40 == 1,
            IsRenamed = isBigEndian,
        };
        return writer.Bytes(SasTests.LoanRows(Rows));
    }

    /// <summary>Most of a small file is zeros that mean nothing, so the damage goes near the other bytes.</summary>
    private static byte[] Mutated(byte[] sound, int[] filled, Random random)
    {
        byte[] bytes = [.. sound];
        byte[] extremes = [0, 1, 0x7F, 0x80, 0xFF];
        for (int changes = random.Next(1, 6); changes > 0; changes--)
        {
            int place = Math.Min(bytes.Length - 1, filled[random.Next(filled.Length)] + random.Next(-3, 4));
            Span<byte> stretch = bytes.AsSpan(place, Math.Min(bytes.Length - place, 1 << random.Next(4)));
            int kind = random.Next(3);
            if (kind == 0)
                stretch[0] ^= (byte)(1 << random.Next(8));
            else if (kind == 1)
                stretch.Fill(extremes[random.Next(extremes.Length)]);
            else
                random.NextBytes(stretch);
        }

        return bytes;
    }
}
