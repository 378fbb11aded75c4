using System.Text.RegularExpressions;
using StreamingParser.Refiners.Phrases;
using StreamingParser.Training.Corpora;

namespace StreamingParser.Training.Systems.Phrases;

/// <summary>Reads the phrase-structure trees in a CoNLL-U file's <c># tree =</c> comments.</summary>
internal static partial class Treebank
{
    // Far deeper than any sentence, and far shallower than the call stack.
    private const int MaxDepth = 200;

    /// <summary>Each of the corpus's sentences that has a tree.</summary>
    public static Dictionary<Sentence, Phrase> TreesOf(Corpus corpus)
    {
        Dictionary<Sentence, Phrase> trees = [];
        foreach (var (sentence, block) in corpus.Sentences.Zip(File.Exists(corpus.Name) ? ConlluFile.Read(corpus.Name) : []))
        {
            foreach (var (line, comment) in block.Comments)
            {
                if (comment.Split('=', 2, StringSplitOptions.TrimEntries) is ["tree", var text])
                {
                    var tree = Parse(text) ?? throw ConlluFile.Error(corpus.Name, line, $"this is not one tree in brackets, such as (NP (DT the) (NN bus)), at most {MaxDepth} deep.");
                    trees[sentence] = tree.Leaves().Count() == sentence.Tokens.Length
                        ? tree
                        : throw ConlluFile.Error(corpus.Name, line, $"the tree has {tree.Leaves().Count()} words, but its sentence has {sentence.Tokens.Length} spoken tokens.");
                }
            }
        }

        return trees;
    }

    /// <summary>The tree without its function tags, its empty elements and any unlabelled outer bracket; null if it is malformed.</summary>
    public static Phrase? Parse(string text)
    {
        Stack<(string Label, List<Phrase> Children)> open = new([("", [])]);
        foreach (Match part in Parts().Matches(text))
        {
            if (part.Groups["word"].Success)
            {
                open.Peek().Children.AddRange(part.Groups["tag"].Value == "-NONE-" ? [] : [Phrase.Leaf(part.Groups["tag"].Value, part.Groups["word"].Value)]);
            }
            else if (part.Groups["label"].Success && open.Count <= MaxDepth)
            {
                open.Push((part.Groups["label"].Value.Split('-', '=')[0], []));
            }
            else if (part.Value == ")" && open.Count > 1)
            {
                var (label, children) = open.Pop();
                open.Peek().Children.AddRange(label.Length == 0 || children.Count == 0 ? children : [new(label, children)]);
            }
            else
            {
                return null;
            }
        }

        return open.Count == 1 && open.Peek().Children is [var tree] ? tree : null;
    }

    [GeneratedRegex(@"\(\s*(?<tag>[^\s()]+)\s+(?<word>[^\s()]+)\s*\)|\(\s*(?<label>[^\s()]*)|\S")]
    private static partial Regex Parts();
}
