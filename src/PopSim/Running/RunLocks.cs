using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

/// <summary>Keeps processes apart with the system's file locks, which end with their process however it dies.</summary>
internal static class RunLocks
{
    public const string FileName = ".lock";

    /// <summary>Claims a whole folder, creating it if need be.</summary>
    public static IDisposable Exclusive(string folder) => Take(Path.Combine(folder, FileName), FileShare.None, $"the run in {folder}");

    /// <summary>Joins the cluster tasks that work in a folder.</summary>
    public static IDisposable Shared(string folder) => Take(Path.Combine(folder, FileName), FileShare.ReadWrite, $"the run in {folder}");

    public static IDisposable Shard(RunFolder run, int shard) => Take(run.WorkPath(shard, "lock"), FileShare.None, $"shard {shard} of {run.Path}");

    private static FileStream Take(string path, FileShare share, string what)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            // NFS grants an exclusive lock only to a writer, and a shared one only to a reader.
            return share == FileShare.None
                ? new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 0, FileOptions.DeleteOnClose)
                : new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, share, bufferSize: 0);
        }
        catch (IOException error) when (IsHeld(error))
        {
            throw new InputException($"Another process is working on {what}. Wait for it to end, or stop it first.", error);
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static bool IsHeld(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);
}
