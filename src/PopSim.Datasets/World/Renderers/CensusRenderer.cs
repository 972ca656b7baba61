namespace PopSim.Datasets;

/// <summary>A row for every resident.</summary>
internal static class CensusRenderer
{
    public static RecordBlock Render(ShardView view, StartBlock start)
    {
        var frame = view.Frame;
        var block = start(frame.Members.All.Length);
        var (people, guardian1, guardian2) = (new PersonCells(view, block), block["guardian_1"], block["guardian_2"]);
        foreach (var person in frame.Members.All)
        {
            if (view.Wants(person))
            {
                var row = people.Add(person);
                people.SetLink(guardian1, row, frame.Guardian1[person]);
                people.SetLink(guardian2, row, frame.Guardian2[person]);
            }
        }

        return block;
    }
}
