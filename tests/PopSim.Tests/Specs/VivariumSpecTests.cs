using PopSim.Engine;

namespace PopSim.Tests;

public class VivariumSpecTests
{
    /// <summary>The components, keys and spellings of IHME's production spec, without its artifact path.</summary>
    private const string Ihme = """
        components:
            vivarium_census_prl_synth_pop:
                components:
                    - Population()
                    - Households()
                    - Immigration()
                    - HouseholdMigration()
                    - PersonMigration()
                    - HouseholdEmigration()
                    - PersonEmigration()
                    - Mortality()
                    - Fertility()
                    - Businesses()
                    - DecennialCensusObserver()
                    - HouseholdSurveyObserver("acs")
                    - HouseholdSurveyObserver("cps")
                    - WICObserver()
                    - SocialSecurityObserver()
                    - TaxObserver()
        configuration:
            input_data:
                input_draw_number: 0
            output_data:
                results_directory: results
            interpolation:
                order: 0
                extrapolate: True
            randomness:
                map_size: 2_000_000
                key_columns: []
                random_seed: 0
            time:
                start: {year: 2019, month: 1, day: 1}
                end: {year: 2041, month: 5, day: 1}
                step_size: 28
            population:
                population_size: 1_000_000
            us_population_size: 20_000
        """;

    [Test]
    public void IHMEs_spec_is_the_reference_model_at_its_size()
    {
        var (theirs, ours) = (Spec.Parse(Ihme).Check(), Spec.Load("reference").With("population.population_size", 1_000_000).Check());
        Assert.That(theirs.Components, Is.EqualTo(ours.Components));
        Assert.That(theirs.Values.Select(value => (value.Key, value.Value)), Is.EqualTo(ours.Values.Select(value => (value.Key, value.Value))));
    }

    [Test]
    public void It_runs_with_a_note_for_each_key_that_means_nothing_here()
    {
        using var folder = new TempFolder();
        var result = Cli.Run("run", folder.Write("ihme.yaml", Ihme), "--population", "200", "--end", "2020-05-01", "-o", folder["out"]);
        Assert.That(result.ExitCode, Is.Zero, result.Error);
        Assert.That(folder["out/datasets/decennial_census/decennial_census_2020.parquet"], Does.Exist);
        foreach (var key in new[] { "input_data.input_draw_number", "output_data", "interpolation",
            "randomness.map_size", "randomness.key_columns", "us_population_size" })
        {
            Assert.That(result.Error, Does.Contain($"Vivarium's {key} is ignored"));
        }
    }

    [Test]
    public void A_component_that_it_leaves_out_does_not_run()
    {
        var spec = Spec.Parse(Ihme).WithoutComponent("Fertility").WithoutComponent("HouseholdSurveyObserver('cps')");
        Assert.That(spec.Check().Values.Select(value => value.Key.Split('.')[0]),
            Does.Contain("acs_observer").And.Not.Contain("fertility").And.Not.Contain("cps_observer"));
        Assert.That(() => spec.WithoutComponent("PersonMigration").Check(), Throws.TypeOf<InputException>().With.Message.Contain("List both or neither"));
    }
}
