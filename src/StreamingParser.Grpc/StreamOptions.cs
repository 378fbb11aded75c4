namespace StreamingParser.Grpc;

/// <summary>The settings of one stream on a server.</summary>
public sealed record StreamOptions
{
    /// <summary>How the words are parsed.</summary>
    public ParseOptions Parsing { get; init; } = new();

    /// <summary>The name of one of the server's models, or <see langword="null"/> for its default.</summary>
    public string? Model { get; init; }

    /// <summary>The names of the server's second passes that reread each segment, in order, such as <c>refine</c>.</summary>
    public IReadOnlyList<string> SecondPasses { get; init; } = [];

    /// <summary>A feed to publish the output to: up to 100 ASCII letters, digits, hyphens and underscores.</summary>
    public string? Feed { get; init; }
}
