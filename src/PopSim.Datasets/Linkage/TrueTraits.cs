using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Remembers the age, race and address of a block's records, before noise changes them.</summary>
internal sealed class TrueTraits
{
    private readonly List<TrueRecord> records = [];

    public TrueRecord Of(int row) => records[row];

    public void Remember(RecordBlock block)
    {
        var (ages, births, races, addresses) = (block.Find("age"), block.Find("date_of_birth"), block.Find("race_ethnicity"), block.Find("address_id"));
        var spelledAddress = ((string[])["street_number", "street_name", "zipcode"])
            .Select(name => block.Find(name) ?? block.Find($"mailing_address_{name}")).OfType<RecordColumn>().ToList();
        var midYear = new Day(block.Year, 7, 1);
        records.Clear();
        for (var row = 0; row < block.Count; row++)
        {
            var age = ages?.NumberOrNull(row)
                ?? (births?.NumberOrNull(row) is { } birth ? Math.Max(0, midYear.WholeYearsSince(new Day((int)birth))) : null);

            // pseudopeople's sources have no address ids.
            var address = addresses?.NumberOrNull(row) ?? (spelledAddress.Count == 0 ? null : KeyOf(spelledAddress, row));
            records.Add(new(0, 0, age, races?.NumberOrNull(row), address));
        }
    }

    private static long KeyOf(List<RecordColumn> columns, int row) => (long)Keys.Of(string.Join('|', columns.Select(column => column.Text(row))));
}
