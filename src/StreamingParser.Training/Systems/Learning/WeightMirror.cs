using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using StreamingParser.Scoring.Linear;

namespace StreamingParser.Training.Systems.Learning;

/// <summary>
/// A copy of weights in training, laid out for reading. A beam reads them hundreds of times for each time that they change, and here
/// the cache misses of one state's features overlap.
/// </summary>
internal sealed class WeightMirror(IFeatureWeights source) : IFeatureWeights
{
    private const int NoRow = 0;

    private readonly int _vectors = source.Width / Vector256<float>.Count;
    private (uint Key, int Row)[] _slots = new (uint, int)[1024];

    // The first row stays zero, and stands for every feature that has none.
    private Vector256<float>[] _rows = new Vector256<float>[512 * source.Width / Vector256<float>.Count];
    private int _count = 1;

    public int Width => source.Width;

    /// <summary>Copies a feature's row anew.</summary>
    public void Refresh(uint feature)
    {
        Span<float> weights = stackalloc float[Width];
        source.Sum([feature], weights);
        ref var slot = ref _slots[SlotOf(FeatureTable.KeyOf(feature))];
        if (slot.Row != NoRow || weights.ContainsAnyExcept(0))
        {
            slot = slot.Row == NoRow ? (FeatureTable.KeyOf(feature), _count++) : slot;
            MemoryMarshal.Cast<float, Vector256<float>>(weights).CopyTo(_rows.AsSpan(slot.Row * _vectors));
            GrowIfFull();
        }
    }

    public void Sum(ReadOnlySpan<uint> features, Span<float> scores)
    {
        Span<(uint Key, int Row)> found = stackalloc (uint, int)[features.Length];
        for (int i = 0; i < features.Length; i++)
        {
            found[i] = _slots[(int)(features[i] >> 1) & (_slots.Length - 1)];
        }

        for (int i = 0; i < features.Length; i++)
        {
            uint key = FeatureTable.KeyOf(features[i]);
            if (Math.Min(found[i].Key ^ key, found[i].Key) != 0)
            {
                found[i] = _slots[SlotOf(key)];
            }
        }

        for (int column = 0; column < _vectors; column++)
        {
            var sum = Vector256<float>.Zero;
            foreach (var (_, row) in found)
            {
                sum += _rows[(row * _vectors) + column];
            }

            sum.CopyTo(scores[(column * Vector256<float>.Count)..]);
        }
    }

    private int SlotOf(uint key)
    {
        int slot = (int)(key >> 1) & (_slots.Length - 1);
        while (_slots[slot].Key != key && _slots[slot].Key != 0)
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return slot;
    }

    private void GrowIfFull()
    {
        if (_count * _vectors == _rows.Length)
        {
            Array.Resize(ref _rows, 2 * _rows.Length);
            var old = _slots;
            _slots = new (uint, int)[2 * old.Length];
            foreach (var slot in old.Where(slot => slot.Key != 0))
            {
                _slots[SlotOf(slot.Key)] = slot;
            }
        }
    }
}
