using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Tests;

public class InteractiveSimulationTests
{
    private static readonly Spec Small = Spec.Load().With("population.population_size", 1_000);
    private static readonly Day Midway = new(2019, 8, 17);
    private static readonly Day Later = new(2020, 6, 1);

    private static InteractiveSimulation At(Day date, Spec? spec = null)
    {
        var simulation = InteractiveSimulation.Start(spec ?? Small);
        simulation.RunUntil(date);
        return simulation;
    }

    private static string Text(InteractiveSimulation simulation) => string.Join('\n', simulation.Population().Rows.Select(row => string.Join(',', row)));

    [Test]
    public void A_fork_and_a_checkpoint_both_continue_as_the_unbroken_run_does()
    {
        using var folder = new TempFolder();
        var original = At(Midway);
        original.SaveCheckpoint(folder["midway"]);
        InteractiveSimulation[] copies = [original.Fork(), InteractiveSimulation.LoadCheckpoint(Small, folder["midway"]), original];
        Array.ForEach(copies, copy => copy.RunUntil(Later));
        Assert.That(copies.Select(Text), Has.All.EqualTo(Text(At(Later))));
    }

    [Test]
    public void Simulations_on_several_threads_do_not_affect_each_other()
    {
        Spec[] specs = [Small, Small.With("randomness.random_seed", 1), Small.With("fertility.twin_probability", 1)];
        var alone = specs.Select(spec => Text(At(Later, spec))).ToList();
        Assert.That(alone, Is.Unique);
        Assert.That(specs.AsParallel().AsOrdered().Select(spec => Text(At(Later, spec))), Is.EqualTo(alone));
    }

    [Test]
    public void A_fork_can_add_a_component_whose_modifier_shows_in_the_rates()
    {
        var baseline = At(Midway);
        var fork = baseline.Fork(Small.WithComponent(() => new DoubleMortality()));
        Assert.That(fork.Components, Does.Contain(nameof(DoubleMortality)));
        Assert.That(fork.Rates("mortality"), Is.EqualTo(baseline.Rates("mortality").Select(rate => 2 * rate)));
    }

    [Test]
    public void A_persons_rate_is_the_artifacts_for_their_age_sex_and_race()
    {
        var simulation = At(Midway);
        var table = Artifact.Bundled.Lookup("mortality", "rate");
        foreach (var person in simulation.Population("age", "sex", "race").Rows.Take(50))
        {
            var expected = table.At(
                ("age", Convert.ToInt32(person["age"], System.Globalization.CultureInfo.InvariantCulture)), ("year", 2019),
                ("sex", Labels.Of<Sex>().ToList().IndexOf((string)person["sex"])), ("race", Labels.Of<Race>().ToList().IndexOf((string)person["race"])));
            Assert.That(simulation.RateOf("mortality", (int)person["row"]).EventsPerYear, Is.EqualTo(expected).Within(1e-6).Percent);
        }
    }

    [Test]
    public void Steps_end_on_step_boundaries_and_cancellation_leaves_it_usable()
    {
        var simulation = At(new Day(2019, 1, 10));
        simulation.Step(2);
        Assert.That(simulation.Today, Is.EqualTo(new Day(2019, 2, 26)));
        Assert.That(() => simulation.RunUntil(Later, null, new CancellationToken(canceled: true)), Throws.InstanceOf<OperationCanceledException>());
        simulation.RunUntil(Later);
        Assert.That(Text(simulation), Is.EqualTo(Text(At(Later))));
    }

    [Test]
    public void Mistakes_are_input_errors_that_name_the_fix()
    {
        var simulation = At(Midway);
        AssertRefused(() => simulation.Population("agee"), "Did you mean 'age'?");
        AssertRefused(() => simulation.Rates("mortalty"), "Did you mean 'mortality'?");
        AssertRefused(() => simulation.RateOf("mortality", -1), "no row -1");
        AssertRefused(() => simulation.RunUntil(Midway - 1), "cannot go back");
        AssertRefused(() => simulation.Fork(Small.With("randomness.random_seed", 1)), "Keep these the same");
        AssertRefused(() => InteractiveSimulation.Start(Small.With("population.shard_size", 500)), "Choose a shard from 0 to 1");
    }

    [Test]
    public void A_damaged_or_newer_checkpoint_is_refused()
    {
        using var folder = new TempFolder();
        At(Midway).SaveCheckpoint(folder["whole"]);
        var whole = File.ReadAllBytes(folder["whole"]);
        void AssertUnreadable(byte[] bytes, string expected)
        {
            File.WriteAllBytes(folder["bad"], bytes);
            AssertRefused(() => InteractiveSimulation.LoadCheckpoint(Small, folder["bad"]), expected);
        }

        AssertUnreadable([], "is not a checkpoint");
        AssertUnreadable(whole[..^1], "cut short or damaged");
        AssertUnreadable([.. whole[..1000], (byte)~whole[1000], .. whole[1001..]], "cut short or damaged");
        AssertUnreadable([.. whole[..19], 2, .. whole[20..]], "format version 2");
    }

    private static void AssertRefused(Action call, string expected) => Assert.That(call, Throws.TypeOf<InputException>().With.Message.Contain(expected));

    private sealed class DoubleMortality : Component
    {
        protected override void Setup(ModelBuilder model) => model.Modify("mortality", 2, (_, _) => 2);
    }
}
