using V1 = StreamingParser.Grpc.V1;

namespace StreamingParser.Server.Feeds;

/// <summary>
/// A feed's recent segments and current interims. Viewers pull from it at their own pace and have no queues, so a slow one
/// costs the publisher nothing.
/// </summary>
internal sealed class Feed(int history, TimeProvider clock)
{
    // Bounds on what a feed remembers of publishers that have come and gone.
    private const int MaxStreamsRemembered = 64;
    private const int MaxInterims = 256;

    private readonly Lock _lock = new();
    private readonly Queue<(V1.Segment Segment, long At)> _segments = new();
    private readonly Dictionary<string, (V1.Interim Interim, long At, long Version)> _interims = [];
    private readonly OrderedDictionary<string, Dictionary<string, long>> _lastWords = [];
    private long _segmentCount;
    private long _interimVersion;
    private TaskCompletionSource? _changed;

    /// <summary>Tells this feed's cursors from those of one with the same name, earlier or on another server.</summary>
    public string Epoch { get; } = Guid.NewGuid().ToString("N")[..12];

    public long SegmentCount => Volatile.Read(ref _segmentCount);

    /// <summary>Adds a segment, less any words that an earlier call of the same stream has published.</summary>
    public void Publish(V1.Segment segment, string? streamId)
    {
        lock (_lock)
        {
            if ((string.IsNullOrEmpty(streamId) ? segment : Unseen(segment, streamId)) is { } unseen)
            {
                _segments.Enqueue((unseen, clock.GetTimestamp()));
                _segmentCount++;
                _interims.Remove(segment.Speaker);
            }
            else
            {
                Set(new() { Speaker = segment.Speaker });
            }

            if (_segments.Count > history)
            {
                _segments.Dequeue();
            }

            WakeViewers();
        }
    }

    public void Publish(V1.Interim interim)
    {
        lock (_lock)
        {
            Set(interim);
            WakeViewers();
        }
    }

    /// <summary>Collects what is new to a viewer, and moves its place on.</summary>
    /// <returns>A task that completes when there may be more.</returns>
    public Task Read(FeedPlace place, bool withInterims, List<V1.WatchResponse> into)
    {
        lock (_lock)
        {
            long oldest = _segmentCount - _segments.Count;
            long missed = Math.Max(0, oldest - place.Segment);
            place.Segment += missed;
            foreach (var (segment, at) in place.Segment < _segmentCount ? _segments.Skip((int)(place.Segment - oldest)) : [])
            {
                place.Segment++;
                into.Add(new() { Segment = segment, Cursor = place.Cursor, MissedSegments = missed, Age = AgeOf(at) });
                missed = 0;
            }

            foreach (var (interim, at, version) in _interims.Values)
            {
                if (withInterims && version > place.InterimVersion)
                {
                    into.Add(new() { Interim = interim, Cursor = place.Cursor, Age = AgeOf(at) });
                }
            }

            place.InterimVersion = _interimVersion;
            return (_changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }
    }

    private double AgeOf(long timestamp) => Math.Round(clock.GetElapsedTime(timestamp).TotalSeconds, 3);

    private void Set(V1.Interim interim)
    {
        _interims[interim.Speaker] = (interim, clock.GetTimestamp(), ++_interimVersion);
        if (_interims.Count > MaxInterims)
        {
            _interims.Remove(_interims.MinBy(entry => entry.Value.Version).Key);
        }
    }

    private void WakeViewers()
    {
        _changed?.SetResult();
        _changed = null;
    }

    // A speaker's words come in order, so one index for each says what has been published.
    private V1.Segment? Unseen(V1.Segment segment, string streamId)
    {
        _lastWords.Remove(streamId, out var bySpeaker);
        _lastWords.Add(streamId, bySpeaker ??= []);
        if (_lastWords.Count > MaxStreamsRemembered)
        {
            _lastWords.RemoveAt(0);
        }

        long last = bySpeaker.GetValueOrDefault(segment.Speaker, -1);
        bySpeaker[segment.Speaker] = Math.Max(last, segment.Words[^1].Index);
        return SegmentTail.After(segment, last);
    }
}
