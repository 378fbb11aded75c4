using Spectre.Console;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Replaying;

/// <summary>Shows each segment with its removed words struck out, and below them the words that are in no segment yet.</summary>
internal sealed class TerminalView(TextWriter output, bool showSpeakers) : IDisposable
{
    private const string ClearLine = "\r\e[K";
    private const string Dim = "\e[2m";
    private const string Reset = "\e[0m";

    // With wrapping off, a line of wide characters cannot spill into a second that would not be cleared.
    private const string WrapOff = "\e[?7l";
    private const string WrapOn = "\e[?7h";

    private static readonly Style Removed = new(Color.Red, decoration: Decoration.Strikethrough);
    private static readonly Style Name = new(decoration: Decoration.Bold);

    private readonly IAnsiConsole console = AnsiConsole.Create(new()
    {
        Ansi = AnsiSupport.Yes,
        Out = new AnsiConsoleOutput(output),
        Enrichment = new() { UseDefaultEnrichers = false },
    });

    private readonly Lock gate = new();
    private readonly SortedDictionary<long, Word> waiting = [];
    private IReadOnlyList<Word> partial = [];
    private long sent;
    private bool ended;

    /// <summary>Shows words on their way to the server.</summary>
    public void Show(SpeechUpdate update)
    {
        lock (gate)
        {
            if (update.Words is { } words && !ended)
            {
                partial = update.IsPartial ? words : [];
                foreach (var word in update.IsPartial ? [] : words)
                {
                    waiting[sent++] = word;
                }

                DrawWaiting();
            }
        }
    }

    public void Show(Segment segment)
    {
        var line = new Paragraph(showSpeakers && segment.Speaker.Length > 0 ? $"{PrintableText.OneLine(segment.Speaker)}: " : "", Name);
        foreach (var (i, word) in segment.Words.Index())
        {
            line.Append(i > 0 && word.SpaceBefore ? " " : "");
            line.Append(PrintableText.OneLine(word.IsRemoved ? word.Word.Text : word.Display), word.IsRemoved ? Removed : Style.Plain);
        }

        lock (gate)
        {
            foreach (var word in segment.Words)
            {
                waiting.Remove(word.Index);
            }

            output.Write(ClearLine);
            console.Write(line);
            console.WriteLine();
            DrawWaiting();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            ended = true;
            output.Write(ClearLine);
            output.Flush();
        }
    }

    private void DrawWaiting()
    {
        var room = Math.Max(2, console.Profile.Width - 1);
        var text = PrintableText.OneLine(string.Join(' ', waiting.Values.Concat(partial).TakeLast(room).Select(word => word.Text)));
        output.Write(ClearLine + WrapOff);
        output.Write(Dim + (text.Length > room ? $"…{text[^(room - 1)..]}" : text) + Reset + WrapOn);
        output.Flush();
    }
}
