namespace StreamingParser.Text;

/// <summary>Hashes that are the same in every process. Model files depend on their exact values.</summary>
internal static class Hashing
{
    /// <summary>FNV-1a.</summary>
    public static uint Of(ReadOnlySpan<char> text)
    {
        uint hash = 2166136261;
        foreach (char c in text)
        {
            hash = (hash ^ c) * 16777619;
        }

        return hash;
    }

    /// <summary>Of the last characters, or of all of a shorter text.</summary>
    public static uint OfEnding(string text, int length) => Of(text.AsSpan(Math.Max(0, text.Length - length)));

    public static uint Mix(uint a, uint b, uint c = 0, uint d = 0, uint e = 0)
    {
        ulong sum = ((a + 1UL) * 0x9E3779B97F4A7C15UL) + (b * 0xC2B2AE3D27D4EB4FUL) + (c * 0x165667B19E3779F9UL)
            + (d * 0xD6E8FEB86659FD93UL) + (e * 0xA0761D6478BD642FUL);
        return (uint)(((sum ^ (sum >> 32)) * 0xE7037ED1A0B428DBUL) >> 32);
    }
}
