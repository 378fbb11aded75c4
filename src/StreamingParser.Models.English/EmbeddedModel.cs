namespace StreamingParser.Models.English;

internal static class EmbeddedModel
{
    /// <summary>A model of this assembly, read on first use.</summary>
    public static Lazy<T> Named<T>(string name, Func<Stream, T> read) => new(() =>
    {
        using var stream = typeof(EmbeddedModel).Assembly.GetManifestResourceStream($"{name}.spm")
            ?? throw new InvalidOperationException($"This build does not hold the model '{name}'.");
        return read(stream);
    });
}
