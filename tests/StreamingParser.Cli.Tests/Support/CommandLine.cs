using System.IO.Pipelines;
using System.Text;
using System.Threading.Channels;
using StreamingParser.Cli.Running;

namespace StreamingParser.Cli.Tests.Support;

/// <summary>Runs the tool in this process, with a pipe for its standard input and a folder for its files.</summary>
internal sealed class CommandLine : IDisposable
{
    // Only a failing test waits this long.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("streaming-parser-");
    private readonly Pipe input = new();
    private readonly Channel<string> flushed = Channel.CreateUnbounded<string>();

    public bool IsTerminal { get; init; }

    public static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "samples", name);

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Save(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public async Task TypeAsync(string text) => await input.Writer.WriteAsync(Encoding.UTF8.GetBytes(text));

    public void CloseInput() => input.Writer.Complete();

    /// <summary>Waits until the output that has been flushed holds the text.</summary>
    public async Task SeeAsync(string text) =>
        await flushed.Reader.ReadAllAsync().FirstAsync(output => output.Contains(text, StringComparison.OrdinalIgnoreCase)).AsTask().WaitAsync(Patience);

    public Task<Result> RunAsync(params string[] args) => RunAsync(args, CancellationToken.None);

    public async Task<Result> RunAsync(string[] args, CancellationToken interrupt)
    {
        using var output = new Output(flushed.Writer);
        using var error = new StringWriter();
        var streams = new StandardStreams { OpenInput = () => input.Reader.AsStream(), Output = output, Error = TextWriter.Synchronized(error), OutputIsTerminal = IsTerminal };
        var exitCode = await Task.Run(() => Program.RunAsync(args, streams, interrupt), CancellationToken.None).WaitAsync(Patience, CancellationToken.None);
        return new(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>The output of a command that must succeed without a warning.</summary>
    public async Task<string> OutputAsync(params string[] args)
    {
        var result = await RunAsync(args);
        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        return result.Output;
    }

    public void Dispose()
    {
        CloseInput();
        folder.Delete(recursive: true);
    }

    public sealed record Result(int ExitCode, string Output, string Error);

    private sealed class Output(ChannelWriter<string> flushed) : StringWriter
    {
        public override void Flush() => flushed.TryWrite(ToString());
    }
}
