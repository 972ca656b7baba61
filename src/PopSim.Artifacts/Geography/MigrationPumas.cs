using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads IPUMS's list of the migration PUMA (MIGPUMA) that each PUMA belongs to.</summary>
internal static class MigrationPumas
{
    public static Dictionary<(State State, int Puma), int> Read(string path)
    {
        using var file = DelimitedFile.Open(path, "PUMA", "MIGPUMA1", "MIGPUMA");
        int state = file.Column("State of Residence (ST)", "State.of.Residence..ST.", "ST", "STATE");
        int puma = file.Column("PUMA"), migrationPuma = file.Column("MIGPUMA1", "MIGPUMA");
        var found = new Dictionary<(State, int), int>();
        while (file.Read())
        {
            if (file.StateByFips(state) is { } known)
            {
                found[(known, file.Int(puma))] = file.Int(migrationPuma);
            }
        }

        return found.Count > 0 ? found : throw file.Lacks("PUMA in any state");
    }
}
