using StreamingParser.Text;

namespace StreamingParser.Scoring.Linear;

/// <summary>Hashed features with a weight each: a tagger, and a parser for each segmenter that was trained.</summary>
internal sealed record LinearModel(Vocabulary Vocabulary, int TagCount, IFeatureWeights Tagger, IFeatureWeights Ends) : IScoringModel
{
    public IFeatureWeights? Explicit { get; init; }

    public IFeatureWeights? Implicit { get; init; }

    public bool IsProbabilistic { get; init; } = true;

    public bool Supports(Segmenter segmenter) => ParserFor(segmenter) is not null;

    public IStreamScorer Open(Window<TokenInfo> tokens, Segmenter segmenter) => new LinearScorer(this, ParserFor(segmenter)!, tokens);

    public LinearModel WithParser(Segmenter segmenter, IFeatureWeights parser) =>
        segmenter == Segmenter.Explicit ? this with { Explicit = parser } : this with { Implicit = parser };

    public IFeatureWeights? ParserFor(Segmenter segmenter) => segmenter == Segmenter.Explicit ? Explicit : Implicit;
}
