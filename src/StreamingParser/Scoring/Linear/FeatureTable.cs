using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StreamingParser.Scoring.Linear;

/// <summary>A row of weights for each hashed feature.</summary>
internal interface IFeatureWeights
{
    /// <summary>The length of a row: a multiple of 8.</summary>
    int Width { get; }

    /// <summary>Adds up the rows of the features that have one.</summary>
    void Sum(ReadOnlySpan<uint> features, Span<float> scores);
}

/// <summary>Trained weights of one byte each, stored beside their key so that a feature costs one cache miss.</summary>
internal sealed class FeatureTable : IFeatureWeights
{
    private const int KeySize = sizeof(uint);

    private readonly byte[] _slots;
    private readonly int _mask;

    /// <param name="width">The length of a row.</param>
    /// <param name="scale">What a stored weight of 1 stands for.</param>
    /// <param name="rows">For each feature its key, little-endian, then its weights.</param>
    public FeatureTable(int width, float scale, ReadOnlySpan<byte> rows)
    {
        (Width, Scale) = (width, scale);
        int stride = KeySize + width;

        // At most 40% full: most look-ups are of features that have no row, and those run until an empty slot.
        _mask = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)((rows.Length / stride * 5L / 2) + 2)) - 1;

        // Rows are read 16 bytes at a time.
        _slots = new byte[((_mask + 1L) * stride) + 8];
        for (; !rows.IsEmpty; rows = rows[stride..])
        {
            int slot = (int)(MemoryMarshal.Read<uint>(rows) >> 1) & _mask;
            while (KeyAt(slot) != 0)
            {
                slot = (slot + 1) & _mask;
            }

            rows[..stride].CopyTo(_slots.AsSpan(slot * stride));
        }
    }

    public int Width { get; }

    public float Scale { get; }

    /// <summary>A feature's key, which is never 0.</summary>
    public static uint KeyOf(uint feature) => feature | 1;

    /// <summary>The rows, as the constructor takes them.</summary>
    public byte[] ToRows()
    {
        int stride = KeySize + Width;
        using var rows = new MemoryStream();
        foreach (int slot in Enumerable.Range(0, _mask + 1).Where(slot => KeyAt(slot) != 0).OrderBy(KeyAt))
        {
            rows.Write(_slots, slot * stride, stride);
        }

        return rows.ToArray();
    }

    [SkipLocalsInit]
    public void Sum(ReadOnlySpan<uint> features, Span<float> scores)
    {
        ref byte slots = ref MemoryMarshal.GetArrayDataReference(_slots);
        int stride = KeySize + Width;
        Span<int> rows = stackalloc int[features.Length];
        Span<uint> keys = stackalloc uint[features.Length];

        // A loop without branches first, so that the cache misses overlap.
        for (int i = 0; i < features.Length; i++)
        {
            keys[i] = Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref slots, ((int)(features[i] >> 1) & _mask) * stride));
        }

        int found = 0;
        for (int i = 0; i < features.Length; i++)
        {
            uint key = KeyOf(features[i]);
            int slot = (int)(key >> 1) & _mask;
            uint held = keys[i];
            while (Math.Min(held ^ key, held) != 0)
            {
                slot = (slot + 1) & _mask;
                held = Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref slots, slot * stride));
            }

            rows[found] = (slot * stride) + KeySize;
            found += (int)(held & 1);
        }

        // Sixteen bits hold the sum of 256 rows, which is more than any feature set has.
        for (int column = 0; column < Width; column += 8)
        {
            var sum = Vector128<short>.Zero;
            foreach (int row in rows[..found])
            {
                sum += Vector128.WidenLower(Vector128.LoadUnsafe(ref slots, (nuint)(row + column)).AsSByte());
            }

            (Vector128.ConvertToSingle(Vector128.WidenLower(sum)) * Scale).CopyTo(scores[column..]);
            (Vector128.ConvertToSingle(Vector128.WidenUpper(sum)) * Scale).CopyTo(scores[(column + 4)..]);
        }
    }

    private uint KeyAt(int slot) => MemoryMarshal.Read<uint>(_slots.AsSpan(slot * (KeySize + Width)));
}
