using StreamingParser.Models;

namespace StreamingParser.Refiners.Phrases;

/// <summary>The phrases that a parser can build.</summary>
/// <param name="Names">Their labels.</param>
/// <param name="Opened">The labels that may have several children. Never empty.</param>
/// <param name="Single">The labels that may have one.</param>
internal sealed record PhraseLabels(string[] Names, int[] Opened, int[] Single)
{
    public int MoveCount => PhraseMachine.FirstLabelled + Opened.Length + Single.Length;

    public static PhraseLabels Read(BinaryReader reader)
    {
        var labels = new PhraseLabels(reader.ReadStrings(), reader.ReadArray<int>(), reader.ReadArray<int>());
        return labels is { Opened.Length: > 0, MoveCount: < 64 } && labels.Opened.Concat(labels.Single).All(label => (uint)label < labels.Names.Length)
            ? labels
            : throw new FormatException("Its phrase labels do not match its moves.");
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteStrings(Names);
        writer.WriteArray(Opened);
        writer.WriteArray(Single);
    }

    /// <summary>The move that begins such a phrase, or -1.</summary>
    public int MoveFor(string name, bool isSingle) =>
        Array.IndexOf(isSingle ? Single : Opened, Array.IndexOf(Names, name)) is >= 0 and int place ? PhraseMachine.FirstLabelled + (isSingle ? Opened.Length : 0) + place : -1;

    /// <summary>Rough rules for Penn labels, good enough for features: a clause's verb phrase, a nominal's last word, otherwise the first word.</summary>
    public bool TakesHeadFrom(Constituent phrase, Constituent child) => Names[phrase.Label] switch
    {
        "S" or "SINV" => !phrase.HasHead && child.Label != Constituent.OfWord && Names[child.Label] is "VP" or "S",
        ['N' or 'A' or 'Q' or 'W', ..] => child.Label == Constituent.OfWord,
        _ => !phrase.HasHead && child.Label == Constituent.OfWord,
    };
}
