using Google.Protobuf;
using Grpc.Core;
using StreamingParser.Grpc.Wire;
using StreamingParser.Server.Hosting;
using V1 = StreamingParser.Grpc.V1;

namespace StreamingParser.Server.Parsing;

/// <summary>Reads one call's requests, and holds them to the server's limits. The library checks the words themselves.</summary>
internal sealed class RequestReader(IAsyncStreamReader<V1.ParseRequest> requests, ServerLimits limits, IdleWatch idle, CancellationToken shutdown)
{
    private readonly HashSet<string> _speakers = [];
    private V1.ParseRequest? _first;
    private bool _hasEnded;

    /// <summary>Waits for the first request, and returns its config or an empty one.</summary>
    public async Task<V1.StreamConfig> ReadConfigAsync()
    {
        _first = await ReadAsync();
        var config = _first?.Config ?? new();
        _first?.Config = null;
        if (config.BeamWidth > limits.MaxBeamWidth)
        {
            throw Refusal.OverLimit($"The beam width is {config.BeamWidth}", nameof(limits.MaxBeamWidth), limits.MaxBeamWidth, StatusCode.InvalidArgument);
        }

        return config.ProtectedWords.Count <= limits.MaxProtectedWords
            ? config
            : throw Refusal.OverLimit($"There are {config.ProtectedWords.Count} protected words", nameof(limits.MaxProtectedWords), limits.MaxProtectedWords, StatusCode.InvalidArgument);
    }

    /// <summary>The next request, or null after the half-close.</summary>
    /// <exception cref="Refusal">The message is unreadable, the call was idle, or the server is shutting down.</exception>
    public async ValueTask<V1.ParseRequest?> ReadAsync()
    {
        if (_first is { } first)
        {
            _first = null;
            return first;
        }

        try
        {
            _hasEnded = _hasEnded || !await requests.MoveNext(idle.Stopped);
            idle.Touch();
            return _hasEnded ? null : requests.Current;
        }
        catch (Exception error)
        {
            throw Explain(error);
        }
    }

    /// <summary>The update in a request, or null for a keep-alive.</summary>
    /// <exception cref="Refusal">The request is out of place or over a limit.</exception>
    public SpeechUpdate? Accept(V1.ParseRequest request)
    {
        if (request.Config is not null)
        {
            throw new Refusal(StatusCode.InvalidArgument, "A config may come only in the first request.");
        }

        if (request.FinalWords?.Words_.Count is int count && count > limits.MaxWordsPerMessage)
        {
            throw Refusal.OverLimit($"A message has {count} words", nameof(limits.MaxWordsPerMessage), limits.MaxWordsPerMessage);
        }

        if (request.PartialWords?.Words_.Count is int partial && partial > limits.MaxPartialWords)
        {
            throw Refusal.OverLimit($"{partial} words are not yet final", nameof(limits.MaxPartialWords), limits.MaxPartialWords);
        }

        var update = request.ToUpdate();
        for (int i = 0; i < update.Words?.Count; i++)
        {
            AcceptSpeaker(update.Words[i].Speaker);
        }

        return update is { Words: null, SilentUntil: null, EndsTurn: false } ? null : update;
    }

    // Names the cause of a failed or cancelled read.
    private Exception Explain(Exception error) => error switch
    {
        OperationCanceledException when idle.HasExpired => new Refusal(
            StatusCode.DeadlineExceeded, $"The stream was idle; the limit {nameof(limits.IdleTimeout)} is {limits.IdleTimeout}. An empty request keeps it open."),
        OperationCanceledException when shutdown.IsCancellationRequested => Refusal.ShuttingDown(),
        RpcException { StatusCode: StatusCode.ResourceExhausted } => Refusal.OverLimit("A message has too many bytes", nameof(limits.MaxMessageBytes), limits.MaxMessageBytes),
        RpcException rpc => new Refusal(rpc.StatusCode, rpc.Status.Detail),
        InvalidProtocolBufferException => new Refusal(StatusCode.InvalidArgument, "A message is not a ParseRequest, or its text is not UTF-8."),
        InvalidOperationException when idle.IsStopped => new OperationCanceledException(),
        _ => error,
    };

    private void AcceptSpeaker(string speaker)
    {
        if (speaker.Length > Word.MaxLength)
        {
            throw new Refusal(StatusCode.InvalidArgument, $"A speaker's name has {speaker.Length} characters; the limit on its length is {Word.MaxLength}.");
        }

        if (_speakers.Add(speaker) && _speakers.Count > limits.MaxSpeakers)
        {
            throw Refusal.OverLimit("The stream has too many speakers", nameof(limits.MaxSpeakers), limits.MaxSpeakers);
        }
    }
}
