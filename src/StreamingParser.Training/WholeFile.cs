namespace StreamingParser.Training;

internal static class WholeFile
{
    /// <summary>Replaces a file only once all of the new one is written, so that an interruption destroys no earlier result.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        string partial = $"{path}.partial";
        try
        {
            using (var file = File.Create(partial))
            {
                write(file);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }
}
