using System.Runtime.InteropServices;
using StreamingParser.Refiners.Grammar;
using StreamingParser.Training.Examples;

namespace StreamingParser.Training.Grammar;

/// <summary>Makes an epoch's faulty sentences from the clean ones.</summary>
internal static class Lessons
{
    private const double GarbledSentences = 0.3;
    private const double GarbledWords = 0.15;

    /// <summary>The sentences in a random order, each about as often as its weight says.</summary>
    public static IEnumerable<(CleanSentence Clean, FaultySentence Faulty)> Draw(
        TrainingRun run, string step, int epoch, IReadOnlyList<CleanSentence> sentences, Func<CleanSentence, Random, FaultySentence> spoil)
    {
        var random = run.Plan.RandomFor(step, epoch);
        List<CleanSentence> drawn = [.. sentences.SelectMany(sentence => Enumerable.Repeat(sentence, (int)(sentence.Weight + random.NextDouble())))];
        random.Shuffle(CollectionsMarshal.AsSpan(drawn));
        foreach (var (at, sentence) in drawn.Index())
        {
            run.Progress(step, (double)at / drawn.Count);
            yield return (sentence, spoil(sentence, random));
        }
    }

    /// <summary>
    /// Now and then misspells or mishears a sentence's content words, on both sides alike. No edit mends those, and a model that has never
    /// met them blames the small words nearby.
    /// </summary>
    public static FaultySentence Garble(FaultySentence sentence, IReadOnlyList<CleanSentence> others, Random random)
    {
        if (!random.Happens(GarbledSentences))
        {
            return sentence;
        }

        return new(Array.ConvertAll(sentence.Slots, slot =>
        {
            if (slot.IsError || slot.Tag[0] is not ('N' or 'V' or 'J' or 'R') || !random.Happens(GarbledWords))
            {
                return slot;
            }

            string form = slot.Right!;
            form = random.Happens(0.5) ? form.Insert(form.Length / 2, "q") : random.OneOf(random.OneOf(others).Tokens).Form;
            return SmallWords.IsArticle(form) || SmallWords.IsPreposition(form) ? slot : slot with { Right = form, Said = slot.Said!.Value with { Form = form } };
        }));
    }

    /// <summary>Half the time without its punctuation, which many recognisers do not give.</summary>
    public static CleanSentence AsHeard(CleanSentence sentence, Random random) =>
        random.Happens(0.5) ? sentence : sentence with { Tokens = Array.ConvertAll(sentence.Tokens, token => token with { HasMark = false }) };
}
