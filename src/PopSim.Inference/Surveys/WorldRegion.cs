using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>The World Bank's regions, as they stood from 2000 to 2019.</summary>
internal enum WorldRegion
{
    [Label("Unassigned")]
    Unassigned,

    [Label("East Asia and Pacific")]
    EastAsia,

    [Label("Europe and Central Asia")]
    Europe,

    [Label("Latin America and the Caribbean")]
    LatinAmerica,

    [Label("Middle East and North Africa")]
    MiddleEast,

    [Label("North America")]
    NorthAmerica,

    [Label("South Asia")]
    SouthAsia,

    [Label("Sub-Saharan Africa")]
    SubSaharanAfrica,
}
