namespace StreamingParser.Refiners.Grammar;

/// <summary>Lists the edits that an attachment would rule out for good, with the words that the n-gram model likes best for each.</summary>
internal sealed class CandidateFinder(RepairState state, Inflections inflections)
{
    // The n-grams see two words back at most, so their second choice is often the right one.
    private const int WordsPerError = 2;

    private readonly List<Repair> _found = [];
    private readonly List<Repair> _rivals = [];
    private readonly NgramWindow _window = new(state.Ngrams);

    /// <summary>The list is good until the next call.</summary>
    public List<Repair> Before(Attachment attachment)
    {
        _found.Clear();
        AddDeletion(attachment.Head);
        AddDeletion(attachment.Child);
        if (state.IsLegal(GrammarEditKind.Substitution, attachment.Child))
        {
            AddSubstitutions(attachment.Child);
        }

        if (state.IsLegal(GrammarEditKind.Insertion, attachment.Child))
        {
            AddInsertions(attachment);
        }

        return _found;
    }

    private void AddDeletion(int at)
    {
        var node = state[at];
        bool isArticle = SmallWords.IsArticle(node.Form);
        if ((isArticle || SmallWords.IsPreposition(node.Form)) && state.IsLegal(GrammarEditKind.Deletion, at))
        {
            _window.Open(node.Previous, node, node.Next);
            _found.Add(_window.Judge(new(GrammarEditKind.Deletion, at, isArticle ? GrammarErrorKind.Determiner : GrammarErrorKind.Preposition)));
        }
    }

    private void AddSubstitutions(int at)
    {
        var node = state[at];
        if (SmallWords.IsArticle(node.Form))
        {
            _window.Open(node.Previous, node, node.Next);
            AddArticles(GrammarEditKind.Substitution, at, node.Next, node.Form);
        }
        else if (SmallWords.IsPreposition(node.Form))
        {
            _window.Open(node.Previous, node, node.Next);
            AddPrepositions(GrammarEditKind.Substitution, at, node.Form);
        }
        else if (SmallWords.OtherNumberOf(node.Form) is { } demonstrative)
        {
            _window.Open(node.Previous, node, node.Next);
            _found.Add(_window.Judge(new(GrammarEditKind.Substitution, at, GrammarErrorKind.Determiner, demonstrative, "DT")));
        }
        else if (inflections.Of(node.Form, node.Tag) is [_, ..] paradigm)
        {
            _window.Open(node.Previous, node, node.Next);
            var own = Inflections.Find(paradigm, node.Form, node.Tag);

            // A new form must not clash with the determiner: "this people".
            string? barred = own.Tag[0] != 'N' ? null : Usage.OfNoun(node) switch { Frame.Single or Frame.Indefinite => "NNS", Frame.Several => "NN", _ => null };
            foreach (var error in (ReadOnlySpan<GrammarErrorKind>)[GrammarErrorKind.NounNumber, GrammarErrorKind.Agreement, GrammarErrorKind.VerbForm])
            {
                foreach (var other in paradigm)
                {
                    if (!other.IsMistake && other.Tag != barred && other.Form != node.Form && Inflections.ErrorBetween(own, other) == error && !IsListed(other.Form))
                    {
                        _rivals.Add(_window.Judge(new(GrammarEditKind.Substitution, at, error, other.Form, other.Tag) { MistakenTag = own.IsMistake ? own.Tag : null }));
                    }
                }

                KeepBest();
            }
        }
    }

    private void AddInsertions(Attachment attachment)
    {
        var node = state[attachment.Child];
        var first = node.First;
        if (SmallWords.IsArticle(first.Previous.Form))
        {
            return;
        }

        bool lacksArticle = node.Tag is ['N', ..] or ['J', ..] && first.Tag is not ("DT" or "PRP$" or "WDT" or "PDT") && !(node.Tag[0] == 'N' && !attachment.HeadIsLeft && state[attachment.Head].Tag[0] == 'N');
        bool lacksPreposition = node.Tag is ['N', ..] or "PRP" or "VB" or "VBP" or "VBG" && !SmallWords.IsPreposition(first.Previous.Form) && first.Tag != "TO"
            && attachment.HeadIsLeft && attachment != Attachment.Root;
        if (lacksArticle || lacksPreposition)
        {
            _window.Open(first.Previous, Node.None, first);
        }

        if (lacksArticle)
        {
            AddArticles(GrammarEditKind.Insertion, attachment.Child, first, "");
        }

        if (lacksPreposition)
        {
            AddPrepositions(GrammarEditKind.Insertion, attachment.Child, "");
        }
    }

    private void AddArticles(GrammarEditKind kind, int at, Node next, string present)
    {
        // A name may be spelled out ("an MRI"), and the first sound of an unknown word is a guess.
        string? indefinite = next.IsLocked || next.NgramId == NgramModel.Unknown ? null : SmallWords.IndefiniteBefore(next.Form);
        foreach (string? article in (ReadOnlySpan<string?>)["the", indefinite])
        {
            if (article is not null && article != present)
            {
                _rivals.Add(_window.Judge(new(kind, at, GrammarErrorKind.Determiner, article, "DT")));
            }
        }

        KeepBest();
    }

    private void AddPrepositions(GrammarEditKind kind, int at, string present)
    {
        foreach (string preposition in SmallWords.Prepositions)
        {
            if (preposition != present)
            {
                string tag = preposition == "to" && state[at].Tag is "VB" or "VBP" ? "TO" : "IN";
                _rivals.Add(_window.Judge(new(kind, at, GrammarErrorKind.Preposition, preposition, tag)));
            }
        }

        KeepBest();
    }

    private bool IsListed(string form) => _found.Exists(repair => repair.Form == form) || _rivals.Exists(repair => repair.Form == form);

    private void KeepBest()
    {
        _rivals.Sort(static (one, other) => other.Gain.CompareTo(one.Gain));
        for (int rank = 0; rank < Math.Min(WordsPerError, _rivals.Count); rank++)
        {
            _found.Add(_rivals[rank] with { Rank = rank });
        }

        _rivals.Clear();
    }
}
