using System.Text;

namespace StreamingParser.Cli.Cleaning;

/// <summary>Holds a file's output until the files before it are printed, and then passes it straight through.</summary>
internal sealed class HeldOutput(CancellationToken cancellationToken) : TextWriter
{
    // Beyond this the file's work waits for its turn, so that memory does not grow with the size of the files.
    private const int MaxHeldChars = 8 << 20;

    private readonly Lock gate = new();
    private readonly StringBuilder held = new();
    private readonly TaskCompletionSource released = new();
    private TextWriter? target;

    public override Encoding Encoding => Encoding.UTF8;

    public void Release(TextWriter output)
    {
        lock (gate)
        {
            output.Write(held);
            output.Flush();
            held.Clear();
            target = output;
        }

        released.SetResult();
    }

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(ReadOnlySpan<char> buffer)
    {
        lock (gate)
        {
            if (target is not null)
            {
                target.Write(buffer);
                return;
            }

            if (held.Append(buffer).Length < MaxHeldChars)
            {
                return;
            }
        }

        released.Task.Wait(cancellationToken);
    }

    public override void Flush()
    {
        lock (gate)
        {
            target?.Flush();
        }
    }
}
