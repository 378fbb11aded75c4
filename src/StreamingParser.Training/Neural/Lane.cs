using StreamingParser.Scoring.Neural;
using StreamingParser.Training.Examples;
using StreamingParser.Training.Oracle;

namespace StreamingParser.Training.Neural;

/// <summary>
/// A strand being read a window at a time. A window starts at a segment, where the parser needs nothing that came before, and the
/// LSTM goes on from where it stood there.
/// </summary>
internal sealed class Lane
{
    /// <summary>The lanes in a batch. Its rows run step by step, and within a step lane by lane.</summary>
    public const int PerBatch = 8;

    public const int Steps = 128;
    public const int BatchRows = PerBatch * Steps;

    private static readonly int[] Lookaheads = [2, 3, 3, 3, 3, 3, 4, NeuralScorer.MaxLookahead];

    private readonly int _length;
    private readonly Random _random;

    public Lane(Strand strand, Text.Lexicon lexicon, int memory, Random random)
    {
        (Strand, _length, _random) = (strand, strand.Count, random);
        (Output, Cell, Walk) = (new float[memory], new float[memory], new(strand, random));
        for (int i = 0; i <= Steps + NetworkShape.Depth; i++)
        {
            strand.AddEnd(lexicon, default);
        }
    }

    public Strand Strand { get; }

    public GoldWalk Walk { get; }

    /// <summary>The LSTM's output before the window.</summary>
    public float[] Output { get; }

    public float[] Cell { get; }

    public int Start { get; private set; }

    /// <summary>The tokens from here on are only context in this window.</summary>
    public int End { get; private set; }

    public int Lookahead { get; private set; }

    public double Progress => _length == 0 ? 1 : Math.Min(1, (double)End / _length);

    public void Advance()
    {
        Start = End;
        while (Strand.Gold[Start].Segment != Start)
        {
            Start++;
        }

        Start = Math.Min(Start, _length);
        Lookahead = _random.OneOf(Lookaheads);
        int last = Start + Steps - 1 - Lookahead;
        End = Strand.Gold[last].Segment > Start ? Strand.Gold[last].Segment : last;
        Walk.StartAt(Start);
    }

    /// <summary>The last token seen when this many have been read past a token: nothing is seen of the next turn.</summary>
    public int LastVisible(int token, int ahead)
    {
        int limit = Math.Min(token + ahead, Start + Steps - 1);
        while (token < limit && !Strand.Tokens[token].IsEnd)
        {
            token++;
        }

        return token;
    }
}
