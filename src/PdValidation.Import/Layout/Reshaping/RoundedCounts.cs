using PdValidation.Import.Cells;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>Turns shares of known totals into counts, and keeps the account of what rounding leaves in doubt.</summary>
/// <param name="table">For the places in messages.</param>
/// <param name="shares">
/// All of them as fractions. The finest shows how many digits were kept, closing zeros or not.
/// </param>
internal sealed class RoundedCounts(SourceTable table, IEnumerable<Figure> shares)
{
    // Absorbs the error of binary fractions, also in single precision.
    private const double Slack = 1e-3;

    private readonly double step = shares.Select(share => share.Step).DefaultIfEmpty(1).Min();
    private readonly List<Estimate> estimates = [];

    /// <summary>Whether some whole count of the total gives the share, to the digits that it shows.</summary>
    public static bool Fits(Figure share, long total) => Gives(Math.Round(share.Value * total), total, share);

    /// <summary>Whether this count does.</summary>
    public static bool Gives(double count, long total, Figure share) =>
        Math.Abs(count - (share.Value * total)) <= (share.Step * total / 2) + Slack;

    public long CountOf(Figure share, long total, long line)
    {
        double exact = share.Value * total;
        double reach = (step * total / 2) + Slack;
        long nearest = (long)Math.Round(exact, MidpointRounding.AwayFromZero);
        long least = Math.Max(0, (long)Math.Ceiling(exact - reach));
        long most = Math.Min(total, (long)Math.Floor(exact + reach));
        estimates.Add(new(line, total, nearest, least, most, Fits(share, total)));
        return nearest;
    }

    /// <param name="remedy">How to give exact counts.</param>
    public Caution? Caution(string remedy)
    {
        if (estimates.Find(estimate => !estimate.Fits) is { } misfit)
        {
            string misses =
                Invariant($"no whole number of the {misfit.Total:N0} obligors gives this rate, so the nearest, ")
                + Invariant($"{misfit.Count:N0}, was taken. It may be weighted, an average, or in another unit.");
            return new($"{table.PlaceOf(misfit.Line)}{misses} {remedy}") { IsDoubt = true };
        }

        Estimate[] open = [.. estimates.Where(estimate => estimate.Most > estimate.Least)];
        if (open.MaxBy(estimate => estimate.SpreadInErrors) is not { } worst)
            return null;
        string others = open.Length > 1 ? Invariant($" In all, {open.Length:N0} counts are in such doubt.") : "";
        string text =
            Invariant($"the rate is rounded, and fits any count from {worst.Least:N0} to {worst.Most:N0} ")
            + Invariant($"of the {worst.Total:N0} obligors; {worst.Count:N0} was taken.{others} {remedy}");

        // A spread well within the count's own standard error is lost in the noise that the tests allow for.
        return new(table.PlaceOf(worst.Line) + text) { IsDoubt = worst.SpreadInErrors >= 1 };
    }

    private sealed record Estimate(long Line, long Total, long Count, long Least, long Most, bool Fits)
    {
        public double SpreadInErrors => (Most - Least) / Math.Sqrt(Math.Max(1, Count));
    }
}
