using System.Diagnostics.Metrics;
using System.Text.Json;
using Grpc.Core;

namespace StreamingParser.Server.Hosting;

/// <summary>The service's instruments. No tag takes a value from a caller, so the number of series is fixed.</summary>
internal sealed class ServerMetrics
{
    private const string Prefix = "streamingparser.";

    private static readonly KeyValuePair<string, object?>[] ReasonTags = [.. Enum.GetValues<EmitReason>().Select(reason => Tag("reason", reason))];

    private readonly Counter<long> _streams;
    private readonly Counter<long> _segments;
    private readonly Counter<long> _forced;
    private readonly Histogram<long> _delay;

    public ServerMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(StreamingParserOptions.MeterName);
        OpenStreams = meter.CreateUpDownCounter<long>(Prefix + "open_streams", "{stream}", "Parse calls open now.");
        OpenViewers = meter.CreateUpDownCounter<long>(Prefix + "open_viewers", "{viewer}", "Viewers of feeds connected now.");
        Words = meter.CreateCounter<long>(Prefix + "words", "{word}", "Final words received.");
        _streams = meter.CreateCounter<long>(Prefix + "streams", "{stream}", "Parse calls ended or refused, by status.");
        _segments = meter.CreateCounter<long>(Prefix + "segments", "{segment}", "Segments emitted, by reason.");
        _forced = meter.CreateCounter<long>(Prefix + "forced_commits", "{segment}", "Segments emitted at the deadline or the length limit.");
        _delay = meter.CreateHistogram<long>(
            Prefix + "segment_delay", "{word}", "Words received after a segment's last, before it was emitted.", advice: new() { HistogramBucketBoundaries = [0, 1, 2, 3, 4, 6, 8, 16, 32] });

        // A series exists from its first measurement, and an autoscaler needs to see the zero.
        OpenStreams.Add(0);
        OpenViewers.Add(0);
    }

    public UpDownCounter<long> OpenStreams { get; }

    public UpDownCounter<long> OpenViewers { get; }

    public Counter<long> Words { get; }

    public void CountStream(StatusCode status) => _streams.Add(1, Tag("status", status));

    public void CountSegment(Segment segment)
    {
        _segments.Add(1, ReasonTags[(int)segment.Reason]);
        _forced.Add(segment.Reason is EmitReason.Deadline or EmitReason.Length ? 1 : 0);
        _delay.Record(segment.DecidedAfter - 1 - segment.Words[^1].Index);
    }

    private static KeyValuePair<string, object?> Tag(string name, Enum value) => new(name, JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()));
}
