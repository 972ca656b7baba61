using System.Reflection;
using PopSim.Engine;

namespace PopSim;

/// <summary>Finds what plug-ins offer besides components.</summary>
internal static class PluginTypes
{
    /// <summary>One instance of each public class that derives from <typeparamref name="T"/> and has a constructor without parameters.</summary>
    public static IReadOnlyList<T> Create<T>(IEnumerable<Assembly> plugins)
        where T : class =>
    [
        .. plugins.SelectMany(plugin => plugin.GetExportedTypes())
            .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsAssignableTo(typeof(T)))
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .Select(type => type.GetConstructor(Type.EmptyTypes)).OfType<ConstructorInfo>().Select(Construct<T>),
    ];

    private static T Construct<T>(ConstructorInfo constructor)
    {
        try
        {
            return (T)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [], null);
        }
        catch (Exception error)
        {
            var type = constructor.DeclaringType!;
            throw new PopSimException($"{type.Name} of the plug-in {type.Assembly.GetName().Name} failed in its constructor: {error.Message}", error);
        }
    }
}
