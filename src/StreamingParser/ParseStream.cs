using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;

namespace StreamingParser;

/// <summary>Words in, segments out: synchronous, with no clock and no I/O. For one thread at a time.</summary>
[SuppressMessage("Naming", "CA1711", Justification = "A stream of words, as in gRPC.")]
public sealed class ParseStream
{
    /// <summary>Takes one final word and returns the segments that it settles.</summary>
    public IReadOnlyList<Segment> Add(Word word) => throw new NotImplementedException(ToString());

    /// <summary>Takes an update and returns the segments that it settles.</summary>
    /// <exception cref="ArgumentException">A word or a time is invalid. Nothing of the update was taken.</exception>
    public IReadOnlyList<Segment> Push(SpeechUpdate update) => throw new NotImplementedException(ToString());

    /// <summary>Ends the turn: every final word goes out. Partial words stay partial, and the stream stays open.</summary>
    public IReadOnlyList<Segment> Flush() => throw new NotImplementedException(ToString());

    /// <summary>Ends the input: partial words count as final, and every word goes out.</summary>
    public IReadOnlyList<Segment> Complete() => throw new NotImplementedException(ToString());

    /// <summary>The interim text of each speaker whose text has changed since the last call or their last segment.</summary>
    public IReadOnlyList<Interim> TakeInterims() => throw new NotImplementedException(ToString());

    /// <summary>Parses a channel's updates as they arrive, then completes the stream.</summary>
    /// <param name="updates">If it ends with an error or holds an invalid update, the words before go out first, then that is thrown.</param>
    /// <param name="clock">Times the waits for input, so that silence ends a segment. Without one only word times do.</param>
    /// <param name="cancellationToken">Stops at once, and emits nothing more.</param>
    public IAsyncEnumerable<ParseEvent> ParseAsync(ChannelReader<SpeechUpdate> updates, TimeProvider? clock = null, CancellationToken cancellationToken = default) => throw new NotImplementedException(ToString());

    /// <summary>The same, for a sequence.</summary>
    public IAsyncEnumerable<ParseEvent> ParseAsync(IAsyncEnumerable<SpeechUpdate> updates, TimeProvider? clock = null, CancellationToken cancellationToken = default) => throw new NotImplementedException(ToString());
}
