using StreamingParser.Refiners.Grammar;

namespace StreamingParser.Training.Grammar;

/// <summary>An error that could be made at a token: another word before it, its loss, or another word in its place.</summary>
internal readonly record struct Fault(GrammarEditKind Kind, double Weight, string Form = "", string Tag = "");

/// <summary>
/// The errors that each token invites, with their relative chances. Learners and recognisers lose small words and endings far more often
/// than they add them, and a model takes its priors from these weights.
/// </summary>
internal sealed class LearnerErrors(Inflections inflections)
{
    private static readonly Dictionary<string, double> PrepositionShares = new()
    {
        ["in"] = 0.24,
        ["to"] = 0.17,
        ["of"] = 0.15,
        ["for"] = 0.13,
        ["on"] = 0.1,
        ["with"] = 0.06,
        ["at"] = 0.05,
        ["about"] = 0.04,
        ["from"] = 0.03,
        ["by"] = 0.03,
    };

    private readonly List<Fault> _faults = [];

    /// <summary>The list is good until the next call.</summary>
    public List<Fault> At(CleanSentence sentence, int at)
    {
        _faults.Clear();
        var (token, tags) = (sentence.Tokens[at], sentence.Tags!);
        if (token.Standing != Standing.Free || tags[at] is "NNP" or "NNPS" or "CD")
        {
            return _faults;
        }

        string? next = at + 1 < tags.Length ? sentence.Tokens[at + 1].Form : null;
        if (SmallWords.IsArticle(token.Form) && next is not null)
        {
            _faults.Add(new(GrammarEditKind.Deletion, token.Form == "the" ? 0.5 : 1.1));
            Substitute(token.Form == "the" ? SmallWords.IndefiniteBefore(next) ?? "a" : "the", "DT", token.Form == "the" ? 0.05 : 0.15);
            Substitute(token.Form == "a" ? "an" : "a", "DT", token.Form switch { "an" => 1.2, "a" => 0.04, _ => 0 });
        }
        else if (SmallWords.IsPreposition(token.Form) && next is not null)
        {
            _faults.Add(new(GrammarEditKind.Deletion, 0.25));
            foreach (var (other, share) in PrepositionShares.Where(pair => pair.Key != token.Form))
            {
                Substitute(other, "IN", share * (tags[at] == "TO" ? 0.1 : 0.4));
            }
        }
        else if (SmallWords.OtherNumberOf(token.Form) is { } demonstrative)
        {
            Substitute(demonstrative, "DT", token.Form == "these" ? 1.5 : 0.06);
        }
        else
        {
            AddInflections(token.Form, tags[at]);
        }

        AddNeedlessWords(sentence, at);
        return _faults;
    }

    private static double WeightOf(Inflection right, Inflection wrong) => (right.Tag, wrong.Tag) switch
    {
        ("NN", _) when wrong.IsMistake => IrregularForms.MassNouns.Contains(right.Form) ? 0.5 : 0,
        _ when wrong.IsMistake => right.Tag == wrong.Tag ? 0.06 : 0,
        ("NNS", "NN") => 1.6,
        ("NN", "NNS") => 0.13,
        ("VBZ", "VBP") => wrong.Form switch { "am" => 0, "are" => 0.4, _ => 1.5 },
        ("VBP", "VBZ") => right.Form == "are" ? 0.9 : 0.35,
        ("VBP", "VBP") => right.Form == "am" ? 0.1 : 0,
        ("VBD", "VBD") => right.Form == "were" ? 0.8 : 0.2,
        ("VBG" or "VBN", "VB") => 0.8,
        ("VBN", "VBD" or "VBG") or ("VB", "VBG" or "VBZ" or "VBD") or ("VBD", "VB") or ("VBP", "VBG") => 0.12,
        ("VBG", "VBN" or "VBZ") or ("VBD", "VBN") or ("VBZ", "VBG") => 0.05,
        _ => 0,
    };

    private void Substitute(string form, string tag, double weight)
    {
        if (weight > 0)
        {
            _faults.Add(new(GrammarEditKind.Substitution, weight, form, tag));
        }
    }

    private void AddInflections(string form, string tag)
    {
        var paradigm = inflections.Of(form, tag);
        var right = Inflections.Find(paradigm, form, tag);
        foreach (var wrong in paradigm)
        {
            if (right.Tag == tag && !right.IsMistake && wrong.Form != form)
            {
                Substitute(wrong.Form, wrong.Tag, WeightOf(right, wrong));
            }
        }
    }

    private void AddNeedlessWords(CleanSentence sentence, int at)
    {
        string[] tags = sentence.Tags!;
        string before = at == 0 ? "" : tags[at - 1];
        int noun = at;
        while (noun + 1 < tags.Length && (tags[noun] is ['J', ..] || (tags[noun] == "NN" && tags[noun + 1] is "NN" or "NNS")))
        {
            noun++;
        }

        bool opensBarePhrase = tags[noun] is "NN" or "NNS" && before is not ("DT" or "PRP$" or "POS" or "CD" or "WDT" or ['J', ..] or ['N', ..]);
        if (opensBarePhrase)
        {
            _faults.Add(new(GrammarEditKind.Insertion, 0.45, "the", "DT"));
            _faults.Add(new(GrammarEditKind.Insertion, 0.15, SmallWords.IndefiniteBefore(sentence.Tokens[at].Form) ?? "a", "DT"));
        }

        if (before is ['V', ..] && (opensBarePhrase || tags[at] is "DT" or "PRP$" or "PRP"))
        {
            _faults.AddRange(PrepositionShares.Select(pair => new Fault(GrammarEditKind.Insertion, 0.15 * pair.Value, pair.Key, "IN")));
        }
        else if (tags[at] == "VB" && before is "MD" or "PRP" or "RB" or "NN" or "NNS")
        {
            _faults.Add(new(GrammarEditKind.Insertion, 0.25, "to", "TO"));
        }
    }
}
