using System.CommandLine;

var root = new RootCommand("Cleans and segments live speech recognition output.");
return await root.Parse(args).InvokeAsync();
