using System.Globalization;
using StreamingParser.Text;
using StreamingParser.Training.Language;

namespace StreamingParser.Training.Corpora;

/// <summary>Opens corpora by the names that a user gives them: a path, and after an @ its weight.</summary>
/// <param name="model">The model whose rules apply, if there is one.</param>
/// <param name="language">Otherwise the language file, if there is one.</param>
/// <param name="labelled">Otherwise the corpora to induce the rules from.</param>
internal sealed class CorpusFiles(ParserModel? model, string? language, IEnumerable<string> labelled)
{
    private const double MaxWeight = 100;

    public LanguageRules Rules { get; } = model?.Lexicon.Rules ?? (language is null
        ? InducedRules.From(labelled.Select(name => Parse(name).Path).Where(path => !EditedPairs.IsPairs(path)))
        : LanguageFile.Read(language == LanguageFile.English ? language : Parse(language).Path));

    public Corpus Labelled(string name) => Open(name, path => EditedPairs.IsPairs(path) ? Pairs(path) : ConlluReader.Read(path, Rules));

    public Corpus Fluent(string name) => Labelled(name).Keeping(Layers.Disfluency | Layers.Case | Layers.Punctuation);

    public Corpus Text(string name) => Open(name, new WrittenText(Rules).Read);

    public Corpus Patterned(string name, int seed) => Open(name, path => Patterns.Read(path, new(Rules), seed));

    private Corpus Pairs(string path) => model is null ? EditedPairs.Read(path, Rules) : EditedPairs.WithKinds(EditedPairs.Read(path, Rules), model.Lexicon);

    private static Corpus Open(string name, Func<string, Corpus> read)
    {
        var (path, weight) = Parse(name);
        return read(path) with { Weight = weight };
    }

    private static (string Path, double Weight) Parse(string name)
    {
        int at = name.LastIndexOf('@');
        if (Path.Exists(name) || at < 0 || !Path.Exists(name[..at]))
        {
            return Path.Exists(name) ? (name, 1) : throw new FileNotFoundException($"There is no file or folder '{name}'.");
        }

        return double.TryParse(name.AsSpan(at + 1), CultureInfo.InvariantCulture, out double weight) && weight is > 0 and <= MaxWeight
            ? (name[..at], weight)
            : throw new InvalidDataException($"'{name}': the weight after the @ is a number above 0, up to {MaxWeight}.");
    }
}
