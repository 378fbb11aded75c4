using System.Globalization;

namespace StreamingParser.Formats.Reading;

/// <summary>The ways in which transcripts write a time.</summary>
internal static class Times
{
    /// <summary>A plain number. A decimal comma counts, as recognisers print one in some locales.</summary>
    public static bool TryParseNumber(ReadOnlySpan<char> text, out double number)
    {
        var invariant = text.Contains(',') ? text.ToString().Replace(',', '.') : text;
        return double.TryParse(invariant, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);
    }

    /// <summary>Seconds, from <c>[hours:]minutes:seconds[.fraction]</c>.</summary>
    public static bool TryParseClock(ReadOnlySpan<char> text, out double seconds)
    {
        seconds = 0;
        var parts = 0;
        foreach (var range in text.Split(':'))
        {
            if (text[range] is not [>= '0' and <= '9', ..] || !TryParseNumber(text[range], out var part))
            {
                return false;
            }

            // Some tools put a colon before the milliseconds too.
            seconds = ++parts == 4 ? seconds + (part / 1000) : (seconds * 60) + part;
        }

        return parts is >= 2 and <= 4 && seconds <= Limits.Seconds;
    }

    /// <summary>Whether a number of seconds can be a word's time. Aligners put a first word slightly before 0.</summary>
    public static bool IsValid(double seconds) => seconds is > -1 and <= Limits.Seconds;

    /// <summary>To the millisecond, which drops the noise of sums and of single precision.</summary>
    public static double Round(double seconds) => seconds <= 0 ? 0 : Math.Round(seconds, 3);
}
