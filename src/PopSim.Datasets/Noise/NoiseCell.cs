namespace PopSim.Datasets;

/// <summary>A cell that was selected for noise.</summary>
public readonly ref struct NoiseCell
{
    private readonly RecordBlock block;
    private readonly int row;

    internal NoiseCell(string text, DatasetColumn column, RecordBlock block, int row, NoiseTables tables)
    {
        (Text, Column, Tables) = (text, column, tables);
        (this.block, this.row) = (block, row);
    }

    /// <summary>The cell's text, or a category's label.</summary>
    public string Text { get; }

    /// <summary>The cell's column.</summary>
    public DatasetColumn Column { get; }

    internal NoiseTables Tables { get; }

    /// <summary>A housemate's true value for this column, or null when there is none.</summary>
    internal string? Housemate => Column.HousemateColumn is { } helper ? block[helper].Text(row) : null;
}
