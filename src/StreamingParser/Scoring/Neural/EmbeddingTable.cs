using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace StreamingParser.Scoring.Neural;

/// <summary>Embeddings in one byte a value, with a scale for each row.</summary>
internal sealed class EmbeddingTable(int width, sbyte[] values, float[] scales)
{
    public sbyte[] Values => values;

    public float[] Scales => scales;

    public static EmbeddingTable From(ReadOnlySpan<float> rows, int width)
    {
        sbyte[] values = new sbyte[rows.Length];
        float[] scales = new float[rows.Length / width];
        for (int row = 0; row < scales.Length; row++)
        {
            scales[row] = Math.Max(1e-9f, Math.Abs(TensorPrimitives.MaxMagnitude(rows.Slice(row * width, width)))) / sbyte.MaxValue;
            for (int i = row * width; i < (row + 1) * width; i++)
            {
                values[i] = (sbyte)MathF.Round(rows[i] / scales[row]);
            }
        }

        return new(width, values, scales);
    }

    public void AddRow(int row, Span<float> sum)
    {
        var bytes = MemoryMarshal.Cast<sbyte, Vector<sbyte>>(values.AsSpan(row * width, width));
        var sums = Cells.Vectors(sum);
        float scale = scales[row];
        for (int i = 0; i < bytes.Length; i++)
        {
            Vector.Widen(bytes[i], out var low, out var high);
            sums[4 * i] += Vector.ConvertToSingle(Vector.WidenLower(low)) * scale;
            sums[(4 * i) + 1] += Vector.ConvertToSingle(Vector.WidenUpper(low)) * scale;
            sums[(4 * i) + 2] += Vector.ConvertToSingle(Vector.WidenLower(high)) * scale;
            sums[(4 * i) + 3] += Vector.ConvertToSingle(Vector.WidenUpper(high)) * scale;
        }
    }
}
