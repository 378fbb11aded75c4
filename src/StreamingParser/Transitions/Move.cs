using System.Numerics;

namespace StreamingParser.Transitions;

/// <summary>The arc-hybrid moves, Break, and an Edit for each kind of disfluency. Their eight scores fill one SIMD vector.</summary>
internal enum Move : byte
{
    Shift,
    Left,
    Right,
    Break,
    EditRepair,
    EditFiller,
    EditTerm,
    EditDiscourse,
}

internal readonly record struct MoveSet(byte Bits)
{
    public const int Size = 8;

    public static MoveSet Edits => new(0b1111_0000);

    public int Count => BitOperations.PopCount(Bits);

    public Move First => (Move)BitOperations.TrailingZeroCount(Bits);

    public static Disfluency KindOf(Move edit) => (Disfluency)(edit - Move.Break);

    public bool Has(Move move) => (Bits & (1 << (int)move)) != 0;

    public MoveSet With(Move move, bool when = true) => when ? new((byte)(Bits | (1 << (int)move))) : this;
}
