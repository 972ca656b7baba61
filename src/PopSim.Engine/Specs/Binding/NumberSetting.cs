using System.Globalization;
using System.Text.Json.Nodes;

namespace PopSim.Engine;

/// <summary>A whole number, a real number or a yearly rate, within its type's range and any <see cref="BetweenAttribute"/>.</summary>
internal sealed class NumberSetting : SettingType
{
    private readonly Type type;
    private readonly bool whole;
    private readonly double minimum;
    private readonly double maximum;

    public NumberSetting(Type type, BetweenAttribute? limits)
    {
        var (lowest, highest) = RangeOf(type)!.Value;
        this.type = type;
        whole = type != typeof(double) && type != typeof(float) && type != typeof(Rate);
        minimum = Math.Max(lowest, limits?.Minimum ?? lowest);
        maximum = Math.Min(highest, limits?.Maximum ?? highest);
    }

    public override string Expected => (whole ? "a whole number" : type == typeof(Rate) ? "a rate per year" : "a number") + (HasMinimum, HasMaximum) switch
    {
        (true, true) => $" from {Show(minimum)} to {Show(maximum)}",
        (true, false) => $" of {Show(minimum)} or more",
        (false, true) => $" of {Show(maximum)} or less",
        _ => "",
    };

    // The limits of the type itself would only be noise in help, so they are named only to a value that passes them.
    private bool HasMinimum => minimum > int.MinValue;

    private bool HasMaximum => maximum is not int.MaxValue and < long.MaxValue;

    public static bool Handles(Type type) => RangeOf(type) is not null;

    public static string SpellNonFinite(double number) => double.IsNaN(number) ? ".nan" : number > 0 ? ".inf" : "-.inf";

    public override JsonObject Schema(object? current)
    {
        // Editors follow YAML 1.2, in which 1_000_000 is text.
        var schema = new JsonObject { ["type"] = new JsonArray(whole ? "integer" : "number", "string"), ["pattern"] = @"^-?[0-9][0-9_]*(\.[0-9_]+)?$" };
        if (HasMinimum)
        {
            schema["minimum"] = minimum;
        }

        if (HasMaximum)
        {
            schema["maximum"] = maximum;
        }

        return schema;
    }

    protected override object? Read(YamlValue yaml, object? current, BindingSite site)
    {
        if (yaml is not YamlScalar scalar || scalar.AsNumber() is not { } number || number < minimum || number > maximum)
        {
            return null;
        }

        return type == typeof(Rate) ? Rate.PerYear(number)
            : !whole ? Convert.ChangeType(number, type, CultureInfo.InvariantCulture)
            : scalar.AsInteger() is { } integer ? Convert.ChangeType(integer, type, CultureInfo.InvariantCulture)
            : null;
    }

    protected override JsonNode Write(object value) => value switch
    {
        Rate rate => (JsonNode)rate.EventsPerYear,
        double real => double.IsFinite(real) ? (JsonNode)real : (JsonNode)SpellNonFinite(real),
        float real => (JsonNode)real,
        _ => (JsonNode)Convert.ToInt64(value, CultureInfo.InvariantCulture),
    };

    protected override string Hint(YamlValue yaml) => yaml switch
    {
        YamlScalar scalar when scalar.AsNumber() >= maximum && !HasMaximum => $", and at most {Show(maximum)}",
        YamlScalar scalar when scalar.AsNumber() <= minimum && !HasMinimum => $", and at least {Show(minimum)}",
        YamlScalar scalar when scalar.Text.EndsWith('%') => ". Write a share as a fraction, such as 0.05 for 5%",
        YamlScalar scalar when scalar.Text.Contains(',', StringComparison.Ordinal) => ". Write it without commas, such as 1_000 or 0.5",
        _ => "",
    };

    private static string Show(double number) =>
        number.ToString(double.IsInteger(number) && Math.Abs(number) < 1e15 ? "N0" : "G", CultureInfo.InvariantCulture);

    private static (double, double)? RangeOf(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Byte => (byte.MinValue, byte.MaxValue),
        TypeCode.Int16 => (short.MinValue, short.MaxValue),
        TypeCode.Int32 => (int.MinValue, int.MaxValue),
        TypeCode.Int64 => (long.MinValue, long.MaxValue),
        TypeCode.UInt64 => (0, long.MaxValue),
        TypeCode.Single => (float.MinValue, float.MaxValue),
        TypeCode.Double => (double.MinValue, double.MaxValue),
        _ => type == typeof(Rate) ? (0, double.MaxValue) : null,
    };
}
