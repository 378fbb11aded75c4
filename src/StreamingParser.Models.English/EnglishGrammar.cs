using StreamingParser.Refiners;

namespace StreamingParser.Models.English;

/// <summary>The trained English grammar model. It is loaded on first use and then shared.</summary>
public static class EnglishGrammar
{
    private static readonly Lazy<GrammarRepair> Shared = EmbeddedModel.Named("grammar", GrammarRepair.Load);

    /// <summary>Grammar repair, to put among a stream's <see cref="ParseOptions.SecondPasses"/>. It serves any English parser model.</summary>
    public static GrammarRepair Repair => Shared.Value;
}
