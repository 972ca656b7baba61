using Apache.Arrow;
using static PopSim.Engine.Tests.Scripted;

namespace PopSim.Engine.Tests;

public class TableTests
{
    [Test]
    public void The_record_batch_shares_the_columns_memory()
    {
        ColumnKey<int> height = new(Things, "height") { Initial = 7 };
        ColumnKey<Day> born = new(Things, "born") { Initial = new Day(2001, 2, 3) };
        var model = Start(new(), Rows(100), new Scripted("A", builder => _ = (builder.Provide(height), builder.Provide(born)))).Model;

        using var batch = model.Table(Things).AsRecordBatch();
        model.Column(height)[99] = 42;

        Assert.That(((Int32Array)batch.Column("height")).Values[98..].ToArray(), Is.EqualTo(new[] { 7, 42 }));
        Assert.That(((Date32Array)batch.Column("born")).GetDateOnly(0), Is.EqualTo(new DateOnly(2001, 2, 3)));
    }

    [Test]
    public void A_group_index_agrees_with_a_plain_dictionary()
    {
        GroupIndex? index = null;
        Start(new(), Rows(50), new Scripted("A", model => index = model.Index("slot", Things, 5)));
        var (plain, draws) = (new Dictionary<int, int>(), new Draws(1));
        for (var change = 0; change < 2000; change++)
        {
            var (row, group) = (draws.Below(50), draws.Below(6));
            plain[row] = group;
            if (group == 5)
            {
                index!.Remove(row);
            }
            else
            {
                index!.Put(row, group);
            }

            Assert.That(index[change % 5].ToArray().Order().SequenceEqual(plain.Where(pair => pair.Value == change % 5).Select(pair => pair.Key).Order()));
        }
    }
}
