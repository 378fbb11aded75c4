using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace StreamingParser.Formats.Reading;

/// <summary>Turns bytes into characters as they arrive, telling the encoding from the bytes themselves.</summary>
internal sealed class TextDecoder
{
    // Windows-1252 from 0x80 to 0x9F; the rest of it is Latin-1.
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    // No Western European word has this many accented letters in a row. Cyrillic, Greek or CJK in a legacy code page does.
    private const int MaxLegacyRun = 6;

    private Decoder? wide;
    private bool sniffed;
    private int legacyRun;

    /// <summary>Why decoding stopped, if it did.</summary>
    public string? Fault { get; private set; }

    /// <summary>Decodes what it can. The bytes that it leaves must be offered again, with more after them.</summary>
    public (int BytesUsed, int CharsWritten) Decode(ReadOnlySpan<byte> bytes, Span<char> chars, bool atEnd)
    {
        if (!sniffed)
        {
            if (!atEnd && bytes.Length < 4 && bytes is not [> 0 and < 0xFE, > 0, ..])
            {
                return (0, 0);
            }

            sniffed = true;
            wide = WideEncoding(bytes)?.GetDecoder();
        }

        if (wide is null)
        {
            return DecodeNarrow(bytes, chars, atEnd);
        }

        try
        {
            return (bytes.Length, wide.GetChars(bytes, chars, atEnd));
        }
        catch (DecoderFallbackException)
        {
            Fault = "This starts like UTF-16 or UTF-32 text, but is not.";
            return (bytes.Length, 0);
        }
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] or [>= 9, 0, >= 9, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, >= 9, 0, >= 9, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        _ => null,
    };

    // A stream cannot be scanned ahead, so each byte that is not UTF-8 is read as Windows-1252 where it stands.
    private (int BytesUsed, int CharsWritten) DecodeNarrow(ReadOnlySpan<byte> bytes, Span<char> chars, bool atEnd)
    {
        var (used, written) = (0, 0);
        while (true)
        {
            var status = Utf8.ToUtf16(bytes[used..], chars[written..], out var read, out var made, replaceInvalidSequences: false, atEnd);
            legacyRun = read > 0 && bytes.Slice(used, read).ContainsAnyInRange((byte)0, (byte)0x7F) ? 0 : legacyRun;
            (used, written) = (used + read, written + made);
            if (status != OperationStatus.InvalidData)
            {
                return (used, written);
            }

            if (++legacyRun > MaxLegacyRun)
            {
                Fault = "This is not text in UTF-8, UTF-16 or Windows-1252. If it is in another encoding, convert it to UTF-8.";
                return (used, written);
            }

            var legacy = bytes[used++];
            chars[written++] = legacy is >= 0x80 and < 0xA0 ? Windows1252[legacy - 0x80] : (char)legacy;
        }
    }
}
