using StreamingParser.Text;

namespace StreamingParser.Refiners.Grammar;

/// <summary>A token of the sentence under repair, and the top of the subtree that it has gathered so far.</summary>
internal sealed class Node
{
    /// <summary>Stands for a neighbour or a dependent that is not there. Never changed.</summary>
    public static readonly Node None = new();

    private Node() => (Form, Tag, Previous, Next, First, Head, Leftmost, Rightmost, Subject, Auxiliary) = ("", "", this, this, this, this, this, this, this, this);

    public Node(string form, string tag, int source, NgramModel ngrams)
    {
        (Source, First) = (source, this);
        Spell(form, tag, ngrams);
    }

    public string Form { get; private set; } = "";

    public string Tag { get; private set; } = "";

    public uint FormHash { get; private set; }

    public uint TagHash { get; private set; }

    public uint NgramId { get; private set; }

    /// <summary>Its position in the input. An inserted token has that of the token which it stands before.</summary>
    public int Source { get; }

    /// <summary>The edit flag: the edit that made it what it is, after which it takes no other.</summary>
    public Repair? Edit { get; set; }

    public bool IsLocked { get; set; }

    /// <summary>Whether nothing may be inserted before it.</summary>
    public bool IsJoined { get; set; }

    public bool HasMark { get; init; }

    /// <summary>Its neighbours in the repaired sentence.</summary>
    public Node Previous { get; set; } = None;

    public Node Next { get; set; } = None;

    public Node Head { get; private set; } = None;

    /// <summary>The first token of its subtree.</summary>
    public Node First { get; private set; }

    public Node Leftmost { get; private set; } = None;

    public Node Rightmost { get; private set; } = None;

    /// <summary>The nearest noun or pronoun among its left dependents: arcs have no labels.</summary>
    public Node Subject { get; private set; } = None;

    /// <summary>The nearest verb, modal or "to" among its left dependents.</summary>
    public Node Auxiliary { get; private set; } = None;

    public int Size { get; private set; } = 1;

    /// <summary>The scores of joining it to the next pending node, until its surroundings change.</summary>
    public (float Left, float Right)? Scores { get; set; }

    public bool Exists => this != None;

    public void Spell(string form, string tag, NgramModel ngrams)
    {
        (Form, Tag, FormHash, TagHash) = (form, tag, SourceToken.HashOf(form), Hashing.Of(tag));
        NgramId = ngrams.IdOf(FormHash);
    }

    public void Adopt(Node child, bool isOnLeft)
    {
        child.Head = this;
        Size += child.Size;
        if (isOnLeft)
        {
            (Leftmost, First) = (child, child.First);
            Subject = !Subject.Exists && child.Tag is ['N', ..] or "PRP" or "EX" or "WP" or "WDT" or "DT" or "CD" ? child : Subject;
            Auxiliary = !Auxiliary.Exists && child.Tag is ['V', ..] or "MD" or "TO" ? child : Auxiliary;
        }
        else
        {
            Rightmost = child;
        }
    }
}
