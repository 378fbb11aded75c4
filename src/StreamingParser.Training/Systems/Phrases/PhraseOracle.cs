using StreamingParser.Refiners.Phrases;

namespace StreamingParser.Training.Systems.Phrases;

/// <summary>The one derivation of a gold tree.</summary>
internal sealed class PhraseOracle
{
    // With the three unlabelled moves, a row of 32 weights. The rest are under one phrase in a hundred.
    private const int MaxLabelledMoves = 29;

    // A move is known by the constituent that it deals with: its span, and how many single-child phrases lie below it.
    private readonly Dictionary<(int Start, int End, int Unaries), int> _moves = [];
    private readonly PhraseLabels _labels;

    /// <param name="tree">A tree from <see cref="Buildable"/>.</param>
    /// <param name="labels">The parser's.</param>
    public PhraseOracle(Phrase tree, PhraseLabels labels)
    {
        _labels = labels;
        Visit(tree, 0, PhraseMachine.Finish);
    }

    public static Phrase? WithoutEdits(Phrase tree) =>
        tree.IsLeaf ? tree
        : tree.Label != Phrase.Edited && tree.Children.Select(WithoutEdits).OfType<Phrase>().ToList() is [_, ..] children ? tree with { Children = children }
        : null;

    public static PhraseLabels LabelsOf(IEnumerable<Phrase> trees)
    {
        static IEnumerable<Phrase> Phrases(Phrase tree) => tree.IsLeaf ? [] : tree.Children.SelectMany(Phrases).Prepend(tree);
        var common = trees.SelectMany(Phrases).CountBy(phrase => (phrase.Label, IsSingle: phrase.Children.Count == 1))
            .OrderByDescending(pair => pair.Value).Select(pair => pair.Key).Take(MaxLabelledMoves).ToList();
        string[] names = [.. common.Select(move => move.Label).Distinct()];
        int[] Of(bool isSingle) => [.. common.Where(move => move.IsSingle == isSingle).Select(move => Array.IndexOf(names, move.Label))];
        return Of(isSingle: false) is [_, ..] opened ? new(names, opened, Of(isSingle: true))
            : throw new InvalidDataException("No corpus has phrase-structure trees of two words or more. They go in comments: # tree = (NP (DT the) (NN bus)).");
    }

    /// <summary>The tree without the phrases that the parser has no move for.</summary>
    public static Phrase Buildable(Phrase tree, PhraseLabels labels)
    {
        static int Unaries(Phrase phrase) => phrase.Children is [var only] ? 1 + Unaries(only) : 0;
        IEnumerable<Phrase> Keep(Phrase phrase)
        {
            var kept = phrase with { Children = [.. phrase.Children.SelectMany(Keep)] };
            return kept.IsLeaf || (labels.MoveFor(kept.Label, kept.Children.Count == 1) >= 0 && Unaries(kept) <= PhraseMachine.MaxUnaries) ? [kept] : kept.Children;
        }

        return Keep(tree).ToList() is var tops && tops is [var top] ? top : new(labels.Names[labels.Opened[0]], tops);
    }

    public ulong Moves(PhraseState state) => 1UL << _moves[(state.Done.Start, state.Done.End, state.Done.Unaries)];

    private (int End, int Unaries) Visit(Phrase phrase, int start, int move)
    {
        (int end, int unaries) = (phrase.IsLeaf ? start + 1 : start, 0);
        foreach (var (at, child) in phrase.Children.Index())
        {
            int count = phrase.Children.Count;
            (end, unaries) = Visit(child, end, at == 0 ? _labels.MoveFor(phrase.Label, count == 1) : at < count - 1 ? PhraseMachine.Join : PhraseMachine.Close);
        }

        unaries = phrase.Children.Count == 1 ? unaries + 1 : 0;
        _moves[(start, end, unaries)] = move;
        return (end, unaries);
    }
}
