using StreamingParser.Refiners.Grammar;
using StreamingParser.Text;

namespace StreamingParser.Training.Grammar;

/// <summary>Inflects English nouns and verbs.</summary>
/// <param name="counts">How often each word occurs in the corpora, which settles "visited" against "admitted".</param>
internal sealed class Inflector(Dictionary<string, int> counts)
{
    private const int CommonVerb = 10;

    // A spelling this much rarer than the right one is a slip in the corpus, not a word.
    private const int SlipRatio = 50;

    private static readonly string[] Prefixes = ["over", "under", "re", "mis", "out", "un", "up", "with", "fore"];

    // They look like a prefix and an irregular verb, or like the singular of another word.
    private static readonly string[] PlainVerbs = ["relay", "retrofit", "outfit", "reprove"];
    private static readonly string[] NoParadigm = ["new", "mean", "good", "economic", "physic", "politic", "sale", "thank", "saving", "earning", "dozen", "half", "third", "quarter", "percent"];

    private static readonly Inflection[] Be =
        [new("be", "VB"), new("are", "VBP"), new("am", "VBP"), new("is", "VBZ"), new("was", "VBD"), new("were", "VBD"), new("been", "VBN"), new("being", "VBG")];

    /// <summary>The forms of every noun and verb that the tagged sentences show.</summary>
    public static Inflections Collect(IReadOnlyList<CleanSentence> sentences, LanguageRules rules)
    {
        var counts = sentences.SelectMany(sentence => sentence.Tokens).CountBy(token => token.Form).ToDictionary();
        var tagged = sentences.Where(sentence => sentence.Tags is not null)
            .SelectMany(sentence => sentence.Tokens.Select((token, at) => (token.Form, Tag: sentence.Tags![at]))).CountBy(pair => pair).ToDictionary();
        var inflector = new Inflector(counts);
        int Uses(IEnumerable<Inflection> members) => members.Where(member => !member.IsMistake).Sum(member => tagged.GetValueOrDefault((member.Form, member.Tag)));

        // A base that was never tagged as one may be a false stem: "hop" for "hoped".
        bool IsSound(Inflection[] paradigm) => Uses(paradigm.Where(member => member.Form == paradigm[0].Form)) > 0
            || (Uses(paradigm) > 0 && paradigm.All(member => member.IsMistake || counts.GetValueOrDefault(member.Form) > 1));
        return new(
        [
            .. counts.Keys.Where(word => word.Length > 1 && word.All(char.IsAsciiLetterLower) && (rules.ClassOf(word) & (WordClass.Number | WordClass.Negation)) == 0)
                .Order(StringComparer.Ordinal).SelectMany(word => new[] { NoParadigm.Contains(word) ? [] : Noun(word), inflector.Verb(word) })
                .Where(paradigm => paradigm.Length > 0 && IsSound(paradigm))
                .Select(paradigm => Array.FindAll(paradigm, member => member.IsMistake || counts.GetValueOrDefault(member.Form) > 1))
                .Where(paradigm => paradigm.DistinctBy(member => member.Form).Count() > 1)
                .OrderByDescending(Uses),
        ]);
    }

    public static Inflection[] Noun(string singular)
    {
        string? irregular = IrregularForms.Plurals.GetValueOrDefault(singular)
            ?? (singular.EndsWith("man", StringComparison.Ordinal) ? $"{singular[..^3]}men" : singular.EndsWith("sis", StringComparison.Ordinal) ? $"{singular[..^2]}es" : null);
        string regular = WithS(singular);
        return irregular is null || irregular == regular
            ? [new(singular, "NN"), new(regular, "NNS", IrregularForms.MassNouns.Contains(singular)), .. Mistakes("NNS", EndsInConsonantY(singular) ? $"{singular}s" : null)]
            : [new(singular, "NN"), new(irregular, "NNS"), .. Mistakes("NNS", regular, irregular.EndsWith('s') || irregular == singular ? null : $"{irregular}s")];
    }

    public Inflection[] Verb(string stem)
    {
        if (stem == "be")
        {
            return Be;
        }

        string third = stem == "have" ? "has" : stem is [.., not 'o', 'o'] ? $"{stem}es" : WithS(stem);
        string regular = stem[^1] == 'e' ? $"{stem}d" : EndsInConsonantY(stem) ? $"{stem[..^1]}ied" : Suffixed(stem, "ed");
        string gerund = stem is [.., 'i', 'e'] ? $"{stem[..^2]}ying" : stem is [.., not ('e' or 'o' or 'y'), 'e'] ? $"{stem[..^1]}ing" : Suffixed(stem, "ing");
        var (past, participle) = Irregular(stem) ?? (regular, regular);
        Inflection[] forms = [new(stem, "VB"), new(stem, "VBP"), new(third, "VBZ"), new(past, "VBD"), new(participle, "VBN"), new(gerund, "VBG")];

        // "Lighted" and "seed" are words; "goed" is not. A rare verb's mistake may well be another rare verb.
        var mistakes = Misspellings(stem, regular).Where(mistake => counts.GetValueOrDefault(stem) >= CommonVerb && forms.All(form => form.Form != mistake.Form)
            && counts.GetValueOrDefault(mistake.Form) * SlipRatio <= counts.GetValueOrDefault(forms.First(form => form.Tag == mistake.Tag).Form));
        return [.. forms, .. stem == "get" ? [new("got", "VBN")] : Array.Empty<Inflection>(), .. mistakes];
    }

    private static IEnumerable<Inflection> Mistakes(string tag, params string?[] forms) => forms.OfType<string>().Select(form => new Inflection(form, tag, IsMistake: true));

    // The rules of inflection misapplied: "goed", "studyed", "comming", "useing". Some spellings do double an l, an s or a t, or keep an e after g.
    private static IEnumerable<Inflection> Misspellings(string stem, string regular)
    {
        string bare = stem is [.., var last, 'e'] && !IsVowel(last) ? stem[..^1] : stem;
        bool mayDouble = bare is [.., var first, var vowel, var end and not ('l' or 's' or 'w' or 'x' or 'y')] && !IsVowel(first) && IsVowel(vowel) && !IsVowel(end) && stem[^1] != 't';
        string?[] pasts = [regular, mayDouble ? $"{bare}{bare[^1]}ed" : null, stem[^1] == 'y' ? $"{stem}ed" : null];
        return
        [
            .. Mistakes("VBD", [.. pasts.Distinct()]), .. Mistakes("VBN", [.. pasts.Distinct()]), .. Mistakes("VBZ", EndsInConsonantY(stem) ? $"{stem}s" : null),
            .. Mistakes("VBG", mayDouble ? $"{bare}{bare[^1]}ing" : null, bare != stem && bare[^1] != 'g' ? $"{stem}ing" : null, EndsInConsonantY(stem) ? $"{stem[..^1]}ing" : null),
        ];
    }

    private static (string Past, string Participle)? Irregular(string stem)
    {
        foreach (string prefix in PlainVerbs.Contains(stem) ? [] : Prefixes.Prepend("").Where(prefix => stem.StartsWith(prefix, StringComparison.Ordinal)))
        {
            if (IrregularForms.Verbs.TryGetValue(stem[prefix.Length..], out var forms))
            {
                return (prefix + forms.Past, prefix + forms.Participle);
            }
        }

        return null;
    }

    private static bool IsVowel(char c) => c is 'a' or 'e' or 'i' or 'o' or 'u';

    private static bool EndsInConsonantY(string word) => word is [.., var before, 'y'] && !IsVowel(before);

    private static string WithS(string word) =>
        word is [.., 's' or 'x' or 'z'] or [.., 'c' or 's', 'h'] ? $"{word}es" : EndsInConsonantY(word) ? $"{word[..^1]}ies" : $"{word}s";

    // The last consonant doubles after a short stressed vowel. Spelling shows the stress only in a word of one syllable.
    private string Suffixed(string stem, string suffix)
    {
        string plain = stem.Replace("qu", "qw", StringComparison.Ordinal);
        bool mayDouble = plain is [.., var first, var vowel, var last and not ('w' or 'x' or 'y')] && !IsVowel(first) && IsVowel(vowel) && !IsVowel(last);
        string doubled = stem + (stem[^1] == 'c' ? 'k' : stem[^1]) + suffix;
        return mayDouble && (plain.Count(IsVowel) == 1 || counts.GetValueOrDefault(doubled) > counts.GetValueOrDefault(stem + suffix)) ? doubled : stem + suffix;
    }
}
