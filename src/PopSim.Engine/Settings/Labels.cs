using System.Reflection;

namespace PopSim.Engine;

/// <summary>The spelling of an enum member in datasets, tables and specs, where it differs from its name.</summary>
/// <param name="text">The spelling.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class LabelAttribute(string text) : Attribute
{
    /// <summary>The spelling.</summary>
    public string Text => text;
}

/// <summary>The spellings of categories. A category is an enum whose values count up from 0.</summary>
public static class Labels
{
    /// <summary>The label of each value, in order.</summary>
    public static IReadOnlyList<string> Of<T>()
        where T : struct, Enum => Cache<T>.All;

    internal static string[] Of(Type category) =>
        [.. Enum.GetNames(category).Select(name => category.GetField(name)!.GetCustomAttribute<LabelAttribute>()?.Text ?? name)];

    private static class Cache<T>
    {
        public static readonly string[] All = Of(typeof(T));
    }
}
