using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace StreamingParser.Server.Tests.Support;

internal sealed class LogRecorder : ILoggerProvider, ILogger
{
    private readonly ConcurrentQueue<string> _lines = new();

    public string Text => string.Join('\n', _lines);

    public int Count(string text) => _lines.Count(line => line.Contains(text, StringComparison.Ordinal));

    public Task SeenAsync(string text) => Patience.UntilAsync(() => Count(text) > 0);

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        _lines.Enqueue($"{logLevel}: {formatter(state, exception)} {exception}");

    public void Dispose()
    {
    }
}
