using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace StreamingParser.Scoring.Neural;

/// <summary>
/// A layer's weights in one byte each, with a scale for each output. Inputs are rounded to 16 bits and the products summed as
/// integers, so every kernel gives exactly the same result.
/// </summary>
internal sealed class QuantisedMatrix(int inputs, int outputs, sbyte[] weights, float[] scales)
{
    /// <summary>The outputs summed at once: eight 256-bit registers.</summary>
    public const int Block = 64;

    // Leaves room in 32 bits for the sum of 4,000 products.
    private const float InputRange = 4095;

    public enum Kernel
    {
        Scalar,
        Portable,
        Avx2,
    }

    public static Kernel Fastest => Avx2.IsSupported ? Kernel.Avx2 : Kernel.Portable;

    public int Inputs => inputs;

    public int Outputs => outputs;

    /// <summary>Block by block; within a block, pair of inputs by pair; within that, output by output.</summary>
    public sbyte[] Weights => weights;

    public float[] Scales => scales;

    public float this[int input, int output] => weights[PlaceOf(inputs, input, output)] * scales[output];

    /// <summary>Rounds weights that are stored input by input.</summary>
    public static QuantisedMatrix From(ReadOnlySpan<float> values, int outputs)
    {
        int inputs = values.Length / outputs;
        sbyte[] weights = new sbyte[values.Length];
        float[] scales = new float[outputs];
        for (int i = 0; i < values.Length; i++)
        {
            scales[i % outputs] = Math.Max(scales[i % outputs], Math.Abs(values[i]) / sbyte.MaxValue);
        }

        for (int i = 0; i < values.Length; i++)
        {
            weights[PlaceOf(inputs, i / outputs, i % outputs)] = values[i] == 0 ? default : (sbyte)MathF.Round(values[i] / scales[i % outputs]);
        }

        return new(inputs, outputs, weights, scales);
    }

    /// <summary>Adds the product of <paramref name="input"/> and the weights to <paramref name="output"/>.</summary>
    public void AddProduct(ReadOnlySpan<float> input, Span<float> output) => AddProduct(input, output, Fastest);

    [SkipLocalsInit]
    public void AddProduct(ReadOnlySpan<float> input, Span<float> output, Kernel kernel)
    {
        Span<short> rounded = stackalloc short[inputs];
        float step = Round(input[..inputs], rounded);
        Span<int> sums = stackalloc int[Block];
        for (int first = 0; first < outputs; first += Block)
        {
            var block = weights.AsSpan(first * inputs, Block * inputs);
            switch (kernel)
            {
                case Kernel.Avx2: SumAvx2(rounded, block, sums); break;
                case Kernel.Portable: SumPortable(rounded, block, sums); break;
                default: SumScalar(rounded, block, sums); break;
            }

            var totals = MemoryMarshal.Cast<int, Vector256<int>>(sums);
            var factors = MemoryMarshal.Cast<float, Vector256<float>>(scales.AsSpan(first, Block));
            var results = MemoryMarshal.Cast<float, Vector256<float>>(output.Slice(first, Block));
            for (int i = 0; i < totals.Length; i++)
            {
                results[i] += Vector256.ConvertToSingle(totals[i]) * factors[i] * step;
            }
        }
    }

    private static int PlaceOf(int inputs, int input, int output) =>
        (output / Block * Block * inputs) + (input / 2 * 2 * Block) + (output % Block * 2) + (input % 2);

    private static float Round(ReadOnlySpan<float> input, Span<short> rounded)
    {
        var values = MemoryMarshal.Cast<float, Vector128<float>>(input);
        var largest = Vector128.Create(1e-6f);
        foreach (var value in values)
        {
            largest = Vector128.MaxNative(largest, Vector128.Abs(value));
        }

        largest = Vector128.MaxNative(largest, Vector128.Shuffle(largest, Vector128.Create(2, 3, 0, 1)));
        float most = Vector128.MaxNative(largest, Vector128.Shuffle(largest, Vector128.Create(1, 0, 3, 2))).ToScalar();
        var factor = Vector128.Create(InputRange / most);
        var results = MemoryMarshal.Cast<short, Vector128<short>>(rounded);
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Vector128.Narrow(
                Vector128.ConvertToInt32Native(Vector128.Round(values[2 * i] * factor)),
                Vector128.ConvertToInt32Native(Vector128.Round(values[(2 * i) + 1] * factor)));
        }

        return most / InputRange;
    }

    private static void SumScalar(ReadOnlySpan<short> input, ReadOnlySpan<sbyte> block, Span<int> sums)
    {
        sums.Clear();
        for (int i = 0; i < input.Length; i++)
        {
            for (int output = 0; output < Block; output++)
            {
                sums[output] += input[i] * block[PlaceOf(input.Length, i, output)];
            }
        }
    }

    private static void SumPortable(ReadOnlySpan<short> input, ReadOnlySpan<sbyte> block, Span<int> sums)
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
    private static unsafe void SumAvx2(ReadOnlySpan<short> input, ReadOnlySpan<sbyte> block, Span<int> sums)
    {
        Vector256<int> a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
        fixed (sbyte* start = block)
        fixed (int* pairs = MemoryMarshal.Cast<short, int>(input), results = sums)
        {
            sbyte* row = start;
            for (int* pair = pairs, end = pairs + (input.Length / 2); pair < end; pair++, row += 2 * Block)
            {
                var both = Avx2.BroadcastScalarToVector256(pair).AsInt16();
                a += Avx2.MultiplyAddAdjacent(Avx2.ConvertToVector256Int16(row), both);
                b += Avx2.MultiplyAddAdjacent(Avx2.ConvertToVector256Int16(row + 16), both);
                c += Avx2.MultiplyAddAdjacent(Avx2.ConvertToVector256Int16(row + 32), both);
                d += Avx2.MultiplyAddAdjacent(Avx2.ConvertToVector256Int16(row + 48), both);
                e += Avx2.MultiplyAddAdjacent(Avx2.ConvertToVector256Int16(row + 64), both);
                f += Avx2.MultiplyAddAdjacent(Avx2.ConvertToVector256Int16(row + 80), both);
                g += Avx2.MultiplyAddAdjacent(Avx2.ConvertToVector256Int16(row + 96), both);
                h += Avx2.MultiplyAddAdjacent(Avx2.ConvertToVector256Int16(row + 112), both);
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
}
