namespace PopSim.Tests;

/// <summary>Shell scripts that answer as Slurm's commands do, and run nothing. Jobs are numbered from 1.</summary>
internal sealed class FakeSlurm : IDisposable
{
    private readonly TempFolder folder = new();

    public FakeSlurm(int arrayLimit = 1001)
    {
        TestPaths.Program("sh");
        Script("scontrol", $"echo 'MaxArraySize            = {arrayLimit}'");
        Script("sbatch", """echo "$*" >> jobs; echo 'A banner from the site'; echo "$(($(wc -l < jobs)));cluster" """);
        Script("squeue", "cat queue");
        Script("scancel", "echo $1 >> cancelled");
        folder.Write("cancelled", "");
        Queue();
    }

    public Slurm Slurm => new(folder.Root);

    public string[] Cancelled => File.ReadAllLines(folder["cancelled"]);

    /// <summary>Sets what squeue prints.</summary>
    public void Queue(params string[] lines) => folder.Write("queue", string.Join('\n', lines));

    public void Script(string name, string body)
    {
        var path = folder.Write(name, $"#!/bin/sh\ncd \"$(dirname \"$0\")\"\n{body}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    public void Dispose() => folder.Dispose();
}
