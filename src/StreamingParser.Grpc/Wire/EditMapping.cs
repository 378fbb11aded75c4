namespace StreamingParser.Grpc.Wire;

/// <summary>Grammar edits, to and from their messages, whose enums keep 0 for "unspecified".</summary>
internal static class EditMapping
{
    public static V1.GrammarEdit ToMessage(GrammarEdit edit)
    {
        var message = new V1.GrammarEdit
        {
            Kind = (V1.GrammarEditKind)(edit.Kind + 1),
            Word = edit.Word,
            Text = edit.Text,
            Error = (V1.GrammarErrorKind)(edit.Error + 1),
            Confidence = edit.Confidence,
        };
        if (edit.Start is { } start)
        {
            message.Start = start;
        }

        if (edit.End is { } end)
        {
            message.End = end;
        }

        return message;
    }

    public static GrammarEdit ToEdit(V1.GrammarEdit edit) => new()
    {
        Kind = (GrammarEditKind)(edit.Kind - 1),
        Word = edit.Word,
        Text = edit.Text,
        Error = (GrammarErrorKind)(edit.Error - 1),
        Confidence = edit.Confidence,
        Start = edit.HasStart ? edit.Start : null,
        End = edit.HasEnd ? edit.End : null,
    };
}
