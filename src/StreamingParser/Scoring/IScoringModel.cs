using StreamingParser.Text;

namespace StreamingParser.Scoring;

/// <summary>Trained weights, immutable and shared.</summary>
internal interface IScoringModel
{
    bool Supports(Segmenter segmenter);

    IStreamScorer Open(Window<TokenInfo> tokens, Segmenter segmenter);
}
