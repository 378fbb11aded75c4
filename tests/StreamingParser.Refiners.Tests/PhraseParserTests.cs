using System.Text.RegularExpressions;
using CsCheck;
using StreamingParser.Models.English;

namespace StreamingParser.Refiners.Tests;

public sealed partial class PhraseParserTests
{
    [Fact]
    public void A_repair_goes_back_as_an_edited_node()
    {
        var segment = Assert.Single(RefinerTests.Parse("we we took the bus".Split(' '), new() { FormatText = false }));

        Assert.Equal("(S (EDITED (PRP we)) (NP (PRP we)) (VP (VBD took) (NP (DT the) (NN bus))))", EnglishRefiners.PhraseParser.Parse(segment));
    }

    [Fact]
    public void Any_segment_gives_one_tree_with_a_leaf_for_each_token() => RefinerTests.Talk.Sample(
        words => Assert.All(RefinerTests.Parse(words, new()), segment =>
        {
            string tree = EnglishRefiners.PhraseParser.Parse(segment);

            Assert.Equal(
                segment.Tokens.Select(token => token.Text.Replace("(", "-LRB-").Replace(")", "-RRB-").Replace(' ', '_').Replace('\u001b', '_')),
                Leaf().Matches(tree).Select(leaf => leaf.Groups[1].Value));
            int depth = 0;
            Assert.Equal(tree.Length - 1, tree.ToList().FindIndex(c => (depth += c switch { '(' => 1, ')' => -1, _ => 0 }) == 0));
        }),
        seed: "0000000000000",
        iter: 60,
        threads: 1);

    [GeneratedRegex(@"\([^\s()]+ ([^\s()]+)\)")]
    private static partial Regex Leaf();
}
