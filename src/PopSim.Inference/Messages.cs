namespace PopSim.Inference;

/// <summary>Collects warnings and notes.</summary>
internal static class Messages
{
    public static void AddIf(this List<string> messages, bool applies, string message)
    {
        if (applies)
        {
            messages.Add(message);
        }
    }
}
