using Microsoft.Extensions.DependencyInjection;

namespace StreamingParser;

/// <summary>Registers the parser for dependency injection.</summary>
public static class ParserServiceCollectionExtensions
{
    /// <summary>Adds a model and its options as singletons, and a new <see cref="ParseStream"/> for each service that asks for one.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or the model lacks the segmenter.</exception>
    public static IServiceCollection AddParserModel(this IServiceCollection services, ParserModel model, ParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();

        // A mistake shows at start-up, not at the first request.
        model.OpenStream(options);
        return services.AddSingleton(model).AddSingleton(options).AddTransient(_ => model.OpenStream(options));
    }
}
