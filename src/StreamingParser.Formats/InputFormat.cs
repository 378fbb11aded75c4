namespace StreamingParser.Formats;

/// <summary>A kind of transcript. A vendor's value covers its whole-file results and its streaming logs.</summary>
public enum InputFormat
{
    /// <summary>Told from the content.</summary>
    Auto = 0,

    /// <summary>Plain text, in which a blank line ends a turn.</summary>
    Text = 1,

    /// <summary>NIST's time-marked words.</summary>
    Ctm = 2,

    /// <summary>SubRip captions.</summary>
    Srt = 3,

    /// <summary>WebVTT captions.</summary>
    Vtt = 4,

    /// <summary>Any of the JSON formats, told from its shape.</summary>
    Json = 5,

    /// <summary>JSON objects with <c>time</c>, <c>final</c> and <c>words</c>: the log for any other recogniser.</summary>
    Log = 6,

    /// <summary>Whisper, and the tools that write its segments.</summary>
    Whisper = 7,

    /// <summary>whisper.cpp.</summary>
    WhisperCpp = 8,

    /// <summary>WhisperX.</summary>
    WhisperX = 9,

    /// <summary>Vosk.</summary>
    Vosk = 10,

    /// <summary>Deepgram.</summary>
    Deepgram = 11,

    /// <summary>Amazon Transcribe.</summary>
    Amazon = 12,

    /// <summary>Google Cloud Speech-to-Text.</summary>
    Google = 13,

    /// <summary>Azure AI Speech.</summary>
    Azure = 14,

    /// <summary>AssemblyAI.</summary>
    AssemblyAI = 15,

    /// <summary>Speechmatics.</summary>
    Speechmatics = 16,

    /// <summary>Rev.ai.</summary>
    RevAI = 17,
}
