using System.Buffers;

namespace StreamingParser.Refiners.Grammar;

/// <summary>The only words that are ever inserted or deleted: those of Sakaguchi, Post and Van Durme (2017).</summary>
internal static class SmallWords
{
    public static readonly string[] Prepositions = ["on", "about", "from", "for", "of", "to", "at", "in", "with", "by"];

    private static readonly SearchValues<char> Vowels = SearchValues.Create("aeiouy");
    private static readonly string[] SilentH = ["hour", "honest", "honor", "honour", "heir"];
    private static readonly string[] NegativeUn = ["unid", "unim", "unin", "unissued"];
    private static readonly string[] ConsonantSounds = ["eu", "ewe", "once", "one-", "uni", "unanim", "ubi", "uk", "ura", "ure", "uri", "uro", "usa", "use", "usi", "usu", "ute", "uti", "uto"];

    public static bool IsArticle(string form) => form is "a" or "an" or "the";

    public static bool IsPreposition(string form) => form.Length <= 5 && Prepositions.Contains(form);

    /// <summary>Without this pair, "this goats" could only lose its plural.</summary>
    public static string? OtherNumberOf(string form) => form switch { "this" => "these", "these" => "this", _ => null };

    /// <summary>"a" or "an", or null where the spelling does not give the sound: a letter, an abbreviation, digits, or "herb".</summary>
    public static string? IndefiniteBefore(string next)
    {
        if (next.Length < 3 || !char.IsAsciiLetter(next[0]) || !char.IsAsciiLetter(next[1]) || !next.AsSpan().ContainsAny(Vowels) || StartsWithAny(next, ["herb", "histori"]))
        {
            return null;
        }

        bool startsWithVowel = next[0] is 'a' or 'e' or 'i' or 'o' or 'u'
            ? next != "one" && (!StartsWithAny(next, ConsonantSounds) || StartsWithAny(next, NegativeUn))
            : next[0] == 'h' && StartsWithAny(next, SilentH);
        return startsWithVowel ? "an" : "a";
    }

    private static bool StartsWithAny(string form, ReadOnlySpan<string> beginnings)
    {
        foreach (string beginning in beginnings)
        {
            if (form.StartsWith(beginning, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
