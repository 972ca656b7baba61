using static PopSim.Engine.Tests.Scripted;

namespace PopSim.Engine.Tests;

public class ComponentModelTests
{
    private static readonly ColumnKey<int> Height = new(Things, "height");
    private static readonly ColumnKey<int> Weight = new(Things, "weight");

    [Test]
    public void A_component_runs_after_those_it_needs_and_otherwise_as_listed()
    {
        var heard = new List<string>();
        Scripted Listener(string name, Action<ModelBuilder> declare) => new(name, model =>
        {
            declare(model);
            model.On<int>(_ => heard.Add(name));
        });

        Start(
            new(),
            Listener("Needs", model => model.Need(Height)),
            Listener("Uses", model => model.Use(Weight)),
            Listener("Height", model => model.Provide(Height)),
            Listener("Weight", model => model.Provide(Weight)),
            new Scripted("Raiser", model =>
            {
                var publisher = model.Publish<int>();
                model.OnInitialize(() => publisher.Raise(1));
            }));

        Assert.That(heard, Is.EqualTo(new[] { "Height", "Needs", "Uses", "Weight" }));
    }

    [Test]
    public void Missing_and_duplicate_providers_are_refused_with_the_nearest_name()
    {
        var missing = Refusal(new Scripted("A", model => model.Provide(Height)), new Scripted("B", model =>
        {
            model.Need(new ColumnKey<int>(Things, "heigth"));
            model.Modify("growth", 2, (_, _) => 2);
        }));
        var duplicate = Refusal(new Scripted("A", model => model.Provide(Height)), new Scripted("B", model => model.Provide(Height)));

        Assert.That(missing.Problems, Has.Count.EqualTo(2));
        Assert.That(missing.Message, Does.Contain("'things.heigth', needed by B").And.Contain("Did you mean 'things.height'?").And.Contain("rate 'growth'"));
        Assert.That(duplicate.Message, Does.Contain("Both A and B provide the column 'things.height'"));
    }

    [Test]
    public void A_shared_object_that_refuses_its_input_is_reported_once()
    {
        static void Ask(ModelBuilder model) => model.Shared<object[]>(builder => [builder.Stream("draws"), builder.Service<Uri>()]);

        Assert.That(Refusal(new Scripted("A", Ask), new Scripted("B", Ask)).Problems, Has.One.Items);
    }

    [Test]
    public void A_cycle_is_refused_and_named()
    {
        var error = Refusal(
            new Scripted("A", model => _ = (model.Provide(Height), model.Need(Weight))),
            new Scripted("B", model => _ = (model.Provide(Weight), model.Need(Height))));

        Assert.That(error.Message, Does.Contain("A -> B -> A"));
    }

    [Test]
    public void A_call_in_the_wrong_phase_says_which_phases_allow_it()
    {
        var early = Assert.Throws<PopSimException>(() => _ = new Simulation([new Scripted("A", model => model.Table(Things).Add(1))], new()));
        var late = Assert.Throws<PopSimException>(() => Start(new(), new Scripted("A", model => model.OnInitialize(() => model.Stream("late")))));
        var unstarted = Assert.Throws<PopSimException>(new Simulation([], new()).Step);

        Assert.That(early!.Message, Does.Contain("not allowed in the Setup phase").And.Contain("Initialization, Running"));
        Assert.That(late!.Message, Does.Contain("ModelBuilder.Stream").And.Contain("allowed in: Setup"));
        Assert.That(unstarted!.Message, Does.Contain("allowed in: Running"));
    }

    [Test]
    public void A_listener_that_throws_is_named_with_the_step_and_the_cause()
    {
        var simulation = Start(
            new(),
            new Scripted("Raiser", model =>
            {
                var publisher = model.Publish<Day>();
                model.EachYear(3, 1, publisher.Raise);
            }),
            new Scripted("Faulty", model => model.On<Day>(_ => throw new InvalidOperationException("no luck"))));

        var error = Assert.Throws<PopSimException>(() => simulation.RunUntil(new Day(2020, 1, 1)));

        Assert.That(error!.Message, Is.EqualTo("Component Faulty failed in step 2 (2019-03-01): no luck"));
    }

    [Test]
    public void Dated_actions_fall_on_their_dates_with_any_step([Values(1, 7, 28, 400)] int stepDays)
    {
        var dates = new List<Day>();
        var simulation = Start(new() { StepDays = stepDays }, Rows(1), new Scripted("A", model =>
        {
            model.EachYear(4, 1, dates.Add);
            var appointments = model.Appointments("visits", Things, (_, day) => dates.Add(day));
            model.OnInitialize(() => appointments.Add(0, new Day(2019, 12, 25)));
        }));

        simulation.RunUntil(new Day(2020, 4, 1));

        Assert.That(dates, Is.EqualTo(new Day[] { new(2019, 4, 1), new(2019, 12, 25), new(2020, 4, 1) }));
    }

    private static InputException Refusal(params Component[] components) => Assert.Throws<InputException>(() => _ = new Simulation(components, new()))!;
}
