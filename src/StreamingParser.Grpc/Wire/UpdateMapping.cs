namespace StreamingParser.Grpc.Wire;

/// <summary>Words and updates, to and from their messages.</summary>
internal static class UpdateMapping
{
    public static V1.ParseRequest ToMessage(this SpeechUpdate update)
    {
        var request = new V1.ParseRequest { EndOfTurn = update.EndsTurn };
        if (update.Words is { } words)
        {
            var list = update.IsPartial ? request.PartialWords = new() : request.FinalWords = new();
            for (int i = 0; i < words.Count; i++)
            {
                list.Words_.Add(words[i].ToMessage());
            }
        }

        if (update.SilentUntil is { } until)
        {
            request.SilentUntil = until;
        }

        return request;
    }

    public static SpeechUpdate ToUpdate(this V1.ParseRequest request) => new()
    {
        Words = (request.FinalWords ?? request.PartialWords)?.Words_.ToArray(ToWord),
        IsPartial = request.PartialWords is not null,
        SilentUntil = request.HasSilentUntil ? request.SilentUntil : null,
        EndsTurn = request.EndOfTurn,
    };

    public static V1.Word ToMessage(this Word word)
    {
        var message = new V1.Word { Text = word.Text, Speaker = word.Speaker };
        if (word.Start is { } start)
        {
            message.Start = start;
        }

        if (word.End is { } end)
        {
            message.End = end;
        }

        return message;
    }

    public static Word ToWord(this V1.Word word) => new(word.Text)
    {
        Start = word.HasStart ? word.Start : null,
        End = word.HasEnd ? word.End : null,
        Speaker = word.Speaker,
    };

    public static TResult[] ToArray<T, TResult>(this IReadOnlyList<T> items, Func<T, TResult> convert)
    {
        var converted = new TResult[items.Count];
        for (int i = 0; i < converted.Length; i++)
        {
            converted[i] = convert(items[i]);
        }

        return converted;
    }
}
