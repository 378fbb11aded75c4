using StreamingParser.Grpc;

namespace StreamingParser.Cli.Loading;

/// <summary>What <c>load</c> is to do. Times are in seconds from the start of the run.</summary>
internal sealed record LoadPlan
{
    public required int Streams { get; init; }

    public required double WordsPerSecond { get; init; }

    /// <summary>The streams open evenly over this time, and latency is not yet measured.</summary>
    public required double WarmUp { get; init; }

    public required double Duration { get; init; }

    /// <summary>How long a stream lasts on average before another takes its place; 0 for the whole run.</summary>
    public required double Lifetime { get; init; }

    /// <summary>The share of streams that are cut rather than closed.</summary>
    public required double CutShare { get; init; }

    public required bool SendsPartials { get; init; }

    public required bool UsesFeeds { get; init; }

    public required StreamOptions Options { get; init; }

    /// <summary>The words to say, round and round.</summary>
    public required IReadOnlyList<string> Script { get; init; }

    public double End => WarmUp + Duration;
}
