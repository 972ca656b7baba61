namespace PopSim.Engine.Tests;

public class LookupTableTests
{
    [TestCase(-3, 1)]
    [TestCase(4, 1)]
    [TestCase(5, 2)]
    [TestCase(17, 2)]
    [TestCase(18, 3)]
    [TestCase(200, 3)]
    public void Bands_are_half_open_and_the_ends_extend(int age, double expected) =>
        Assert.That(ByAge([0, 5, 18], [5, 18, 100]).At(("age", age), ("sex", 1)), Is.EqualTo(expected));

    [TestCase(new[] { 0, 6, 18 }, new[] { 5, 18, 100 }, "no row covers age [5, 6)")]
    [TestCase(new[] { 0, 4, 18 }, new[] { 5, 18, 100 }, "row 2: an earlier row also covers age [4, 5)")]
    [TestCase(new[] { 0, 5, 18 }, new[] { 5, 5, 100 }, "row 2: age [5, 5) is empty")]
    public void Bands_must_tile(int[] starts, int[] ends, string message) =>
        Assert.That(Assert.Throws<InputException>(() => ByAge(starts, ends))!.Message, Does.StartWith("rates.csv").And.Contain(message));

    [Test]
    public void A_missing_category_is_named_by_its_label()
    {
        var error = Assert.Throws<InputException>(() => _ = new LookupTable("rates.csv", [Axis.Categories("sex", [0], ["Male", "Female"])], [1]));

        Assert.That(error!.Message, Does.Contain("no row covers sex Female"));
    }

    private static LookupTable ByAge(int[] starts, int[] ends) => new("rates.csv", [Axis.Bands("age", starts, ends)], [1, 2, 3]);
}
