namespace StreamingParser.Refiners.Grammar;

/// <summary>Keeps edits away from names, numbers, negations and protected words, and from the small words that belong to them.</summary>
internal static class EditGuards
{
    public static void Apply(ReadOnlySpan<SourceToken> tokens, List<Node> nodes)
    {
        // Padded, so that every token has two neighbours on each side.
        var standings = new Standing[tokens.Length + 4];
        for (int at = 0; at < tokens.Length; at++)
        {
            standings[at + 2] = tokens[at].Standing != Standing.Free ? tokens[at].Standing
                : nodes[at].Tag switch { "NNP" or "NNPS" => Standing.Name, "CD" => Standing.Number, _ => Standing.Free };
        }

        for (int at = 0; at < tokens.Length; at++)
        {
            var (node, before, own, after) = (nodes[at], standings[at + 1], standings[at + 2], standings[at + 3]);
            bool isSmall = SmallWords.IsArticle(node.Form) || SmallWords.IsPreposition(node.Form);

            // "Up by five" is not "up to five", "a few" is not "few", and "Bank of the West" is one name.
            bool setsAmount = after == Standing.Number || (node.Form == "a" && node.Next.Form is "few" or "little" or "half" or "third" or "quarter" or "dozen");
            bool isInName = (before == Standing.Name && after == Standing.Name)
                || (before == Standing.Name && node.Next.Form == "the" && standings[at + 4] == Standing.Name)
                || (standings[at] == Standing.Name && node.Form == "the" && node.Previous.IsLocked && after == Standing.Name);
            node.IsLocked = own != Standing.Free || (isSmall && (setsAmount || isInName));

            // A word before the first would take its capital, which may be a name's.
            bool keepsCapital = at == 0 && (own != Standing.Free || node.Form == "i" || node.NgramId == NgramModel.Unknown);
            node.IsJoined = tokens[at].Continues || keepsCapital || own == Standing.Number || node.Form is "few" or "little"
                || (own == before && own is Standing.Name or Standing.Protected) || (isSmall && isInName)
                || (own == Standing.Name && node.Previous.IsLocked && before == Standing.Free);
        }
    }
}
