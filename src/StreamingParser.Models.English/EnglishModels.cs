namespace StreamingParser.Models.English;

/// <summary>The trained English models. Each is loaded on first use and then shared.</summary>
public static class EnglishModels
{
    private static readonly Lazy<ParserModel> DefaultModel = new(() => Load("default"));
    private static readonly Lazy<ParserModel> FastModel = new(() => Load("fast"));

    /// <summary>The neural model: the more accurate.</summary>
    public static ParserModel Default => DefaultModel.Value;

    /// <summary>The linear model: the faster.</summary>
    public static ParserModel Fast => FastModel.Value;

    private static ParserModel Load(string name)
    {
        using var stream = typeof(EnglishModels).Assembly.GetManifestResourceStream($"{name}.spm")
            ?? throw new InvalidOperationException($"This build does not hold the model '{name}'.");
        return ParserModel.Load(stream);
    }
}
