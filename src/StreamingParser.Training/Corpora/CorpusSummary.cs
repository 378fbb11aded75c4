namespace StreamingParser.Training.Corpora;

/// <summary>Says what was read, so that a user sees at once if it is not what they meant.</summary>
internal static class CorpusSummary
{
    public static string Of(Corpus corpus)
    {
        var layers = corpus.Documents.Aggregate(Layers.None, (all, document) => all | document.Layers);
        string summary = $"{corpus.Name}: {corpus.Tokens.Count()} tokens in {corpus.Sentences.Count()} sentences, {corpus.Tokens.Count(token => !token.IsFluent)} to remove; "
            + $"layers: {layers.ToString().ToLowerInvariant()}";
        return layers.HasFlag(Layers.Dependencies)
            ? $"{summary}; {corpus.SentencesWith(Layers.Dependencies).Count(sentence => !IsProjective(sentence))} trees are not projective"
            : summary;
    }

    /// <summary>Whether no two arcs between fluent tokens cross. The oracle builds as many arcs of other trees as it can.</summary>
    public static bool IsProjective(Sentence sentence)
    {
        var arcs = sentence.Tokens.Where(token => token.IsFluent && token.Head >= CorpusToken.Root)
            .Select(token => (From: Math.Min(token.Id, token.Head), To: Math.Max(token.Id, token.Head))).ToList();
        return !arcs.Exists(one => arcs.Exists(other => one.From < other.From && other.From < one.To && one.To < other.To));
    }
}
