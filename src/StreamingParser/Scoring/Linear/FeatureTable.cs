using System.Numerics;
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

/// <summary>
/// Trained weights of one byte each. A bucket holds four keys and then their rows, so that a feature costs one cache miss, one
/// vector comparison and, unless its bucket is full, no branch.
/// </summary>
internal sealed class FeatureTable : IFeatureWeights
{
    private const int KeySize = sizeof(uint);
    private const int BucketKeys = 4;
    private const int CacheLine = 64;

    private readonly byte[] _buckets;
    private readonly int _first;
    private readonly int _stride;
    private readonly int _mask;

    /// <param name="width">The length of a row.</param>
    /// <param name="scale">What a stored weight of 1 stands for.</param>
    /// <param name="rows">For each feature its key, little-endian, then its weights.</param>
    public unsafe FeatureTable(int width, float scale, ReadOnlySpan<byte> rows)
    {
        (Width, Scale) = (width, scale);

        // A fifth row of zeros, which a missing feature finds.
        _stride = ((BucketKeys * KeySize) + ((BucketKeys + 1) * width) + CacheLine - 1) / CacheLine * CacheLine;

        // At most half full: most look-ups are of features that have no row, and those go on while buckets are full.
        _mask = (int)BitOperations.RoundUpToPowerOf2((uint)((rows.Length / (KeySize + width) * 2L / BucketKeys) + 1)) - 1;
        _buckets = GC.AllocateArray<byte>(checked(((_mask + 1) * _stride) + (2 * CacheLine)), pinned: true);
        fixed (byte* start = _buckets)
        {
            _first = (int)(-(long)start & (CacheLine - 1));
        }

        for (; !rows.IsEmpty; rows = rows[(KeySize + width)..])
        {
            uint key = MemoryMarshal.Read<uint>(rows);
            int bucket = (int)(key >> 1) & _mask;
            while (KeysOf(bucket)[^1] != 0)
            {
                bucket = (bucket + 1) & _mask;
            }

            int place = KeysOf(bucket).IndexOf(0u);
            KeysOf(bucket)[place] = key;
            rows.Slice(KeySize, width).CopyTo(_buckets.AsSpan(RowAt(bucket, place)));
        }
    }

    public int Width { get; }

    public float Scale { get; }

    /// <summary>A feature's key, which is never 0.</summary>
    public static uint KeyOf(uint feature) => feature | 1;

    /// <summary>The rows, as the constructor takes them.</summary>
    public byte[] ToRows()
    {
        List<(uint Key, int Row)> held = [];
        for (int bucket = 0; bucket <= _mask; bucket++)
        {
            for (int place = 0; place < BucketKeys && KeysOf(bucket)[place] != 0; place++)
            {
                held.Add((KeysOf(bucket)[place], RowAt(bucket, place)));
            }
        }

        held.Sort();
        using var rows = new MemoryStream();
        using var writer = new BinaryWriter(rows);
        foreach (var (key, row) in held)
        {
            writer.Write(key);
            writer.Write(_buckets, row, Width);
        }

        return rows.ToArray();
    }

    [SkipLocalsInit]
    public void Sum(ReadOnlySpan<uint> features, Span<float> scores)
    {
        ref byte buckets = ref MemoryMarshal.GetArrayDataReference(_buckets);
        Span<int> rows = stackalloc int[features.Length];
        Span<Vector128<uint>> keys = stackalloc Vector128<uint>[features.Length];

        // A loop of nothing but loads first, so that the cache misses overlap.
        for (int i = 0; i < features.Length; i++)
        {
            keys[i] = Vector128.LoadUnsafe(ref buckets, (nuint)(_first + (((int)(features[i] >> 1) & _mask) * _stride))).AsUInt32();
        }

        for (int i = 0; i < features.Length; i++)
        {
            var wanted = Vector128.Create(KeyOf(features[i]));
            int bucket = (int)(features[i] >> 1) & _mask;
            var held = keys[i];
            while ((Vector128.Equals(held, wanted) | Vector128.Equals(held, Vector128<uint>.Zero)) == Vector128<uint>.Zero)
            {
                bucket = (bucket + 1) & _mask;
                held = Vector128.LoadUnsafe(ref buckets, (nuint)(_first + (bucket * _stride))).AsUInt32();
            }

            rows[i] = RowAt(bucket, BitOperations.TrailingZeroCount(Vector128.Equals(held, wanted).ExtractMostSignificantBits() | (1 << BucketKeys)));
        }

        // Sixteen bits hold the sum of 256 rows, which is more than any feature set has.
        for (int column = 0; column < Width; column += 8)
        {
            var sum = Vector128<short>.Zero;
            foreach (int row in rows)
            {
                sum += Vector128.WidenLower(Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<long>(ref Unsafe.Add(ref buckets, row + column))).AsSByte());
            }

            (Vector128.ConvertToSingle(Vector128.WidenLower(sum)) * Scale).CopyTo(scores[column..]);
            (Vector128.ConvertToSingle(Vector128.WidenUpper(sum)) * Scale).CopyTo(scores[(column + 4)..]);
        }
    }

    private Span<uint> KeysOf(int bucket) => MemoryMarshal.Cast<byte, uint>(_buckets.AsSpan(_first + (bucket * _stride), BucketKeys * KeySize));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowAt(int bucket, int place) => _first + (bucket * _stride) + (BucketKeys * KeySize) + (place * Width);
}
