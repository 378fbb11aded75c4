namespace StreamingParser.Scoring.Neural;

/// <summary>The sizes of the network. Each width is a multiple of <see cref="QuantisedMatrix.Block"/>, and so is half a vector.</summary>
/// <param name="Words">The size of the vocabulary.</param>
/// <param name="Tags">The number of parts of speech.</param>
/// <param name="Embedding">The width of a token's summed inputs.</param>
/// <param name="Memory">The width of the forward LSTM.</param>
/// <param name="Vector">The width of a token's vector.</param>
/// <param name="Hidden">The width of the layer that scores moves.</param>
internal sealed record NetworkShape(int Words, int Tags, int Embedding = 128, int Memory = 256, int Vector = 128, int Hidden = 256)
{
    /// <summary>How many tokens to its right a token's vector comes to see.</summary>
    public const int Depth = 8;

    /// <summary>The moves of both segmenters.</summary>
    public const int MoveOutputs = 2 * Transitions.MoveSet.Size;

    public int InputRows => Words + TokenInputs.RowsBesideWords;

    public int TokenOutputs => Scoring.TokenOutputs.WidthFor(Tags, QuantisedMatrix.Block);

    /// <summary>The width of all the slots side by side.</summary>
    public int SlotsWidth => OffsetOf(StateInputs.SlotCount);

    /// <summary>The stack's and the buffer's tokens give their whole vector; children and edges give half.</summary>
    public int WidthOf(int slot) => slot < StateInputs.WideSlots ? Vector : Vector / 2;

    public int OffsetOf(int slot) => (Math.Min(slot, StateInputs.WideSlots) + slot) * Vector / 2;
}
