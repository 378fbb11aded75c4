namespace StreamingParser.Training.Evaluation;

/// <summary>Counts towards figures in percent.</summary>
internal sealed class Tally
{
    private readonly OrderedDictionary<string, (int Both, int Gold, int Found)> _hits = [];
    private readonly OrderedDictionary<string, (int Yes, int All)> _rates = [];

    public List<long> Delays { get; } = [];

    /// <summary>Towards a precision, a recall and their F.</summary>
    public void Hit(string name, bool gold, bool found)
    {
        var counts = _hits.GetValueOrDefault(name);
        _hits[name] = (counts.Both + (gold && found ? 1 : 0), counts.Gold + (gold ? 1 : 0), counts.Found + (found ? 1 : 0));
    }

    public void Rate(string name, bool holds)
    {
        var (yes, all) = _rates.GetValueOrDefault(name);
        _rates[name] = (yes + (holds ? 1 : 0), all + 1);
    }

    public OrderedDictionary<string, double> Figures()
    {
        OrderedDictionary<string, double> figures = [];
        foreach (var (name, (both, gold, found)) in _hits.Where(pair => pair.Value.Gold > 0).OrderByDescending(pair => pair.Key, StringComparer.Ordinal))
        {
            figures[$"{name}_p"] = Percent(both, Math.Max(1, found));
            figures[$"{name}_r"] = Percent(both, gold);
            figures[$"{name}_f"] = Percent(2 * both, gold + found);
        }

        foreach (var (name, (yes, all)) in _rates)
        {
            figures[name] = Percent(yes, all);
        }

        if (Delays.Order().ToArray() is [_, ..] delays)
        {
            (figures["delay_mean"], figures["delay_p95"], figures["delay_max"]) = (Math.Round(delays.Average(), 2), delays[(int)(0.95 * delays.Length)], delays[^1]);
        }

        return figures;
    }

    private static double Percent(int part, int whole) => Math.Round(100.0 * part / whole, 2);
}
