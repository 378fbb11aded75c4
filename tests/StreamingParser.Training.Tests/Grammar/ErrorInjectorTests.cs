using StreamingParser.Refiners.Grammar;
using StreamingParser.Training.Grammar;

namespace StreamingParser.Training.Tests.Grammar;

public sealed class ErrorInjectorTests
{
    private static readonly Inflections Forms = Inflector.Collect(FarmCorpus.Sentences, FarmCorpus.Rules);

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    [InlineData(0.2)]
    public void The_rate_is_the_share_of_tokens_with_an_error(double rate) =>
        Assert.Equal(rate, (double)Inject(rate, seed: 1).Sum(sentence => sentence.Slots.Count(slot => slot.IsError)) / FarmCorpus.Sentences.Sum(sentence => sentence.Tokens.Length), 0.01);

    [Fact]
    public void The_seed_decides_the_errors()
    {
        Assert.Equal(Inject(0.1, seed: 1).SelectMany(sentence => sentence.Slots), Inject(0.1, seed: 1).SelectMany(sentence => sentence.Slots));
        Assert.NotEqual(Inject(0.1, seed: 1).SelectMany(sentence => sentence.Slots), Inject(0.1, seed: 2).SelectMany(sentence => sentence.Slots));
    }

    [Fact]
    public void Following_the_oracle_from_a_faulty_sentence_never_moves_away_from_the_right_one()
    {
        var ngrams = KneserNey.Build([.. FarmCorpus.Sentences.Select(sentence => Array.ConvertAll(sentence.Tokens, token => SourceToken.HashOf(token.Form)))], 3);
        int restored = 0;
        foreach (var (clean, faulty) in FarmCorpus.Sentences.Zip(Inject(0.1, seed: 1)).Where(pair => pair.Second.Slots.Any(slot => slot.IsError)))
        {
            var state = new RepairState(faulty.Tokens, [.. faulty.Tags], ngrams);
            var (oracle, finder) = (new RepairOracle(state, faulty), new CandidateFinder(state, Forms));
            int Distance() => EditDistance.Between([.. state.Words().Select(node => node.Form)], [.. faulty.Right]);
            while (true)
            {
                var (attachment, before) = (state.Count == 1 ? Attachment.Root : Attachments(state).First(oracle.IsValid), Distance());
                if (finder.Before(attachment).FindAll(repair => oracle.IsValid(repair)) is [var repair, ..])
                {
                    oracle.Apply(repair);
                    Assert.Equal(before - 1, Distance());
                }
                else if (state.Count > 1)
                {
                    state.Apply(attachment);
                }
                else
                {
                    break;
                }
            }

            var words = state.Words().ToList();
            restored += Distance() == 0 && clean.Heads!.SequenceEqual(words.Select(node => words.IndexOf(node.Head))) ? 1 : 0;
        }

        Assert.InRange(restored / (double)Inject(0.1, seed: 1).Count(sentence => sentence.Slots.Any(slot => slot.IsError)), 0.9, 1);
    }

    private static IEnumerable<Attachment> Attachments(RepairState state) => Enumerable.Range(0, state.Count - 1).SelectMany(at => new Attachment[] { new(at, false), new(at, true) });

    private static List<FaultySentence> Inject(double rate, int seed)
    {
        var (injector, random) = (new ErrorInjector(Forms, rate, FarmCorpus.Sentences), new Random(seed));
        return FarmCorpus.Sentences.ConvertAll(sentence => injector.Inject(sentence, random));
    }
}
