namespace StreamingParser.Text;

/// <summary>The kind of punctuation after a word.</summary>
internal enum Mark : byte
{
    None,
    Comma,
    Stop,
    Question,

    /// <summary>A dash or an ellipsis: the speaker broke off.</summary>
    Dash,
}
