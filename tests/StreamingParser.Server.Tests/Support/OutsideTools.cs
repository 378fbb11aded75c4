namespace StreamingParser.Server.Tests.Support;

/// <summary>Finds the repository's files and the programs that some tests need. A missing one skips the test, except in CI.</summary>
internal static class OutsideTools
{
    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    public static string InRepository(string path) => Path.Combine(Root, path);

    /// <summary>The first of these programs that is installed.</summary>
    public static string Program(params string[] names)
    {
        string? found = names.SelectMany(Installed).FirstOrDefault();
        Require(found is not null, $"{names[0]} is not installed.");
        return found!;
    }

    public static string NodeWith(string package)
    {
        Require(Directory.Exists(InRepository($"node_modules/{package}")), $"{package} is not installed: run npm ci.");
        return Program("node");
    }

    /// <summary>A Python that has these modules. The first on the path is often not the one that the system's packages are for.</summary>
    public static async Task<string> PythonWithAsync(string modules)
    {
        foreach (string python in Installed("python3"))
        {
            await using var probe = new ChildProcess(python, ["-c", $"import {modules}"]);
            if (await probe.ExitAsync() == 0)
            {
                return python;
            }
        }

        Require(false, $"No python3 has {modules}.");
        return "";
    }

    public static void Require(bool isPresent, string message)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("STREAMINGPARSER_REQUIRE_TOOLS") != "1", message);
        Skip.IfNot(isPresent, message);
    }

    private static IEnumerable<string> Installed(string name) =>
        $"{Environment.GetEnvironmentVariable("PATH")}".Split(Path.PathSeparator).Append("/usr/sbin").Select(folder => Path.Combine(folder, name)).Where(File.Exists);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "StreamingParser.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
