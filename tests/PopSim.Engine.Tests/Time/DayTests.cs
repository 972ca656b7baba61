namespace PopSim.Engine.Tests;

public class DayTests
{
    [Test]
    public void Age_is_the_calendar_age_on_every_day()
    {
        for (var born = new Day(1895, 1, 1); born < new Day(2021, 1, 1); born += 211)
        {
            var birth = born.ToDateOnly();
            for (var day = new Day(2099, 6, 1); day < new Day(2101, 6, 1); day += 1)
            {
                var date = day.ToDateOnly();
                var expected = date.Year - birth.Year - ((date.Month, date.Day).CompareTo((birth.Month, birth.Day)) < 0 ? 1 : 0);
                if (day.WholeYearsSince(born) != expected)
                {
                    Assert.Fail($"Born {born}, on {day}: {day.WholeYearsSince(born)} and not {expected}.");
                }
            }
        }
    }

    [Test]
    public void A_leap_day_birthday_falls_on_1_March()
    {
        Assert.That(new Day(2019, 2, 28).WholeYearsSince(new Day(2000, 2, 29)), Is.EqualTo(18));
        Assert.That(new Day(2019, 3, 1).WholeYearsSince(new Day(2000, 2, 29)), Is.EqualTo(19));
    }
}
