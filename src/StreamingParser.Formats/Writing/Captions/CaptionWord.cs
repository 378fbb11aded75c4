namespace StreamingParser.Formats.Writing.Captions;

/// <summary>A piece of text that no line break divides, with its times in seconds.</summary>
/// <param name="Text">What is shown.</param>
/// <param name="Start">When it begins to be spoken.</param>
/// <param name="End">When it has been spoken.</param>
/// <param name="BreakCost">How much a break after it hurts: 0 between clauses, about 10 after an article.</param>
internal readonly record struct CaptionWord(string Text, double Start, double End, double BreakCost)
{
    public bool SpaceBefore { get; init; } = true;
}
