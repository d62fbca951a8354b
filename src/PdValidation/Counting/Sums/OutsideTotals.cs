using System.Runtime.InteropServices;
using System.Text;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>The running totals of a page's rows that have outside ratings, by source, grade and notch.</summary>
internal sealed class OutsideTotals
{
    private static readonly Comparer<byte[]> Descending = Comparer<byte[]>.Create((a, b) => b.SequenceCompareTo(a));

    private readonly Dictionary<(int Source, int Grade, int Notch), Sum> sums = [];

    /// <param name="pages">Those of one cohort.</param>
    /// <param name="sources">The columns.</param>
    /// <param name="grades">The order of the grades' codes.</param>
    /// <param name="counts">The cohort's grades, in that order.</param>
    public static OutsideCount[] Merged(
        IEnumerable<LedgerPage> pages,
        OutsideSources sources,
        LabelAxis grades,
        GradeCount[] counts
    )
    {
        bool isAgencyScale = AgencyScales.Order(grades.Labels) is not null && grades.Labels.Any(AgencyScales.IsTelling);

        OutsideCount Count(IGrouping<(int Source, int Grade, int Notch), Sum> same)
        {
            var (source, grade, notch) = same.Key;
            var (own, isByPd) = sources.Place(counts[grade], isAgencyScale);
            var ids = same.SelectMany(sum => sum.Ids).OrderDescending(Descending).Take(OutsideCount.MostListed);
            return new(sources.Names[source], counts[grade].Grade, own, notch, same.Sum(sum => sum.Obligors))
            {
                IsPlacedByPd = isByPd,
                Ids = [.. ids.Select(Encoding.UTF8.GetString)],
            };
        }

        return
        [
            .. pages
                .SelectMany(page => page.Outside?.sums ?? [])
                .GroupBy(sum => (sum.Key.Source, grades.Positions[sum.Key.Grade], sum.Key.Notch), sum => sum.Value)
                .OrderBy(same => same.Key)
                .Select(Count),
        ];
    }

    public void Add(in Observation row, ReadOnlySpan<byte> id, int source, int notch)
    {
        ref Sum? sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, (source, row.Grade, notch), out _);
        (sum ??= new()).Add(row, id);
    }

    /// <summary>It keeps the lowest ids, so that the order of the rows does not decide which are listed.</summary>
    private sealed class Sum
    {
        private readonly PriorityQueue<byte[], byte[]> highestFirst = new(Descending);

        public long Obligors { get; private set; }

        public IEnumerable<byte[]> Ids => highestFirst.UnorderedItems.Select(item => item.Element);

        public void Add(in Observation row, ReadOnlySpan<byte> id)
        {
            Obligors += row.Obligors;
            bool isFull = highestFirst.Count == OutsideCount.MostListed;
            if (id.IsEmpty || (isFull && id.SequenceCompareTo(highestFirst.Peek()) >= 0))
                return;
            if (isFull)
                highestFirst.Dequeue();
            byte[] kept = id.ToArray();
            highestFirst.Enqueue(kept, kept);
        }
    }
}
