using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StreamingParser.Scoring.Neural;

/// <summary>
/// Arithmetic on whole blocks of floats. On vectors this short, TensorPrimitives spends as long on alignment and remainders as on the
/// work, and its sums depend on where an array happens to lie.
/// </summary>
internal static class ShortVectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ReadOnlySpan<float> left, ReadOnlySpan<float> right, Span<float> sum)
    {
        var sums = Cells.Vectors(sum);
        var lefts = Of(left)[..sums.Length];
        var rights = Of(right)[..sums.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = lefts[i] + rights[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        var lefts = Of(left);
        var rights = Of(right)[..lefts.Length];
        Vector<float> even = default, odd = default;
        for (int i = 0; i < lefts.Length - 1; i += 2)
        {
            even += lefts[i] * rights[i];
            odd += lefts[i + 1] * rights[i + 1];
        }

        return Vector.Sum(even + odd);
    }

    private static ReadOnlySpan<Vector<float>> Of(ReadOnlySpan<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);
}
