using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;

namespace StreamingParser.Refiners.Phrases;

/// <summary>
/// An in-order shift-reduce system (Liu and Zhang 2017). A finished constituent becomes the first child of a new phrase, or the next child
/// of the open one. The same move says whether that phrase goes on, in which case the next word is shifted, or ends.
/// </summary>
internal sealed class PhraseMachine(TaggedToken[] tokens, PhraseLabels labels) : IMachine<PhraseState>
{
    public const int Join = 0;
    public const int Close = 1;
    public const int Finish = 2;

    /// <summary>Each label has two moves from here on: to open such a phrase, and to make one with a single child.</summary>
    public const int FirstLabelled = 3;

    public const int MaxUnaries = 3;

    public PhraseState Start => Shift(null, 0);

    public ulong Moves(in PhraseState state)
    {
        if (state.IsFinished)
        {
            return 0;
        }

        bool goesOn = state.Next < tokens.Length, isInside = state.Open is not null;
        return (goesOn ? ((1UL << labels.Opened.Length) - 1) << FirstLabelled : 0)
            | (state.Done.Unaries < MaxUnaries ? ((1UL << labels.Single.Length) - 1) << (FirstLabelled + labels.Opened.Length) : 0)
            | (isInside && goesOn ? 1UL << Join : 0) | (isInside ? 1UL << Close : 0) | (!isInside && !goesOn ? 1UL << Finish : 0);
    }

    public PhraseState Apply(in PhraseState state, int move)
    {
        var done = state.Done;
        int place = move - FirstLabelled;
        return move switch
        {
            Join => Shift(state.Open! with { Phrase = Extend(state.Open!.Phrase, done) }, state.Next),
            Close => new(state.Open!.Outer, Extend(state.Open.Phrase, done), state.Next),
            Finish => state with { IsFinished = true },
            _ when place < labels.Opened.Length => Shift(new(Begin(labels.Opened[place], done), state.Open), state.Next),
            _ => state with { Done = Begin(labels.Single[place - labels.Opened.Length], done) with { Unaries = done.Unaries + 1 } },
        };
    }

    public void Describe(in PhraseState state, ref FeatureList features) => PhraseFeatures.Add(tokens, state, ref features);

    private static PhraseState Shift(OpenPhrase? open, int token) => new(open, new(Constituent.OfWord, token, token + 1, token), token + 1);

    private Constituent Begin(int label, Constituent child) => Extend(new(label, child.Start, child.End, child.Head) { FirstChild = child, Rule = (uint)label }, child);

    private Constituent Extend(Constituent phrase, Constituent child)
    {
        bool isHead = labels.TakesHeadFrom(phrase, child);
        return phrase with
        {
            End = child.End,
            Head = isHead ? child.Head : phrase.Head,
            HasHead = phrase.HasHead || isHead,
            LastChild = child with { Sibling = phrase.LastChild },
            Rule = Text.Hashing.Mix(phrase.Rule, PhraseFeatures.KindOf(tokens, child)),
        };
    }
}
