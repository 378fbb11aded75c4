using StreamingParser.Refiners;

namespace StreamingParser.Models.English;

/// <summary>The trained English readers of whole segments. Each is loaded on first use and then shared.</summary>
public static class EnglishRefiners
{
    private static readonly Lazy<Refiner> SharedRefiner = EmbeddedModel.Named("refine", Refiner.Load);
    private static readonly Lazy<PhraseParser> SharedPhraseParser = EmbeddedModel.Named("phrases", PhraseParser.Load);

    /// <summary>The second pass that finds more repairs.</summary>
    public static Refiner Refiner => SharedRefiner.Value;

    /// <summary>The parser that gives Penn Treebank trees.</summary>
    public static PhraseParser PhraseParser => SharedPhraseParser.Value;
}
