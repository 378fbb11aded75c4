using StreamingParser.Cli.Running;

namespace StreamingParser.Cli.Cleaning;

/// <summary>Cleans files on all cores, and prints them in the order given.</summary>
internal static class FileQueue
{
    /// <returns>Whether every file was read. One that was not is reported, and the others go on.</returns>
    public static async Task<bool> RunAsync(string[] paths, Cleaner cleaner, StandardStreams streams, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var progress = new ProgressLine(streams, paths.Length);
        var running = new Queue<(Task Work, HeldOutput Output)>();
        var (started, allRead) = (0, true);
        try
        {
            for (var done = 0; done < paths.Length; done++)
            {
                // Twice the cores, so that none idles while a long file is at the head of the queue.
                while (started < paths.Length && running.Count < 2 * Environment.ProcessorCount)
                {
                    var (path, output) = (paths[started++], new HeldOutput(stop.Token));
                    var work = Task.Factory.StartNew(
                        () => cleaner.CleanAsync(path, output, progress.Count, stop.Token),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default);
                    running.Enqueue((work.Unwrap(), output));
                }

                var head = running.Dequeue();
                progress.Begin(done, paths[done]);
                head.Output.Release(streams.Output);
                try
                {
                    await head.Work;
                }
                catch (CommandException error)
                {
                    streams.Output.Flush();
                    streams.Report(error.Message);
                    allRead = false;
                }
            }

            return allRead;
        }
        finally
        {
            await stop.CancelAsync();
        }
    }
}
