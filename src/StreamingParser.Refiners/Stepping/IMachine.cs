namespace StreamingParser.Refiners.Stepping;

/// <summary>A transition system over one whole segment. Moves are numbered from 0, and a set of them is a bit mask.</summary>
internal interface IMachine<TState>
{
    /// <summary>The most features of a state: as many as a feature table can add up.</summary>
    const int MaxFeatures = 256;

    TState Start { get; }

    /// <summary>The valid moves. Only a finished state has none.</summary>
    ulong Moves(in TState state);

    TState Apply(in TState state, int move);

    void Describe(in TState state, ref FeatureList features);
}

/// <summary>The features of one decision. Any beyond its space are left out.</summary>
internal ref struct FeatureList(Span<uint> space)
{
    private readonly Span<uint> _space = space;
    private int _count;

    public readonly ReadOnlySpan<uint> All => _space[.._count];

    public void Add(params scoped ReadOnlySpan<uint> features)
    {
        features = features[..Math.Min(features.Length, _space.Length - _count)];
        features.CopyTo(_space[_count..]);
        _count += features.Length;
    }

    public static uint Flag(bool holds) => holds ? 1u : 0;
}
