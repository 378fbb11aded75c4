using System.Runtime.InteropServices;
using System.Text.Json;
using System.Xml;

namespace StreamingParser.Formats.Reading;

/// <summary>
/// A JSON value that may be missing. Names match without regard to capitals or underscores, since each vendor's SDKs save
/// the same result as <c>startTime</c>, <c>start_time</c> or <c>StartTime</c>.
/// </summary>
/// <remarks>A value of the wrong type throws <see cref="FormatException"/>, as passing over it would lose words.</remarks>
internal readonly struct Json(JsonElement element, string name = "")
{
    public bool Exists => element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsArray => element.ValueKind == JsonValueKind.Array;

    public bool IsObject => element.ValueKind == JsonValueKind.Object;

    public bool IsText => element.ValueKind == JsonValueKind.String;

    public bool IsTrue => element.ValueKind == JsonValueKind.True;

    public bool IsFalse => element.ValueKind == JsonValueKind.False;

    public bool IsWhole => element.ValueKind == JsonValueKind.Number && element.TryGetInt64(out _);

    public bool HasItems => IsArray && element.GetArrayLength() > 0;

    public Json First => HasItems ? new(element[0], name) : default;

    public IEnumerable<Json> Items => !Exists ? [] : IsArray ? Enumerate(element, name) : throw Wrong("a list");

    public IEnumerable<Json> Values => IsObject ? element.EnumerateObject().Select(member => new Json(member.Value)) : [];

    /// <summary>A string, or a number as written. Data frames write the label 1 as 1.0.</summary>
    public string? Text => !Exists ? null : IsText ? Unescaped() : element.ValueKind == JsonValueKind.Number ? Digits() : throw Wrong("text");

    public Json Required => Exists ? this : throw new FormatException($"An item has no '{name}'.");

    public string RequiredText => Required.Text!;

    /// <summary>A speaker's name. A bare number or letter becomes "Speaker 1".</summary>
    public string? Speaker => Text?.Trim() switch
    {
        null or "" => null,
        var label when label.Length == 1 || label.All(char.IsAsciiDigit) => $"Speaker {label}",
        var label => label,
    };

    public double? Seconds => Time(1);

    public double? Milliseconds => Time(1e-3);

    public double? Ticks => Time(1e-7);

    public Json this[string key]
    {
        get
        {
            if (IsObject)
            {
                foreach (var member in element.EnumerateObject())
                {
                    if (SameName(JsonMarshal.GetRawUtf8PropertyName(member), key))
                    {
                        return new(member.Value, key);
                    }
                }
            }

            return new(default, key);
        }
    }

    public static Json operator |(Json first, Json otherwise) => first.Exists ? first : otherwise;

    public bool Is(string text) => IsText && text.Equals(Unescaped(), StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<Json> Enumerate(JsonElement array, string name) => array.EnumerateArray().Select(item => new Json(item, name));

    private static bool SameName(ReadOnlySpan<byte> found, string key)
    {
        var at = 0;
        foreach (var letter in found)
        {
            at += at < key.Length && key[at] == '_' ? 1 : 0;
            if (letter != '_' && (at == key.Length || (letter | 0x20) != (key[at++] | 0x20)))
            {
                return false;
            }
        }

        return at == key.Length;
    }

    private string Digits() => element.GetRawText() is var digits && digits is [.. var whole, '.', '0'] && name is not ("word" or "text") ? whole : digits;

    private string Unescaped()
    {
        try
        {
            return element.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Wrong("valid Unicode");
        }
    }

    /// <summary>A number of units, or a time that names its own: "1.5s", "PT1.5S", "0:01.5", or protobuf's seconds and nanos.</summary>
    private double? Time(double unit)
    {
        if (!Exists)
        {
            return null;
        }

        var seconds = IsObject ? (this["seconds"].Seconds ?? 0) + (this["nanos"].Time(1e-9) ?? 0)
            : element.ValueKind == JsonValueKind.Number ? (element.TryGetDouble(out var number) ? number * unit : double.NaN)
            : IsText ? Parse(Unescaped(), unit)
            : double.NaN;
        return Times.IsValid(seconds) ? Times.Round(seconds) : throw Wrong("a time");
    }

    private static double Parse(string text, double unit) =>
        Times.TryParseNumber(text, out var number) ? number * unit
        : text is [.. var digits, 's'] && Times.TryParseNumber(digits, out number) ? number
        : text is ['P', ..] ? Duration(text)
        : Times.TryParseClock(text, out number) ? number
        : double.NaN;

    private static double Duration(string iso8601)
    {
        try
        {
            return XmlConvert.ToTimeSpan(iso8601).TotalSeconds;
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return double.NaN;
        }
    }

    private FormatException Wrong(string expected)
    {
        var found = element.GetRawText();
        return new($"'{name}' should be {expected}, not {(found.Length > 40 ? found[..40] + "…" : found)}.");
    }
}
