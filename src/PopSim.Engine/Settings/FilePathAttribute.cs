namespace PopSim.Engine;

/// <summary>Marks a text setting, or each text in a list or map, as a path. A relative one starts from the file that sets it.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class FilePathAttribute : Attribute;
