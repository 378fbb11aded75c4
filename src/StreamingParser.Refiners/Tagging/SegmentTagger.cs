using System.Numerics.Tensors;
using StreamingParser.Models;
using StreamingParser.Refiners.Stepping;
using StreamingParser.Scoring;
using StreamingParser.Scoring.Linear;
using StreamingParser.Text;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Refiners.Tagging;

/// <summary>Shown each decision of the tagger, with the scores of the kinds of aside and then of the tags.</summary>
internal delegate void TaggerWatcher(int token, ReadOnlySpan<uint> features, ReadOnlySpan<float> scores);

/// <summary>Gives each token of a whole segment its part of speech, and finds the asides: "uh", "you know", "I mean".</summary>
internal sealed record SegmentTagger(Lexicon Lexicon, string[] Tags, IFeatureWeights Weights)
{
    public const int FirstTag = TokenOutputs.KindCount;

    private const int ExtraFeatures = 10;

    public static SegmentTagger Read(BinaryReader reader)
    {
        var tagger = new SegmentTagger(LexiconFormat.Read(reader), reader.ReadStrings(), reader.ReadTable());
        return tagger.Tags.Length > 0 && FirstTag + tagger.Tags.Length <= tagger.Weights.Width ? tagger : throw new FormatException("Its tags do not match its weights.");
    }

    public void Write(BinaryWriter writer)
    {
        LexiconFormat.Write(writer, Lexicon);
        writer.WriteStrings(Tags);
        writer.WriteTable(Weights);
    }

    public string NameOf(in TaggedToken token) => Tags[token.Tag - 1];

    /// <param name="forms">Normal forms.</param>
    /// <param name="watcher">For training.</param>
    public TaggedToken[] Tag(IEnumerable<string> forms, TaggerWatcher? watcher = null)
    {
        var (tokens, tags) = (new Window<TokenInfo>(), new Window<int>());
        foreach (string form in forms)
        {
            tokens.Add(Lexicon.Describe(form));
        }

        var tagged = new TaggedToken[tokens.Count];
        tokens.Add(Lexicon.End);
        tokens.Add(Lexicon.End);
        Span<uint> space = stackalloc uint[TaggerFeatures.Capacity + ExtraFeatures];
        Span<uint> shared = stackalloc uint[TaggerFeatures.Capacity];
        Span<float> scores = stackalloc float[Weights.Width];
        for (int at = 0; at < tagged.Length; at++)
        {
            var features = new FeatureList(space);
            features.Add(TaggerFeatures.ForTag(tokens, tags, at, shared));
            AddWiderView(tokens, at, at > 0 ? tagged[at - 1] : default, ref features);
            Weights.Sum(features.All, scores);
            watcher?.Invoke(at, features.All, scores);
            tags.Add(TensorPrimitives.IndexOfMax(scores.Slice(FirstTag, Tags.Length)));
            tagged[at] = TokenOf(tokens[at], tags[at], (Disfluency)TensorPrimitives.IndexOfMax(scores[..FirstTag]));
        }

        return tagged;
    }

    // The live tagger's features stop at the next word, and know nothing of asides.
    private static void AddWiderView(Window<TokenInfo> tokens, int at, TaggedToken before, ref FeatureList features)
    {
        var (word, next, later) = (tokens[at].Hash, tokens[at + 1], tokens[at + 2]);
        features.Add(
            Mix(40, later.Hash), Mix(41, later.Cluster), Mix(42, word, later.Hash), Mix(43, word, next.Hash, later.Cluster),
            Mix(44, tokens[at].Cluster, next.Cluster), Mix(45, word, before.Word, next.Hash), Mix(46, word, before.Tag, next.Hash),
            Mix(47, word, (uint)before.Aside, before.Word), Mix(48, word, (uint)before.Aside), Mix(49, word, before.Word, next.Cluster));
    }

    private TaggedToken TokenOf(in TokenInfo token, int tag, Disfluency kind) =>
        new(token.Hash, (byte)(tag + 1), token.Cluster, Lexicon.Vocabulary.SixBitClusters[token.Cluster], Lexicon.Vocabulary.FourBitClusters[token.Cluster])
        {
            Aside = token.IsFilledPause ? Disfluency.Filler : kind is Disfluency.EditTerm or Disfluency.Discourse ? kind : Disfluency.None,
        };
}
