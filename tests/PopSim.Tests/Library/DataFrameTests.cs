using Apache.Arrow;
using Apache.Arrow.Types;
using Microsoft.Data.Analysis;
using PopSim.Engine;

namespace PopSim.Tests;

public class DataFrameTests
{
    private static RecordBatch People() => new RecordBatch.Builder()
        .Append("name", true, new StringArray.Builder().Append("Cy").Append("Al").AppendNull().Append("Bo").Build())
        .Append("sex", true, new DictionaryArray(
            new DictionaryType(Int16Type.Default, StringType.Default, false),
            new Int16Array.Builder().Append(0).Append(1).AppendNull().Append(1).Build(),
            new StringArray.Builder().Append("Female").Append("Male").Build()))
        .Append("born", true, new Date32Array.Builder().Append(new DateOnly(1950, 3, 4)).AppendNull().Append(new DateOnly(2020, 2, 29)).AppendNull().Build())
        .Append("wages", true, new Int64Array.Builder().Append(1).Append(20).Append(300).Append(4000).Build())
        .Build();

    [Test]
    public void Slices_nulls_dates_and_categories_arrive_intact()
    {
        var frame = new[] { People().Slice(2, 2), People().Slice(0, 1) }.ToDataFrame();
        Assert.That(frame.Rows.Select(row => row.ToArray()), Is.EqualTo(new object?[][]
        {
            [null, null, new DateTime(2020, 2, 29), 300L],
            ["Bo", "Male", null, 4000L],
            ["Cy", "Female", new DateTime(1950, 3, 4), 1L],
        }));
    }

    [Test]
    public void A_frame_outlives_its_batch_and_can_be_sorted_and_grouped()
    {
        DataFrame frame;
        using (var batch = People())
        {
            frame = new[] { batch }.ToDataFrame();
        }

        GC.Collect();
        Assert.That(frame.OrderBy("name")["name"].Cast<string?>(), Is.EqualTo(new[] { "Al", "Bo", "Cy", null }));
        Assert.That(frame.GroupBy("sex").Sum("wages").Rows.Select(row => (row[0], row[1])),
            Is.EquivalentTo(new (object, object)[] { ("Female", 1L), ("Male", 4020L) }));
    }

    [Test]
    public void Batches_of_different_datasets_are_refused()
    {
        var other = new RecordBatch.Builder().Append("age", true, new Int64Array.Builder().Append(1).Build()).Build();
        Assert.That(() => new[] { People(), other }.ToDataFrame(), Throws.TypeOf<InputException>());
    }
}
