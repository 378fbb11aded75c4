namespace StreamingParser.Formats.Reading;

internal static class Gathered
{
    /// <summary>Holds a whole file's items. A fault is handed back, to be thrown once the items before it are out.</summary>
    public static (List<T> Items, InvalidDataException? Fault) UntilFault<T>(IEnumerable<T> items, TextSource source, Func<T, int> words)
    {
        var (held, count) = (new List<T>(), 0);
        try
        {
            foreach (var item in items)
            {
                held.Add(item);
                if ((count += words(item)) > Limits.HeldWords)
                {
                    throw source.Error($"The file has more than the limit of {Limits.HeldWords} timed words. Split it.");
                }
            }

            return (held, null);
        }
        catch (InvalidDataException fault)
        {
            return (held, fault);
        }
    }
}
