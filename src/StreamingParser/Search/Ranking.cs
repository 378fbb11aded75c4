namespace StreamingParser.Search;

/// <summary>The best few hypotheses, best first, with those of equal signature merged.</summary>
internal sealed class Ranking(int width)
{
    private readonly Hypothesis[] _items = new Hypothesis[width];
    private readonly uint[] _signatures = new uint[width];

    public int Count { get; private set; }

    public Span<Hypothesis> Items => _items.AsSpan(0, Count);

    /// <summary>The merit that a newcomer must beat.</summary>
    public float Floor => Count < _items.Length ? float.NegativeInfinity : _items[^1].Merit;

    public void Clear()
    {
        Items.Clear();
        Count = 0;
    }

    /// <param name="hypothesis">The newcomer.</param>
    /// <param name="sum">Whether merits are log-probabilities, so that two ways to one analysis add up.</param>
    public void Add(Hypothesis hypothesis, bool sum)
    {
        uint signature = hypothesis.State.Signature;
        int place = _signatures.AsSpan(0, Count).IndexOf(signature);
        if (place >= 0)
        {
            float gap = Math.Abs(hypothesis.Merit - _items[place].Merit);
            if (_items[place].Merit >= hypothesis.Merit)
            {
                hypothesis = _items[place];
            }

            float gain = sum ? MathF.Log(1 + MathF.Exp(-gap)) : 0;
            hypothesis.Score += gain;
            hypothesis.Merit += gain;
        }
        else if (Count < _items.Length)
        {
            place = Count++;
        }
        else if (hypothesis.Merit > Floor)
        {
            place = Count - 1;
        }
        else
        {
            return;
        }

        for (; place > 0 && _items[place - 1].Merit < hypothesis.Merit; place--)
        {
            (_items[place], _signatures[place]) = (_items[place - 1], _signatures[place - 1]);
        }

        (_items[place], _signatures[place]) = (hypothesis, signature);
    }
}
