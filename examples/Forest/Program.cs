// dotnet run --project examples/Forest
using Examples;
using PopSim.Engine;

const int Planted = 20_000;
var (seeding, falling) = (Rate.PerYear(0.08), Rate.PerYear(0.05));
var start = new Day(2000, 1, 1);

var simulation = new Simulation([new Forest(seeding, falling)], new SimulationOptions { Start = start, Seed = 1, Shard = new(0, 1, Planted) });
simulation.Initialize();

Console.WriteLine("year,trees,expected");
for (var year = 2000; year <= 2030; year += 10)
{
    simulation.RunUntil(new Day(year, 1, 1));
    var expected = Planted * Math.Exp((seeding.EventsPerYear - falling.EventsPerYear) * simulation.Clock.Today.YearsSince(start));
    Console.WriteLine($"{year},{simulation.Model.Table(Forest.Trees).ActiveCount},{expected:F0}");
}
