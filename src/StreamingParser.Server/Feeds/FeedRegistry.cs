using StreamingParser.Grpc.Wire;
using StreamingParser.Server.Hosting;

namespace StreamingParser.Server.Feeds;

/// <summary>The feeds by name. One lives while it has a publisher or a viewer, and for a time afterwards.</summary>
internal sealed class FeedRegistry : IDisposable
{
    private static readonly TimeSpan SweepEvery = TimeSpan.FromSeconds(10);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Entry> _feeds = [];
    private readonly ServerLimits _limits;
    private readonly TimeProvider _clock;
    private readonly ITimer _sweeper;

    public FeedRegistry(ServerLimits limits, TimeProvider clock)
    {
        (_limits, _clock) = (limits, clock);
        _sweeper = clock.CreateTimer(_ => Sweep(), null, SweepEvery, SweepEvery);
    }

    /// <exception cref="ArgumentException">The name is not allowed.</exception>
    /// <exception cref="Refusal">There is no room for another feed.</exception>
    public Lease Open(string name)
    {
        FeedName.Check(name);
        lock (_lock)
        {
            if (!_feeds.TryGetValue(name, out var entry))
            {
                MakeRoom();
                _feeds[name] = entry = new(new(_limits.FeedHistory, _clock));
            }

            entry.Users++;
            return new(entry.Feed, () => Release(entry));
        }
    }

    public void Dispose() => _sweeper.Dispose();

    private void Release(Entry entry)
    {
        lock (_lock)
        {
            entry.Users--;
            entry.LeftAt = _clock.GetTimestamp();
        }
    }

    // Empty feeds go first, so that viewers who mistype names cannot push out another's segments.
    private void MakeRoom()
    {
        if (_feeds.Count >= _limits.MaxFeeds)
        {
            _feeds.Remove(_feeds.Where(feed => feed.Value.Users == 0).OrderBy(feed => (feed.Value.Feed.SegmentCount > 0, feed.Value.LeftAt)).FirstOrDefault().Key
                ?? throw Refusal.OverLimit("The server has no room for more feeds", nameof(_limits.MaxFeeds), _limits.MaxFeeds));
        }
    }

    private void Sweep()
    {
        lock (_lock)
        {
            foreach (var (name, entry) in _feeds)
            {
                if (entry.Users == 0 && _clock.GetElapsedTime(entry.LeftAt) >= _limits.FeedRetention)
                {
                    _feeds.Remove(name);
                }
            }
        }
    }

    /// <summary>Keeps a feed alive until disposed.</summary>
    public sealed class Lease(Feed feed, Action release) : IDisposable
    {
        public Feed Feed => feed;

        public void Dispose() => release();
    }

    private sealed class Entry(Feed feed)
    {
        public Feed Feed => feed;

        public int Users { get; set; }

        public long LeftAt { get; set; }
    }
}
