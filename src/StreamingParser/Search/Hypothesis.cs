using StreamingParser.Transitions;

namespace StreamingParser.Search;

internal struct Hypothesis
{
    public ParserState State;

    /// <summary>The moves' summed scores. Log-probabilities are kept relative to the best, so that they never grow large.</summary>
    public float Score;

    /// <summary>What the scorer's judgements of single tokens add for this state's removals and boundaries.</summary>
    public float Evidence;

    /// <summary>What the beam ranks by.</summary>
    public float Merit;

    /// <summary>How many scored moves it has made.</summary>
    public int Moves;

    /// <summary>Its moves, latest first. Only a structured learner keeps them.</summary>
    public MovePath? Path;
}

internal sealed record MovePath(Move Move, MovePath? Earlier);
