namespace StreamingParser.Formats.Writing;

/// <summary>
/// Recasts Penn tags and Stanford basic dependencies as Universal Dependencies, by rule. Tags and labels that are universal
/// already pass through.
/// </summary>
internal sealed class UniversalTree
{
    private readonly IReadOnlyList<Token> tokens;

    public UniversalTree(IReadOnlyList<Token> tokens)
    {
        this.tokens = tokens;
        Heads = [.. tokens.Select(token => token.Head - 1)];
        Labels = [.. tokens.Select(token => token.Label)];
        Tags = [.. tokens.Select(token => UniversalNames.Tag(token.Tag))];
        for (var i = 0; i < tokens.Count; i++)
        {
            PromoteObject(i);
        }

        for (var i = 0; i < tokens.Count; i++)
        {
            PromotePredicate(i);
        }

        for (var i = 0; i < tokens.Count; i++)
        {
            MoveConjunction(i);
        }

        for (var i = 0; i < tokens.Count; i++)
        {
            Labels[i] = Heads[i] < 0 ? "root" : Label(i);
            Tags[i] = (Labels[i], Tags[i]) switch
            {
                ("aux" or "aux:pass" or "cop", "VERB") => "AUX",
                ("mark", "ADP") => "SCONJ",
                ("case", "PART") when tokens[i].Tag == "TO" => "ADP",
                (not "det", "DET") when tokens[i].Tag is "DT" or "WDT" => "PRON",
                (_, var tag) => tag,
            };
        }
    }

    /// <summary>Each token's head, from 0, or -1 for the root.</summary>
    public int[] Heads { get; }

    public string[] Labels { get; }

    public string[] Tags { get; }

    private int Child(int head, Func<int, bool> matches) => Enumerable.Range(0, Heads.Length).FirstOrDefault(i => Heads[i] == head && matches(i), -1);

    // "on" -> "shelf" becomes "shelf" -> "on".
    private void PromoteObject(int preposition)
    {
        if (Child(preposition, i => Labels[i] is "pobj" or "pcomp") is >= 0 and var item)
        {
            var isClause = Labels[item] == "pcomp" && Tags[item] == "VERB";
            Promote(item, preposition, isClause ? "mark" : "case");
            Labels[item] = isClause && Labels[item] == "prep" ? "prepc" : Labels[item];
        }
    }

    // "is" -> "red" becomes "red" -> "is". "There is" keeps its verb.
    private void PromotePredicate(int verb)
    {
        var isBe = tokens[verb].Tag.StartsWith("VB", StringComparison.Ordinal) || tokens[verb].Tag == "BES";
        if (isBe && UniversalNames.IsBe(tokens[verb].Text) && Child(verb, i => Labels[i] == "expl") < 0
            && Child(verb, i => i > verb && Labels[i] is "acomp" or "xcomp" or "attr" && Tags[i] != "VERB") is >= 0 and var predicate)
        {
            Promote(predicate, verb, "cop");
        }
    }

    private void Promote(int child, int head, string demotedLabel)
    {
        (Heads[child], Labels[child]) = (Heads[head], Labels[head]);
        for (var i = 0; i < Heads.Length; i++)
        {
            Heads[i] = Heads[i] == head && Labels[i] != "mwe" ? child : Heads[i];
        }

        (Heads[head], Labels[head]) = (child, demotedLabel);
    }

    // "and" hangs from the conjunct after it.
    private void MoveConjunction(int word)
    {
        if (Labels[word] == "cc" && Heads[word] >= 0 && Heads[word] < word && Child(Heads[word], i => i > word && Labels[i] == "conj") is >= 0 and var conjunct)
        {
            Heads[word] = conjunct;
        }
    }

    private string Label(int i)
    {
        var isUnderNoun = Tags[Heads[i]] is "NOUN" or "PROPN" or "PRON" or "NUM" or "DET";
        return Labels[i] switch
        {
            "prep" or "npadvmod" or "tmod" => isUnderNoun ? "nmod" : "obl",
            "prepc" => isUnderNoun ? "acl" : "advcl",
            "aux" when tokens[i].Tag == "TO" => "mark",
            "neg" when Tags[i] == "DET" => "det",
            "conj" or "appos" or "mwe" when Heads[i] > i => "dep",
            var label => UniversalNames.Label(label),
        };
    }
}
