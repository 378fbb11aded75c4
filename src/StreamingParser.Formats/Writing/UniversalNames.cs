namespace StreamingParser.Formats.Writing;

/// <summary>The universal names of Penn tags and Stanford relations.</summary>
internal static class UniversalNames
{
    public static string Tag(string tag) => tag switch
    {
        "ADJ" or "ADP" or "ADV" or "AUX" or "CCONJ" or "DET" or "INTJ" or "NOUN" or "NUM" or "PART" or "PRON" or "PROPN" or "PUNCT"
            or "SCONJ" or "SYM" or "VERB" => tag,
        "CC" => "CCONJ",
        "CD" => "NUM",
        "DT" or "PDT" or "WDT" => "DET",
        "EX" or "PRP" or "PRP$" or "WP" or "WP$" => "PRON",
        "IN" or "RP" => "ADP",
        "JJ" or "JJR" or "JJS" => "ADJ",
        "MD" => "AUX",
        "NN" or "NNS" => "NOUN",
        "NNP" or "NNPS" => "PROPN",
        "POS" or "TO" => "PART",
        "RB" or "RBR" or "RBS" or "WRB" => "ADV",
        "UH" => "INTJ",
        ['V', 'B', ..] or "BES" or "HVS" => "VERB",
        _ => "X",
    };

    public static string Label(string label) => label switch
    {
        "dobj" => "obj",
        "nsubjpass" => "nsubj:pass",
        "csubjpass" => "csubj:pass",
        "auxpass" => "aux:pass",
        "acomp" or "attr" => "xcomp",
        "pobj" => "obl",
        "pcomp" => "advcl",
        "poss" => "nmod:poss",
        "possessive" => "case",
        "predet" => "det",
        "preconj" => "cc",
        "nn" or "number" => "compound",
        "num" => "nummod",
        "neg" or "quantmod" => "advmod",
        "prt" => "compound:prt",
        "rcmod" => "acl:relcl",
        "infmod" or "partmod" or "vmod" => "acl",
        "mwe" => "fixed",
        "root" or "goeswith" or "" => "dep",
        _ => label,
    };

    public static bool IsBe(string text) =>
        text.ToLowerInvariant().Replace('’', '\'') is "be" or "am" or "is" or "are" or "was" or "were" or "been" or "being" or "'m" or "'s" or "'re";
}
