using StreamingParser.Refiners;

namespace StreamingParser.Models.English;

/// <summary>The trained English readers of whole segments. Each is loaded on first use and then shared.</summary>
public static class EnglishRefiners
{
    private static readonly Lazy<Refiner> SharedRefiner = new(() => Load("refine", Refiner.Load));
    private static readonly Lazy<PhraseParser> SharedPhraseParser = new(() => Load("phrases", PhraseParser.Load));

    /// <summary>The second pass that finds more repairs.</summary>
    public static Refiner Refiner => SharedRefiner.Value;

    /// <summary>The parser that gives Penn Treebank trees.</summary>
    public static PhraseParser PhraseParser => SharedPhraseParser.Value;

    private static T Load<T>(string name, Func<Stream, T> read)
    {
        using var stream = typeof(EnglishRefiners).Assembly.GetManifestResourceStream($"{name}.spm")
            ?? throw new InvalidOperationException($"This build does not hold the model '{name}'.");
        return read(stream);
    }
}
