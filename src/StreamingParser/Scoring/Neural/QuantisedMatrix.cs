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
    /// <summary>The outputs summed at once: four 512-bit registers, or eight of 256 bits.</summary>
    public const int Block = 64;

    // Leaves room in 32 bits for the sum of 4,000 products.
    private const float InputRange = 4095;

    public enum Kernel
    {
        Scalar,
        Portable,
        Avx2,
        Avx512,
    }

    public static Kernel Fastest => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? Kernel.Avx512 : Avx2.IsSupported ? Kernel.Avx2 : Kernel.Portable;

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
                case Kernel.Avx512: BlockSums.Avx512(rounded, block, sums); break;
                case Kernel.Avx2: BlockSums.Avx2(rounded, block, sums); break;
                case Kernel.Portable: BlockSums.Portable(rounded, block, sums); break;
                default: BlockSums.Scalar(rounded, block, sums); break;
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

    public static int PlaceOf(int inputs, int input, int output) =>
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
}
