using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using StreamingParser.Benchmarks;

if (args is ["memory"])
{
    HeldMemory.Report(Console.Out);
    return;
}

if (args is ["interims", .. var transcripts])
{
    InterimChanges.Report(transcripts, Console.Out);
    return;
}

// In process, so that the models are not built into a new program for each case.
var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)).AddDiagnoser(MemoryDiagnoser.Default);
BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(args, config);
