using System.Text.Json;
using System.Text.Json.Serialization;
using StreamingParser.Text;

namespace StreamingParser.Training.Language;

/// <summary>A language's rules as a user writes them, in JSON. Every part is optional.</summary>
internal sealed record LanguageFile
{
    public const string English = "english";

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        RespectNullableAnnotations = true,
    };

    /// <summary>For each class, its words with spaces between them.</summary>
    public Dictionary<WordClass, string> Classes { get; init; } = [];

    public Dictionary<string, string> Respellings { get; init; } = [];

    public string[] Prefixes { get; init; } = [];

    public string[] Suffixes { get; init; } = [];

    public string[] KeptPhrases { get; init; } = [];

    public string[] CorrectionCues { get; init; } = [];

    public string[]? CommaAfter { get; init; }

    public string[]? CommaBefore { get; init; }

    public bool WritesSpaces { get; init; } = true;

    public string FullStop { get; init; } = ".";

    public string QuestionMark { get; init; } = "?";

    public string Comma { get; init; } = ",";

    /// <summary>Reads the rules built in under a name, or those in a file.</summary>
    public static LanguageRules Read(string nameOrPath)
    {
        using var stream = nameOrPath == English ? typeof(LanguageFile).Assembly.GetManifestResourceStream("english.json")! : File.OpenRead(nameOrPath);
        try
        {
            return (JsonSerializer.Deserialize<LanguageFile>(stream, Json) ?? new()).ToRules(nameOrPath);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"{nameOrPath}, line {error.LineNumber + 1}: {error.Path} is not what a language file has there.", error);
        }
    }

    private static string[] Split(string words) => words.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private LanguageRules ToRules(string name)
    {
        string[][] lists = [Prefixes, Suffixes, KeptPhrases, CorrectionCues, CommaAfter ?? [], CommaBefore ?? [], [.. Classes.Values], [.. Respellings.Values]];
        if (lists.Any(list => list.Any(string.IsNullOrWhiteSpace)))
        {
            throw new InvalidDataException($"{name}: a list holds an empty entry.");
        }

        var rules = new LanguageRules();
        foreach (var (wordClass, words) in Classes)
        {
            foreach (string word in Split(words))
            {
                rules.Classes[word] = rules.Classes.GetValueOrDefault(word) | wordClass;
            }
        }

        return rules with
        {
            Respellings = Respellings.ToDictionary(pair => pair.Key, pair => Split(pair.Value)),
            Prefixes = Prefixes,
            Suffixes = Suffixes,
            KeptPhrases = KeptPhrases,
            CorrectionCues = CorrectionCues,
            CommaAfter = CommaAfter ?? rules.CommaAfter,
            CommaBefore = CommaBefore ?? rules.CommaBefore,
            WritesSpaces = WritesSpaces,
            FullStop = FullStop,
            QuestionMark = QuestionMark,
            Comma = Comma,
        };
    }
}
