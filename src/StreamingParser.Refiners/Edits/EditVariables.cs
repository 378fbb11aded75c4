using static StreamingParser.Refiners.Edits.Variable;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Refiners.Edits;

/// <summary>The 18 conditioning variables of Charniak and Johnson (2001), by their names in its Table 1.</summary>
internal enum Variable
{
    W0, P0, P1, P2, Pf, TBefore, T0, T1, T2, Tf, Nm, Nu, Ni, Nl, Nr, Ct, Cw, Ti, Count,
}

/// <summary>Works out each word's variables, and the features that are tuples of them.</summary>
internal static class EditVariables
{
    private const uint Null = 0;
    private const int MaxNumber = 4;

    // A tuple is one view of the word with one view of its copy. A flag or tag further on never comes without those before it.
    private static readonly Variable[][] Local = [[], [W0], [T0], [TBefore, T0], [T0, T1], [W0, T1], [TBefore, T0, T1], [T0, T1, T2]];
    private static readonly Variable[][] Copied = [[], [Ct, Cw], [Ti], [Nm, Nu], [Nm, Nu, Ni, Tf], [Nu, Nl, Nr]];
    private static readonly Variable[][] Tuples =
    [
        .. Local.SelectMany(local => Copied.Select(Variable[] (copied) => [.. local, .. copied])),
        [P0], [P0, P1], [P0, P1, P2], [Pf, Nm, Nu], [Nm, Nu, Nl, Nr, Ni], [W0, TBefore], [W0, TBefore, Ti], [W0, T1, T2],
    ];

    public static int FeatureCount => Tuples.Length;

    /// <summary>For each word, the value of each <see cref="Variable"/>.</summary>
    public static uint[][] Of(IReadOnlyList<string> words, IReadOnlyList<string> tags)
    {
        var finder = new RoughCopies(words, tags);
        var copies = finder.Find();
        uint Tag(int at) => (uint)at < tags.Count ? Text.Hashing.Of(tags[at]) : Null;
        uint Partial(int at) => at < words.Count ? Flag(RoughCopies.IsPartial(words[at])) : Null;
        uint[][] all = new uint[words.Count][];
        for (int at = 0; at < all.Length; at++)
        {
            uint[] values = all[at] = new uint[(int)Count];
            (values[(int)W0], values[(int)P0], values[(int)P1], values[(int)P2]) = (Text.Hashing.Of(words[at]), Partial(at), Partial(at + 1), Partial(at + 2));
            (values[(int)TBefore], values[(int)T0], values[(int)T1], values[(int)T2]) = (Tag(at - 1), Tag(at), Tag(at + 1), Tag(at + 2));
            if (at + 1 < all.Length)
            {
                (values[(int)Ct], values[(int)Cw]) = (Flag(tags[at] == tags[at + 1]), Flag(words[at] == words[at + 1]));
                values[(int)Ti] = finder.PastInterregnum(at + 1) is var past && past > at + 1 ? Tag(past) + 1 : Null;
            }

            if (copies[at] is { } copy)
            {
                var (source, again) = (words.Skip(copy.Source).Take(copy.Length), words.Skip(copy.Copy).Take(copy.Length));
                (values[(int)Nm], values[(int)Nu]) = (Number(source.Zip(again).Count(pair => pair.First == pair.Second)), Number(source.Count(word => !again.Contains(word))));
                (values[(int)Ni], values[(int)Nl], values[(int)Nr]) = (Number(copy.Copy - copy.Interregnum), Number(at - copy.Source), at < copy.FreeFinal ? Number(copy.FreeFinal - 1 - at) : Null);
                (values[(int)Pf], values[(int)Tf]) = copy.FreeFinal < copy.Interregnum ? (Partial(copy.FreeFinal), Tag(copy.FreeFinal)) : (Null, Null);
            }
        }

        return all;
    }

    public static uint Feature(int tuple, uint[] values)
    {
        uint feature = (uint)tuple;
        foreach (var variable in Tuples[tuple])
        {
            feature = Mix(feature, values[(int)variable]);
        }

        return feature;
    }

    private static uint Flag(bool holds) => holds ? 2u : 1;

    private static uint Number(int number) => 1 + (uint)Math.Min(MaxNumber, number);
}
