using StreamingParser.Refiners.Grammar;

namespace StreamingParser.Training.Grammar;

/// <summary>Puts errors of the five kinds into clean sentences. The same random numbers give the same errors.</summary>
internal sealed class ErrorInjector
{
    // No word is always wrong, or the wrong form would be the right one's plain sign.
    private const double MostChance = 0.75;
    private const int SampleSize = 5000;

    private readonly LearnerErrors _errors;
    private readonly double _scale;

    /// <param name="inflections">The forms of nouns and verbs.</param>
    /// <param name="rate">The share of tokens to get an error.</param>
    /// <param name="sample">Tagged sentences like those to come. Only some words can take an error, and these show how many.</param>
    public ErrorInjector(Inflections inflections, double rate, IReadOnlyList<CleanSentence> sample)
    {
        _errors = new(inflections);
        double[] weights = [.. sample.Where((_, at) => at % ((sample.Count / SampleSize) + 1) == 0)
            .SelectMany(sentence => sentence.Tokens.Select((_, at) => _errors.At(sentence, at).Sum(fault => fault.Weight)))];
        for (double step = 16; step > 1e-4 && rate > 0; step /= 2)
        {
            _scale += weights.Sum(weight => Math.Min(MostChance, weight * (_scale + step))) <= rate * weights.Length ? step : 0;
        }
    }

    /// <param name="sentence">It must have tags.</param>
    /// <param name="random">Decides where the errors go.</param>
    /// <param name="severity">Multiplies the rate, for this sentence.</param>
    public FaultySentence Inject(CleanSentence sentence, Random random, double severity = 1)
    {
        List<Slot> slots = [];
        int[] slotOf = new int[sentence.Tokens.Length];
        for (int at = 0; at < slotOf.Length; at++)
        {
            var token = sentence.Tokens[at];
            var slot = new Slot(token.Form, token, sentence.Tags![at], CleanSentence.Root);
            switch (Draw(_errors.At(sentence, at), random, severity))
            {
                case { Kind: GrammarEditKind.Insertion } fault:
                    slots.Add(new(null, new(fault.Form), fault.Tag, CleanSentence.Root));
                    break;
                case { Kind: GrammarEditKind.Deletion }:
                    slot.Said = null;
                    break;
                case { } fault:
                    (slot.Said, slot.Tag) = (token with { Form = fault.Form }, fault.Tag);
                    break;
            }

            slotOf[at] = slots.Count;
            slots.Add(slot);
        }

        Slot[] all = [.. slots];
        if (sentence.Heads is { } heads)
        {
            CopyTree(heads, slotOf, all);
        }

        return new(all);
    }

    // A needless word hangs where it would if it belonged: an article from its noun, a preposition between a verb and its object.
    private static void CopyTree(int[] heads, int[] slotOf, Slot[] slots)
    {
        for (int at = 0; at < heads.Length; at++)
        {
            slots[slotOf[at]].Head = heads[at] == CleanSentence.Root ? CleanSentence.Root : slotOf[heads[at]];
        }

        foreach (int at in Enumerable.Range(0, slots.Length).Where(at => slots[at].Right is null))
        {
            int top = at + 1;
            while (slots[top].Head > top && slots[slots[top].Head].Tag[0] == 'N')
            {
                top = slots[top].Head;
            }

            if (slots[at].Tag == "IN" && slots[top].Head == at - 1)
            {
                (slots[at].Head, slots[top].Head) = (at - 1, at);
            }
            else
            {
                slots[at].Head = top;
            }
        }
    }

    private Fault? Draw(List<Fault> faults, Random random, double severity)
    {
        double total = faults.Sum(fault => fault.Weight), chance = Math.Min(MostChance, total * _scale * severity), drawn = random.NextDouble();
        foreach (var fault in faults)
        {
            if ((drawn -= chance * fault.Weight / total) < 0)
            {
                return fault;
            }
        }

        return null;
    }
}
