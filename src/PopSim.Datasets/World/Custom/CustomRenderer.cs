using System.Globalization;
using System.Runtime.InteropServices;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>The records that a <see cref="DatasetObserver"/> added in a year.</summary>
internal static class CustomRenderer
{
    /// <summary>The two parts that list a column's cells: which record each belongs to, and its number or the position of its text.</summary>
    public static (string Records, string Values) Parts(string column, bool isText) =>
        isText ? ($"text records: {column}", $"text values: {column}") : ($"records: {column}", $"values: {column}");

    public static RecordBlock Render(ShardView view, Entry entry, StartBlock start)
    {
        var sightings = SightingLog.Read(entry, view.Frame);
        var block = start(sightings.Length);
        var people = new PersonCells(view, block);
        var recordsSoFar = new Dictionary<int, int>();
        var rows = new int[sightings.Length];
        foreach (var (i, seen) in sightings.Index())
        {
            rows[i] = view.Wants(seen.Person) ? people.Add(seen, CollectionsMarshal.GetValueRefOrAddDefault(recordsSoFar, seen.Person, out _)++) : -1;
        }

        var texts = new Lexicon(entry.Texts(Log.TextsPart));
        foreach (var column in block.Columns)
        {
            // In a column of names or streets, a bare number would be taken for a position in the list.
            ForEachCell(column, isText: false,
                column.Lexicon is null ? column.Set : (row, number) => column.Set(row, number.ToString(CultureInfo.InvariantCulture)));
            ForEachCell(column, isText: true, (row, position) => column.Set(row, texts[(int)position]));
        }

        return block;

        void ForEachCell(RecordColumn column, bool isText, Action<int, long> set)
        {
            var (recordsPart, valuesPart) = Parts(column.Definition.Name, isText);
            long[] records = entry.Numbers(recordsPart), values = entry.Numbers(valuesPart);
            for (var i = 0; i < records.Length; i++)
            {
                if (rows[records[i]] >= 0)
                {
                    set(rows[records[i]], values[i]);
                }
            }
        }
    }
}
