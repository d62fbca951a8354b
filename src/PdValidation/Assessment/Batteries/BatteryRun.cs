namespace PdValidation.Assessment.Batteries;

/// <summary>
/// Runs methods on every sample of a portfolio, on all cores, and keeps the results in a fixed order.
/// </summary>
internal static class BatteryRun
{
    public static Result[] Run(
        IReadOnlyList<SubPortfolio> books,
        IReadOnlyList<BatteryEntry> entries,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        Job[] jobs = [.. books.SelectMany(JobsOf)];

        // The jobs across periods are the longest, so they must not start last.
        Job[] longestFirst = [.. jobs.OrderBy(job => job.Sample is not null)];
        int done = 0;
        Workers.Each(
            jobs.Length,
            i =>
            {
                foreach (var entry in entries)
                {
                    cancellation.ThrowIfCancellationRequested();
                    longestFirst[i].Run(entry);
                }

                progress?.Report((double)Interlocked.Increment(ref done) / jobs.Length);
            },
            cancellation
        );
        return [.. jobs.SelectMany(job => job.Results)];
    }

    /// <summary>Only what a conclusion rests on: the latest period, and the book across periods.</summary>
    public static Result[] RunCurrent(SubPortfolio book, IReadOnlyList<BatteryEntry> entries)
    {
        Job[] jobs = [new(book, book.Latest), new(book, null)];
        foreach (var job in jobs)
        {
            foreach (var entry in entries)
                job.Run(entry);
        }

        return [.. jobs.SelectMany(job => job.Results)];
    }

    private static IEnumerable<Job> JobsOf(SubPortfolio book)
    {
        foreach (var sample in book.Samples)
            yield return new(book, sample);
        if (book.Populated.Count > 0)
            yield return new(book, null);
    }

    /// <summary>One cohort of a book or, with no sample, the book across periods.</summary>
    private sealed record Job(SubPortfolio Book, CohortSample? Sample)
    {
        public List<Result> Results { get; } = [];

        /// <summary>Where the PDs were changed, a test across periods runs once more, at today's.</summary>
        public void Run(BatteryEntry entry)
        {
            Record(entry);
            if (Sample is null && entry.Method.InForce is not null && Book.InForce != Book)
                (this with { Book = Book.InForce }).Record(entry);
        }

        private void Record(BatteryEntry entry)
        {
            string? caveat = Sample is null && entry.UsesWindowsApart ? SeriesNote() : null;
            foreach (var row in RowsOrFailure(entry))
            {
                Results.Add(
                    new(Book.Named(entry.Method), row.Figures.Noting(caveat))
                    {
                        Segment = Book.Segment,
                        Period = row.Period ?? Sample?.Cohort.Period.Label,
                        Grade = row.Grade,
                        Other = row.Other,
                        Light = row.Light,
                    }
                );
            }
        }

        private string? SeriesNote()
        {
            if (!Book.PeriodsOverlap)
                return null;
            var cohorts = Book.History.Cohorts;
            string span = $"{cohorts[0].Period.Label} to {cohorts[^1].Period.Label}";
            return $"It uses the {Phrase.Spelt(cohorts.Count)} periods from {span} whose default windows do "
                + $"not overlap.";
        }

        private ResultRow[] RowsOrFailure(BatteryEntry entry)
        {
            try
            {
                return [.. Rows(entry) ?? []];
            }
            catch (NoConvergenceException failure)
            {
                return [ResultRow.Undefined(failure.Message, entry.Method.HasLight ? Light.Grey : null)];
            }
        }

        private IEnumerable<ResultRow>? Rows(BatteryEntry entry)
        {
            if (Sample is null)
            {
                int periods = (Book.AsForecast ?? Book).History.Cohorts.Count;
                return entry.OnBook?.Invoke(Book) ?? (periods > 1 ? entry.AcrossPeriods?.Invoke(Book.History) : null);
            }
            bool runs = entry.RunsOnEmpty || Sample.Cohort.Total.Obligors > 0;
            return runs ? entry.InPeriod?.Invoke(Sample) : null;
        }
    }
}
