using CsCheck;
using StreamingParser.Refiners.Grammar;

namespace StreamingParser.Refiners.Tests.Grammar;

public sealed class RepairParserTests
{
    private static readonly Gen<SourceToken[]> Sentences = Gen.OneOf(RiggedModels.Words).Select(form => new SourceToken(form)).Array[0, 40];

    [Fact]
    public void Any_model_ends_with_one_tree_and_no_more_edits_than_tokens()
    {
        int edits = 0;
        Gen.Select(Sentences, Gen.UInt, Gen.OneOf(0f, 5f, 100f)).Each(1000, drawn =>
        {
            var (tokens, seed, eagerness) = drawn;
            var state = new RepairParser(RiggedModels.Noisy(seed, eagerness), tokens).Run(confidence: 0);
            var words = state.Words().ToList();
            int made = words.Count(node => node.Edit is not null) + state.Deleted.Count;
            Assert.InRange(made, 0, tokens.Length);
            Assert.Equal(Math.Min(1, tokens.Length), words.Count(node => !node.Head.Exists));
            Assert.Equal(words.Count, state.Count == 0 ? 0 : state[0].Size);
            Assert.Equal(Enumerable.Range(0, tokens.Length), words.Concat(state.Deleted).Where(node => node.Edit?.Kind != GrammarEditKind.Insertion).Select(node => node.Source).Order());
            edits += made;
        });
        Assert.True(edits > 1000);
    }

    [Fact]
    public void Any_sequence_of_legal_actions_ends_within_three_steps_a_token() => Gen.Select(Sentences, Gen.Int).Each(500, drawn =>
    {
        var (tokens, seed) = drawn;
        var (state, random, steps) = (StateOf(tokens), new Random(seed), 0);
        while (true)
        {
            var legal = Enum.GetValues<GrammarEditKind>().SelectMany(kind => Enumerable.Range(0, state.Count).Where(at => state.IsLegal(kind, at)).Select(at => Edit(kind, at))).ToList();
            if (legal.Count > 0 && (state.Count < 2 || random.Next(4) > 0))
            {
                state.Apply(legal[random.Next(legal.Count)]);
            }
            else if (state.Count > 1)
            {
                state.Apply(new Attachment(random.Next(state.Count - 1), random.Next(2) == 0));
            }
            else
            {
                return;
            }

            Assert.InRange(++steps, 1, 3 * tokens.Length);
        }
    });

    [Fact]
    public void An_edited_token_takes_no_second_edit_but_the_one_after_an_insertion_does()
    {
        var state = StateOf("old goat eats apple");
        state.Apply(Edit(GrammarEditKind.Substitution, 2));
        state.Apply(Edit(GrammarEditKind.Insertion, 0));
        Assert.All(Enum.GetValues<GrammarEditKind>(), kind => Assert.Equal([false, kind != GrammarEditKind.Deletion, true, false], Enumerable.Range(0, 4).Select(at => state.IsLegal(kind, at))));
    }

    [Fact]
    public void The_edit_limit_is_the_number_of_tokens()
    {
        var state = StateOf("old goat");
        state.Apply(Edit(GrammarEditKind.Insertion, 1));
        Assert.True(state.IsLegal(GrammarEditKind.Insertion, 2));
        state.Apply(Edit(GrammarEditKind.Insertion, 2));
        Assert.False(state.IsLegal(GrammarEditKind.Insertion, 3));
    }

    [Fact]
    public void A_word_with_a_dependent_cannot_be_deleted()
    {
        var state = StateOf("of goats eat");
        Assert.True(state.IsLegal(GrammarEditKind.Deletion, 0));
        state.Apply(new Attachment(0, HeadIsLeft: true));
        Assert.False(state.IsLegal(GrammarEditKind.Deletion, 0));
        Assert.True(state.IsLegal(GrammarEditKind.Substitution, 0));
    }

    [Fact]
    public void An_insertion_goes_before_the_whole_subtree()
    {
        var state = StateOf("eat old apple");
        state.Apply(new Attachment(1, HeadIsLeft: false));
        state.Apply(Edit(GrammarEditKind.Insertion, 1));
        Assert.Equal("eat the old apple", string.Join(' ', state.Words().Select(node => node.Form)));
    }

    [Theory]
    [InlineData("apple", "an")]
    [InlineData("hour", "an")]
    [InlineData("unimportant", "an")]
    [InlineData("umbrella", "an")]
    [InlineData("house", "a")]
    [InlineData("university", "a")]
    [InlineData("european", "a")]
    [InlineData("one", "a")]
    [InlineData("x-ray", null)]
    [InlineData("html", null)]
    [InlineData("80s", null)]
    public void The_indefinite_article_goes_by_sound(string next, string? article) => Assert.Equal(article, SmallWords.IndefiniteBefore(next));

    private static Repair Edit(GrammarEditKind kind, int at) => new(kind, at, GrammarErrorKind.Determiner, "the", "DT");

    private static RepairState StateOf(string text) => StateOf([.. text.Split(' ').Select(form => new SourceToken(form))]);

    private static RepairState StateOf(SourceToken[] tokens) => new(tokens, [.. tokens.Select(_ => "NN")], RiggedModels.Ngrams);
}
