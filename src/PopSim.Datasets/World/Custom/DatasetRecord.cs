using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>A record that was just added to a dataset. A cell that is not set is null, unless it is a standard column.</summary>
public readonly struct DatasetRecord
{
    // A text cell keeps the numbers beyond this for itself.
    private const long LargestNumber = 1L << 62;

    private readonly DatasetRecorder recorder;

    internal DatasetRecord(DatasetRecorder recorder, int position, int yearsClosed) =>
        (this.recorder, Position, YearsClosed) = (recorder, position, yearsClosed);

    internal int Position { get; }

    internal int YearsClosed { get; }

    /// <summary>Sets a text column, or a category to one of its options. Null leaves the cell as it is.</summary>
    public DatasetRecord Set(string column, string? text)
    {
        var definition = recorder.Column(column);
        if (text is not null && definition.Kind == ColumnKind.Category)
        {
            var code = definition.CodeOf(text)
                ?? throw recorder.Mismatch(definition, $"'{text}'. {Suggestion.For(text, definition.Options)}");
            recorder.Set(this, column, code);
        }
        else if (text is not null)
        {
            recorder.Set(this, column, definition.Kind == ColumnKind.Text ? text : throw recorder.Mismatch(definition, "text"));
        }

        return this;
    }

    /// <summary>Sets an integer, real or text column, or a category by the position of its option.</summary>
    public DatasetRecord Set(string column, long number)
    {
        var definition = recorder.Column(column);
        var fits = definition.Kind switch
        {
            ColumnKind.Category => number >= 0 && number < definition.Options.Count,
            ColumnKind.Text => !definition.Format.IsDate() && number is > -LargestNumber and < LargestNumber,
            _ => definition.Kind == ColumnKind.Integer,
        };
        return definition.Kind == ColumnKind.Real ? Set(column, (double)number) : Store(definition, fits, number, "this number");
    }

    /// <summary>Sets a real column. NaN leaves the cell as it is.</summary>
    public DatasetRecord Set(string column, double number)
    {
        var definition = recorder.Column(column);

        // Adding zero turns -0, whose bits mean null, into 0.
        return double.IsNaN(number)
            ? this
            : Store(definition, definition.Kind == ColumnKind.Real, BitConverter.DoubleToInt64Bits(number + 0.0), "a fraction");
    }

    /// <summary>Sets a boolean column.</summary>
    public DatasetRecord Set(string column, bool value)
    {
        var definition = recorder.Column(column);
        return Store(definition, definition.Kind == ColumnKind.Boolean, value ? 1 : 0, "true or false");
    }

    /// <summary>Sets a date or timestamp column, or a text column that has a date's <see cref="DatasetColumn.Format"/>.</summary>
    public DatasetRecord Set(string column, Day date)
    {
        var definition = recorder.Column(column);
        var fits = definition.Kind is ColumnKind.Date or ColumnKind.Timestamp || (definition.Kind == ColumnKind.Text && definition.Format.IsDate());
        return Store(definition, fits, date.Number, "a date");
    }

    private DatasetRecord Store(DatasetColumn column, bool fits, long cell, string given)
    {
        recorder.Set(this, column.Name, fits ? cell : throw recorder.Mismatch(column, given));
        return this;
    }
}
