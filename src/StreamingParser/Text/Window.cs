namespace StreamingParser.Text;

/// <summary>The recent part of an endless list. Items keep the positions that they were added at.</summary>
internal sealed class Window<T>
{
    private T[] _items = new T[16];

    /// <summary>The position of the oldest item still held.</summary>
    public int First { get; private set; }

    /// <summary>The position that the next item will have.</summary>
    public int Count { get; private set; }

    public ref T this[int position] => ref _items[position & (_items.Length - 1)];

    /// <summary>Adds a slot, which may still hold a released item for the caller to reuse.</summary>
    public ref T Extend()
    {
        if (Count - First == _items.Length)
        {
            var larger = new T[_items.Length * 2];
            for (int position = First; position < Count; position++)
            {
                larger[position & (larger.Length - 1)] = this[position];
            }

            _items = larger;
        }

        return ref this[Count++];
    }

    public void Add(in T item) => Extend() = item;

    public void Truncate(int count) => Count = count;

    public void ReleaseBefore(int position) => First = Math.Max(First, position);
}
