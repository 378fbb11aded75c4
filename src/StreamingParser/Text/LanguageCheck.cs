namespace StreamingParser.Text;

/// <summary>
/// Tells text that is plainly in another language. Jargon and names are unknown too, but they are long or have capitals and stand
/// among common words; another language's own common words are short and unknown.
/// </summary>
internal static class LanguageCheck
{
    /// <summary>How many words before a segment count too.</summary>
    public const int History = 12;

    public static bool IsOtherLanguage(Window<WordInfo> words, Window<TokenInfo> tokens, int firstWord)
    {
        float evidence = 0;
        int counted = 0;
        for (int at = Math.Max(0, firstWord - History); at < words.Count; at++)
        {
            ref readonly var word = ref words[at];
            if (word.Kind == WordKind.Spoken && !word.Is(WordClass.FilledPause | WordClass.Number) && char.IsLetter(word.Key[^1]) && word.Repeated == 0)
            {
                ref readonly var token = ref tokens[word.FirstToken];
                evidence += EvidenceOf(token, isName: token.Casing != Casing.Lower && at > firstWord);
                counted++;
            }
        }

        return evidence >= Math.Max(1.5f, 0.2f * counted);
    }

    // Identifiers are ranks of frequency. Short words of middling frequency are often another language's as well.
    private static float EvidenceOf(in TokenInfo token, bool isName) => token.Id switch
    {
        Vocabulary.Unknown => isName ? 0.2f : token.Form.Length <= 5 || token.Form.AsSpan().ContainsAnyExceptInRange(' ', '~') ? 1 : 0.4f,
        > 5000 => isName ? 0 : 0.3f,
        < 3000 when token.Form.Length >= 4 => -1,
        < 150 => -0.5f,
        _ => 0,
    };
}
