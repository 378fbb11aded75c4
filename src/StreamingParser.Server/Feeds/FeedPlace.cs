using System.Globalization;

namespace StreamingParser.Server.Feeds;

/// <summary>How far one viewer has read a feed.</summary>
internal sealed class FeedPlace
{
    private readonly string _prefix;

    /// <summary>Starts at a cursor that the feed gave out, or else some segments before its end.</summary>
    public FeedPlace(Feed feed, string cursor, int recentSegments)
    {
        _prefix = feed.Epoch + "-";
        long count = feed.SegmentCount;
        Segment = cursor.StartsWith(_prefix, StringComparison.Ordinal)
            && long.TryParse(cursor.AsSpan(_prefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out long next) && next <= count
            ? next
            : Math.Max(0, count - recentSegments);
    }

    /// <summary>The number in the feed of the next segment to read.</summary>
    public long Segment { get; set; }

    public long InterimVersion { get; set; }

    public string Cursor => string.Create(CultureInfo.InvariantCulture, $"{_prefix}{Segment}");
}
