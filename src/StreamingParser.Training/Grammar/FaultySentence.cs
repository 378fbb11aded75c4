using StreamingParser.Refiners.Grammar;

namespace StreamingParser.Training.Grammar;

/// <summary>A token of a clean sentence, of its faulty copy, or of both.</summary>
/// <param name="Right">What belongs here, or null if the copy's token is needless.</param>
/// <param name="Said">What the copy has, or null if it is missing.</param>
/// <param name="Tag">The tag of what the copy has.</param>
/// <param name="Head">The position of the head's slot, or <see cref="CleanSentence.Root"/>. A needless word has a place in the tree too.</param>
internal record struct Slot(string? Right, SourceToken? Said, string Tag, int Head)
{
    public readonly bool IsError => Right != Said?.Form;
}

/// <summary>A sentence with errors in it, aligned with the sentence that it was made from.</summary>
internal sealed record FaultySentence(Slot[] Slots)
{
    public SourceToken[] Tokens { get; } = [.. Slots.Where(slot => slot.Said is not null).Select(slot => slot.Said!.Value)];

    public IEnumerable<string> Tags => Slots.Where(slot => slot.Said is not null).Select(slot => slot.Tag);

    public IEnumerable<string> Right => Slots.Select(slot => slot.Right).OfType<string>();
}
