using System.IO.Compression;
using System.Text;

namespace PopSim.Artifacts.Tests;

/// <summary>Small made-up PUMS files for Wyoming, whose PUMAs of both vintages include 100.</summary>
internal static class PumsSamples
{
    public const string Header = "SERIALNO,SPORDER,ST,PUMA,ADJINC,PWGTP,AGEP,SEX,RAC1P,HISP,NATIVITY,RELP,MAR,MIG,MIGSP,MIGPUMA,ESR,PINCP";

    /// <summary>A prisoner, a family with an infant, a same-sex couple, and a woman from abroad.</summary>
    public const string People2018 = Header + """

        2018GQ0000001,01,56,00100,1013097,40,33,1,2,01,1,16,5,3,056,00100,6,0
        2018HU0000001,01,56,00100,1013097,100,41,2,1,01,1,00,1,3,056,00200,1,50000
        2018HU0000001,02,56,00100,1013097,90,43,1,1,02,2,01,1,3,056,00200,1,-500
        2018HU0000001,03,56,00100,1013097,80,0,2,9,01,1,02,5,,,,,
        2018HU0000002,01,56,00200,1013097,70,29,1,3,01,1,00,5,1,,,1,30000
        2018HU0000002,02,56,00200,1013097,60,31,1,7,01,1,13,5,3,008,00100,3,2000
        2018HU0000003,01,56,00500,1013097,50,24,2,6,01,2,00,5,2,207,00001,4,21000

        """;

    public static PumaMap Map { get; } = new(Artifact.Bundled.Table("places"), Artifact.Bundled.Table("puma_crosswalk"));

    public static PumsSample Read(params string[] paths) => PumsReader.Read(paths, Map);

    public static PumsSample ReadText(params string[] tables)
    {
        using var folder = new TempFolder();
        return Read([.. tables.Select((text, i) => folder.Write($"table{i}.csv", text))]);
    }

    public static int PumaOf(PumsHousehold household) => Artifact.Bundled.Table("places").Ints("puma")[household.Place];

    public static byte[] Zip(params (string Name, string Text)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, text) in entries)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Runs the step for a user's files on top of the bundled artifact.</summary>
    public static BuildContext Estimate(params string[] paths)
    {
        var context = new BuildContext(new Dictionary<string, IReadOnlyList<string>> { [SurveyStep.Source] = paths }, Artifact.Bundled);
        SurveyStep.Step.Run(context);
        return context;
    }
}
