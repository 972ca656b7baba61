using PopSim.Engine;

namespace PopSim.Datasets;

internal sealed record LeaveBlankNoise() : NoiseType("leave_blank")
{
    public override string? Apply(NoiseCell cell, ref Draws draws) => null;
}

internal sealed record ChooseWrongOptionNoise() : NoiseType("choose_wrong_option")
{
    public override string? Apply(NoiseCell cell, ref Draws draws)
    {
        var options = cell.Column.Options;
        if (options.Count < 2)
        {
            return cell.Text;
        }

        // The last option stands in for the right one, so every wrong one is equally likely.
        var picked = options[draws.Below(options.Count - 1)];
        return picked == cell.Text ? options[^1] : picked;
    }
}

internal sealed record CopyFromHouseholdMemberNoise() : NoiseType("copy_from_household_member")
{
    public override string? Apply(NoiseCell cell, ref Draws draws) => cell.Housemate ?? cell.Text;

    internal override Func<int, bool> Eligibility(RecordBlock block, RecordColumn column, NoiseTables tables)
    {
        var housemates = column.Definition.HousemateColumn is { } helper ? block[helper] : null;
        return row => housemates?.IsNull(row) == false;
    }
}

internal sealed record SwapMonthAndDayNoise() : NoiseType("swap_month_and_day")
{
    public override string? Apply(NoiseCell cell, ref Draws draws)
    {
        var (month, day) = cell.Column.Format.MonthAndDay();
        var text = cell.Text;
        return cell.Column.Format.IsDate() && text.Length >= day + 2
            ? $"{text.AsSpan(0, month)}{text.AsSpan(day, 2)}{text.AsSpan((month + 2)..day)}{text.AsSpan(month, 2)}{text.AsSpan(day + 2)}"
            : text;
    }
}

internal sealed record UseNicknameNoise() : NoiseType("use_nickname")
{
    public override string? Apply(NoiseCell cell, ref Draws draws) => cell.Tables.Nicknames.Of(cell.Text) is { } nicknames
        ? LetterCase.Match(nicknames[draws.Below(nicknames.Length)], cell.Text)
        : cell.Text;

    internal override Func<int, bool> Eligibility(RecordBlock block, RecordColumn column, NoiseTables tables)
    {
        var (nicknames, known) = (tables.Nicknames, column.Lexicon is { } names ? tables.Nicknames.Among(names) : []);
        return row => known.Length > 0 && column.IsNumber(row) ? known[column.Number(row)] : nicknames.Has(column.Utf8(row, stackalloc byte[Spelling.Room]));
    }
}

internal sealed record UseFakeNameNoise() : NoiseType("use_fake_name")
{
    public override string? Apply(NoiseCell cell, ref Draws draws)
    {
        var names = cell.Column.Name.EndsWith("last_name", StringComparison.Ordinal) ? cell.Tables.FakeLastNames : cell.Tables.FakeFirstNames;
        return LetterCase.Match(names[draws.Below(names.Count)], cell.Text);
    }
}
