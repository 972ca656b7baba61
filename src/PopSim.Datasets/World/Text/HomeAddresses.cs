using PopSim.Components;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>Remembers each household's street address. Working one out misses the cache several times, and few change from year to year.</summary>
internal sealed class HomeAddresses : IDisposable
{
    private readonly Scratch<(int Place, int Dwelling, Address Address)> known = new();
    private int count;

    public Address Of(in Home home, AddressBook book, int households)
    {
        if (count < households)
        {
            known.Take(households, keep: count)[count..].Fill((Engine.Table.None, 0, default));
            count = households;
        }

        ref var entry = ref known.Array[home.Household];
        if (entry.Place != home.Place || entry.Dwelling != home.Dwelling)
        {
            entry = (home.Place, home.Dwelling, book.Home(home.Place, home.Dwelling));
        }

        return entry.Address;
    }

    public void Dispose() => known.Dispose();
}
