namespace StreamingParser.Cli.Loading;

/// <summary>A histogram, so that a long soak takes no more memory than a short one. A percentile reads at most 1% too high.</summary>
internal sealed class Latencies
{
    private const double Growth = 1.01;
    private const double LeastMilliseconds = 0.01;

    // Enough to reach a day.
    private readonly long[] buckets = new long[2400];

    public long Count { get; private set; }

    public double MaxMilliseconds { get; private set; }

    public void Add(double milliseconds)
    {
        buckets[(int)Math.Min(buckets.Length - 1, Math.Ceiling(Math.Log(Math.Max(1, milliseconds / LeastMilliseconds), Growth)))]++;
        (Count, MaxMilliseconds) = (Count + 1, Math.Max(MaxMilliseconds, milliseconds));
    }

    /// <summary>The milliseconds within which this percentage came, or null if nothing was measured.</summary>
    public double? Percentile(double percent)
    {
        long seen = 0;
        for (var i = 0; i < buckets.Length && Count > 0; i++)
        {
            if ((seen += buckets[i]) * 100.0 >= Count * percent)
            {
                return Math.Round(Math.Min(MaxMilliseconds, LeastMilliseconds * Math.Pow(Growth, i)), 2);
            }
        }

        return null;
    }
}
