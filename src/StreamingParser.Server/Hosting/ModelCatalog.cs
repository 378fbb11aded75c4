using Grpc.Core;
using Microsoft.Extensions.Options;

namespace StreamingParser.Server.Hosting;

/// <summary>The server's models and second passes by name.</summary>
internal sealed class ModelCatalog
{
    private readonly Dictionary<string, ParserModel> _models;
    private readonly Dictionary<string, SecondPass> _passes;

    public ModelCatalog(IOptions<StreamingParserOptions> options)
    {
        _models = new(options.Value.Models, StringComparer.OrdinalIgnoreCase);
        _passes = new(options.Value.SecondPasses, StringComparer.OrdinalIgnoreCase);
        foreach (var (name, path) in options.Value.ModelFiles)
        {
            _models[name] = ParserModel.Load(path);
        }
    }

    /// <exception cref="Refusal">There is none of that name.</exception>
    public ParserModel Find(string name) => _models.GetValueOrDefault(name.Length == 0 ? StreamingParserOptions.DefaultModel : name)
        ?? throw new Refusal(StatusCode.NotFound, $"The server has no model of that name. It has: {List(_models.Keys)}.");

    /// <summary>A pass that is named twice runs once, so that a caller cannot multiply the server's work.</summary>
    /// <exception cref="Refusal">There is none of one of the names.</exception>
    public SecondPass[] FindPasses(IEnumerable<string> names) =>
    [
        .. names.Select(name => _passes.GetValueOrDefault(name)
            ?? throw new Refusal(StatusCode.NotFound, $"The server has no second pass of that name. It has: {List(_passes.Keys)}.")).Distinct(),
    ];

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Order(StringComparer.Ordinal).DefaultIfEmpty("none"));
}
