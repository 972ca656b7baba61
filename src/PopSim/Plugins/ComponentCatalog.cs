using System.Reflection;
using PopSim.Engine;

namespace PopSim;

/// <summary>Finds the component classes that a spec may name: PopSim's own, and those of its plug-ins. A name can load nothing else.</summary>
internal sealed class ComponentCatalog(IReadOnlyList<Assembly> plugins)
{
    private static readonly string[] BuiltInAssemblies = ["PopSim.Components", "PopSim.Observers", "PopSim.Engine", "PopSim.Analysis"];

    public IEnumerable<string> Names => AllTypes().Select(type => type.Name).Distinct().Order(StringComparer.Ordinal);

    /// <exception cref="InputException">There is no such class, or it takes other arguments.</exception>
    public Component Create(ComponentCall call)
    {
        var type = Find(call);
        var constructor = Constructors(type).FirstOrDefault(candidate => Accepts(candidate.GetParameters(), call.Arguments.Count))
            ?? throw new InputException($"{call} has the wrong arguments. Write {string.Join(" or ", Constructors(type).Select(Signature))}.");
        var arguments = constructor.GetParameters().Select((parameter, i) => i < call.Arguments.Count ? call.Arguments[i] : parameter.DefaultValue);
        try
        {
            return (Component)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [.. arguments], null);
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new PopSimException($"{call.Origin}: component {call} of {type.Assembly.GetName().Name} failed in its constructor: {error.Message}", error);
        }
    }

    private static bool IsComponent(Type? type) =>
        type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsSubclassOf(typeof(Component)) && Constructors(type).Any();

    private static IEnumerable<ConstructorInfo> Constructors(Type type) =>
        type.GetConstructors()
            .Where(constructor => constructor.GetParameters().All(parameter => parameter.ParameterType == typeof(string) || parameter.IsOptional));

    private static bool Accepts(ParameterInfo[] parameters, int count) =>
        count <= parameters.Length && parameters.Take(count).All(given => given.ParameterType == typeof(string))
            && parameters.Skip(count).All(rest => rest.IsOptional);

    private static string Signature(ConstructorInfo constructor) =>
        new ComponentCall(
            constructor.DeclaringType!.Name,
            [.. constructor.GetParameters().Where(parameter => parameter.ParameterType == typeof(string)).Select(parameter => parameter.Name!)],
            default).ToString();

    private Type Find(ComponentCall call)
    {
        var matches = plugins.SelectMany(plugin => plugin.GetExportedTypes())
            .Where(type => (type.Name == call.Name || type.FullName == call.Name) && IsComponent(type)).ToList();

        // Each assembly has one namespace, so a built-in is found by name without loading every type.
        if (BuiltInAssemblies.Select(name => Assembly.Load(name).GetType(call.Name.Contains('.') ? call.Name : $"{name}.{call.Name}"))
            .FirstOrDefault(IsComponent) is { } builtIn)
        {
            matches.Add(builtIn);
        }

        return matches switch
        {
            _ when call.Group == SpecModel.FromCodeGroup && matches.Count == 0 =>
                throw new InputException($"{call} was added by a program with Spec.WithComponent, so only that program can build this model."),
            [] => throw new InputException(
                $"there is no component '{YamlScalar.Shorten(call.Name)}'. {Suggestion.For(call.Name, Names)} Your own needs its assembly under 'plugins'."),
            [var only] => only,
            _ => matches.Find(type => type.FullName == call.Name)
                ?? throw new InputException(
                    $"several components are named '{call.Name}'. Write one of {string.Join(", ", matches.Select(type => type.FullName))}."),
        };
    }

    private IEnumerable<Type> AllTypes() =>
        BuiltInAssemblies.SelectMany(name => Assembly.Load(name).GetTypes()).Where(type => !type.IsNested)
            .Concat(plugins.SelectMany(plugin => plugin.GetExportedTypes())).Where(IsComponent);
}
