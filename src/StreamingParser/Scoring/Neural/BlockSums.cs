using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using X86 = System.Runtime.Intrinsics.X86;

namespace StreamingParser.Scoring.Neural;

/// <summary>The product of an input and one block of a <see cref="QuantisedMatrix"/>, for each kind of processor.</summary>
internal static class BlockSums
{
    private const int Block = QuantisedMatrix.Block;

    public static void Scalar(ReadOnlySpan<short> input, ReadOnlySpan<sbyte> block, Span<int> sums)
    {
        sums.Clear();
        for (int i = 0; i < input.Length; i++)
        {
            for (int output = 0; output < Block; output++)
            {
                sums[output] += input[i] * block[QuantisedMatrix.PlaceOf(input.Length, i, output)];
            }
        }
    }

    public static void Portable(ReadOnlySpan<short> input, ReadOnlySpan<sbyte> block, Span<int> sums)
    {
        const int columns = Block / 8;

        // Read as 16-bit lanes, each lane holds one output's weights for a pair of inputs.
        var pairs = MemoryMarshal.Cast<sbyte, Vector128<short>>(block);
        for (int column = 0; column < columns; column++)
        {
            Vector128<int> low = default, high = default;
            for (int pair = 0; pair < input.Length / 2; pair++)
            {
                var both = pairs[(pair * columns) + column];
                var (even, odd) = ((both << 8) >> 8, both >> 8);
                var (first, second) = (Vector128.Create<int>(input[2 * pair]), Vector128.Create<int>(input[(2 * pair) + 1]));
                low += (Vector128.WidenLower(even) * first) + (Vector128.WidenLower(odd) * second);
                high += (Vector128.WidenUpper(even) * first) + (Vector128.WidenUpper(odd) * second);
            }

            low.CopyTo(sums[(column * 8)..]);
            high.CopyTo(sums[((column * 8) + 4)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Avx2(ReadOnlySpan<short> input, ReadOnlySpan<sbyte> block, Span<int> sums)
    {
        Vector256<int> a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
        fixed (sbyte* start = block)
        fixed (int* pairs = MemoryMarshal.Cast<short, int>(input), results = sums)
        {
            sbyte* row = start;
            for (int* pair = pairs, end = pairs + (input.Length / 2); pair < end; pair++, row += 2 * Block)
            {
                var both = X86.Avx2.BroadcastScalarToVector256(pair).AsInt16();
                a += X86.Avx2.MultiplyAddAdjacent(X86.Avx2.ConvertToVector256Int16(row), both);
                b += X86.Avx2.MultiplyAddAdjacent(X86.Avx2.ConvertToVector256Int16(row + 16), both);
                c += X86.Avx2.MultiplyAddAdjacent(X86.Avx2.ConvertToVector256Int16(row + 32), both);
                d += X86.Avx2.MultiplyAddAdjacent(X86.Avx2.ConvertToVector256Int16(row + 48), both);
                e += X86.Avx2.MultiplyAddAdjacent(X86.Avx2.ConvertToVector256Int16(row + 64), both);
                f += X86.Avx2.MultiplyAddAdjacent(X86.Avx2.ConvertToVector256Int16(row + 80), both);
                g += X86.Avx2.MultiplyAddAdjacent(X86.Avx2.ConvertToVector256Int16(row + 96), both);
                h += X86.Avx2.MultiplyAddAdjacent(X86.Avx2.ConvertToVector256Int16(row + 112), both);
            }

            a.Store(results);
            b.Store(results + 8);
            c.Store(results + 16);
            d.Store(results + 24);
            e.Store(results + 32);
            f.Store(results + 40);
            g.Store(results + 48);
            h.Store(results + 56);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Avx512(ReadOnlySpan<short> input, ReadOnlySpan<sbyte> block, Span<int> sums)
    {
        Vector512<int> a = default, b = default, c = default, d = default;
        fixed (sbyte* start = block)
        fixed (int* pairs = MemoryMarshal.Cast<short, int>(input), results = sums)
        {
            sbyte* row = start;
            for (int* pair = pairs, end = pairs + (input.Length / 2); pair < end; pair++, row += 2 * Block)
            {
                var both = Vector512.Create(*pair).AsInt16();
                a += X86.Avx512BW.MultiplyAddAdjacent(X86.Avx512BW.ConvertToVector512Int16(Vector256.Load(row)), both);
                b += X86.Avx512BW.MultiplyAddAdjacent(X86.Avx512BW.ConvertToVector512Int16(Vector256.Load(row + 32)), both);
                c += X86.Avx512BW.MultiplyAddAdjacent(X86.Avx512BW.ConvertToVector512Int16(Vector256.Load(row + 64)), both);
                d += X86.Avx512BW.MultiplyAddAdjacent(X86.Avx512BW.ConvertToVector512Int16(Vector256.Load(row + 96)), both);
            }

            a.Store(results);
            b.Store(results + 16);
            c.Store(results + 32);
            d.Store(results + 48);
        }
    }
}
