using StreamingParser.Text;
using StreamingParser.Transitions;

namespace StreamingParser.Scoring;

/// <summary>The rough-copy and edited-neighbour features of Honnibal and Johnson (2014), which both scorers use.</summary>
internal static class RoughCopy
{
    public const int MaxLength = 5;

    /// <summary>
    /// For how many words the tokens from <paramref name="earlier"/> and from <paramref name="later"/> are the same, passing
    /// over filled pauses, and whether that is all of the words between the two.
    /// </summary>
    public static (int Length, bool IsWhole) Match(Window<TokenInfo> tokens, in ParserState state, int earlier, int later, int lastVisible)
    {
        int length = 0;
        int limit = Math.Min(later, state.Stack!.RightEdge + 1);
        while (earlier < limit && later <= lastVisible && length < MaxLength)
        {
            if (tokens[earlier].IsFilledPause || state.WasRemoved(earlier))
            {
                earlier++;
            }
            else if (tokens[later].IsFilledPause)
            {
                later++;
            }
            else if (tokens[earlier].Hash == tokens[later].Hash)
            {
                (earlier, later, length) = (earlier + 1, later + 1, length + 1);
            }
            else
            {
                break;
            }
        }

        return (length, earlier >= limit);
    }

    /// <summary>Four bits: whether the two tokens before the buffer's subtree, and the two after the top token, are removed.</summary>
    public static int EditedNeighbours(in ParserState state) =>
        (state.WasRemoved(state.BufferEdge - 1) ? 1 : 0) | (state.WasRemoved(state.BufferEdge - 2) ? 2 : 0)
        | (state.Stack is { } top ? (state.WasRemoved(top.Token + 1) ? 4 : 0) | (state.WasRemoved(top.Token + 2) ? 8 : 0) : 0);

    /// <summary>0 to 7, finer for short distances.</summary>
    public static int Bucket(int distance) => distance switch { <= 0 => 0, <= 4 => distance, <= 6 => 5, <= 10 => 6, _ => 7 };
}
