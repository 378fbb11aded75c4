namespace StreamingParser.Cli.Loading;

internal enum Ending
{
    Closed,
    Cut,
    Refused,
    Failed,
}

/// <summary>The counts of a run, from all of its streams.</summary>
internal sealed class Tally
{
    private readonly Lock gate = new();
    private readonly Latencies latencies = new();
    private readonly int[] endings = new int[Enum.GetValues<Ending>().Length];
    private long measuredWords;
    private long sent;
    private long received;
    private long abandoned;
    private long lost;
    private long wrong;
    private int reconnections;
    private string? firstError;

    /// <summary>Counts a segment, with its latency if it was due during the measurement.</summary>
    public void AddSegment(int words, double? seconds)
    {
        lock (gate)
        {
            received += words;
            if (seconds is { } latency)
            {
                measuredWords += words;
                latencies.Add(latency * 1000);
            }
        }
    }

    public void AddStream(Ending ending, string? cause, long sentWords, WordCheck check)
    {
        lock (gate)
        {
            endings[(int)ending]++;

            // The words in flight when a stream is cut on purpose are owed to nobody.
            var owed = ending == Ending.Cut ? check.Next : sentWords;
            (sent, abandoned, lost, wrong) = (sent + sentWords, abandoned + sentWords - owed, lost + check.Missing(owed), wrong + check.Wrong);

            // A failure says more than a refusal.
            firstError = ending == Ending.Failed && endings[(int)ending] == 1 ? cause : firstError ?? cause;
        }
    }

    public void AddReconnection() => Interlocked.Increment(ref reconnections);

    public LoadReport Report(LoadPlan plan)
    {
        lock (gate)
        {
            return new(
                plan.Streams,
                plan.WordsPerSecond,
                plan.Duration,
                Math.Round(measuredWords / plan.Duration, 1),
                new(latencies.Count, latencies.Percentile(50), latencies.Percentile(90), latencies.Percentile(99), latencies.Percentile(99.9), latencies.Percentile(100)),
                new(sent, received, abandoned, lost, wrong),
                new(endings[(int)Ending.Closed], endings[(int)Ending.Cut], endings[(int)Ending.Refused], endings[(int)Ending.Failed], reconnections),
                firstError);
        }
    }
}
