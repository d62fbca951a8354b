using PdValidation.Testing;

namespace PdValidation.Generator;

/// <summary>
/// Writes as SAS does by default, uncompressed, with a wide column of blanks such as most extracts have.
/// </summary>
internal static class SasFile
{
    public static void Write(string path, IEnumerable<Loan> loans)
    {
        var writer = new SasWriter(
            new("period"),
            new("pd"),
            new("exposure"),
            new("default"),
            new("id", 16, "$"),
            new("segment", 8, "$"),
            new("grade", 8, "$"),
            new("remark", 256, "$")
        )
        {
            PageSize = 1 << 16,
        };
        static object[] CellsOf(Loan loan) =>
            [
                (double)loan.Period,
                loan.Pd,
                loan.Exposure,
                loan.Defaults ? 1.0 : 0.0,
                loan.Id,
                loan.Segment,
                loan.Grade,
                "",
            ];

        using var file = File.Create(path);
        writer.Write(file, loans.Select(CellsOf));
    }
}
