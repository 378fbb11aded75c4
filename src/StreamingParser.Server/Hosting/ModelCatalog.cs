using Grpc.Core;
using Microsoft.Extensions.Options;

namespace StreamingParser.Server.Hosting;

/// <summary>The server's models by name.</summary>
internal sealed class ModelCatalog
{
    private readonly Dictionary<string, ParserModel> _models;

    public ModelCatalog(IOptions<StreamingParserOptions> options)
    {
        _models = new(options.Value.Models, StringComparer.OrdinalIgnoreCase);
        foreach (var (name, path) in options.Value.ModelFiles)
        {
            _models[name] = ParserModel.Load(path);
        }
    }

    /// <exception cref="Refusal">There is none of that name.</exception>
    public ParserModel Find(string name) => _models.GetValueOrDefault(name.Length == 0 ? StreamingParserOptions.DefaultModel : name)
        ?? throw new Refusal(StatusCode.NotFound, $"The server has no model of that name. It has: {string.Join(", ", _models.Keys.Order(StringComparer.Ordinal))}.");
}
