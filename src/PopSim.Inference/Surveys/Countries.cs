using System.Globalization;
using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>A place of birth and its World Bank region.</summary>
internal sealed record Country(string Name, WorldRegion Region);

/// <summary>
/// Countries by name, ISO 3166 code and the Census Bureau's POBP code. As in Menzies (2025), a territory without an ISO code goes
/// with its state, and a country that became independent after 2000 with the one that it left.
/// </summary>
internal static class Countries
{
    // Each entry is a name, then other names and codes, separated by bars.
    private static readonly Dictionary<WorldRegion, string> Lists = new()
    {
        [WorldRegion.EastAsia] = """
            Australia|AUS|501; Brunei|BRN; Cambodia|KHM|206; China|CHN|207; Fiji|FJI|508; Hong Kong|HKG|209; Indonesia|IDN|211|Timor-Leste|TLS;
            Japan|JPN|215; Kiribati|KIR; Korea|KOR|217|South Korea; Laos|LAO|223; Macao|MAC|Macau; Malaysia|MYS|226; Marshall Islands|MHL|511;
            Micronesia|FSM|512; Mongolia|MNG|228; Myanmar|MMR|205|Burma; Nauru|NRU; New Zealand|NZL|515; North Korea|PRK; Palau|PLW;
            Papua New Guinea|PNG; Philippines|PHL|233; Samoa|WSM|527; Singapore|SGP|236; Solomon Islands|SLB; Taiwan|TWN|240; Thailand|THA|242;
            Tonga|TON|523; Tuvalu|TUV; Vanuatu|VUT; Vietnam|VNM|247; Other East Asia and Pacific|554|Oceania|Eastern Asia|South Eastern Asia
            """,
        [WorldRegion.Europe] = """
            Albania|ALB|100; Andorra|AND; Armenia|ARM|158; Austria|AUT|102; Azerbaijan|AZE|159; Belarus|BLR|160; Belgium|BEL|103;
            Bosnia and Herzegovina|BIH|150; Bulgaria|BGR|104; Croatia|HRV|151; Cyprus|CYP|208; Czechia|CZE|148|Czech Republic; Denmark|DNK|106;
            Estonia|EST|155; Finland|FIN|108; France|FRA|109; Georgia|GEO|161; Germany|DEU|110; Greece|GRC|116; Hungary|HUN|117; Iceland|ISL|118;
            Ireland|IRL|119; Italy|ITA|120; Kazakhstan|KAZ|218; Kyrgyzstan|KGZ|219; Latvia|LVA|156; Liechtenstein|LIE; Lithuania|LTU|157;
            Luxembourg|LUX; Moldova|MDA|162; Monaco|MCO; Netherlands|NLD|126; North Macedonia|MKD|152|Macedonia; Norway|NOR|127; Poland|POL|128;
            Portugal|PRT|129|130|Azores Islands; Romania|ROU|132; Russia|RUS|163; San Marino|SMR; Slovakia|SVK|149; Slovenia|SVN; Spain|ESP|134;
            Sweden|SWE|136; Switzerland|CHE|137; Tajikistan|TJK; Turkey|TUR|243|Türkiye; Turkmenistan|TKM; Ukraine|UKR|164;
            United Kingdom|GBR|138|139|140|141|142|England|Scotland|Wales|Northern Ireland; Uzbekistan|UZB|246;
            Yugoslavia|YUG|147|154|167|168|Serbia|SRB|Kosovo|XKX|Montenegro|MNE;
            Other Europe and Central Asia|105|165|166|169|Europe|Czechoslovakia|USSR|Northern Europe|Western Europe|Southern Europe|Eastern Europe
            """,
        [WorldRegion.LatinAmerica] = """
            Antigua and Barbuda|ATG|321; Argentina|ARG|360; Aruba|ABW; Bahamas|BHS|323; Barbados|BRB|324; Belize|BLZ|310; Bolivia|BOL|361;
            Brazil|BRA|362; Chile|CHL|363; Colombia|COL|364; Costa Rica|CRI|311; Cuba|CUB|327; Dominica|DMA|328; Dominican Republic|DOM|329;
            Ecuador|ECU|365; El Salvador|SLV|312; Grenada|GRD|330; Guatemala|GTM|313; Guyana|GUY|368; Haiti|HTI|332; Honduras|HND|314;
            Jamaica|JAM|333; Mexico|MEX|303; Nicaragua|NIC|315; Panama|PAN|316; Paraguay|PRY|369; Peru|PER|370; St. Kitts and Nevis|KNA|338;
            St. Lucia|LCA|339; St. Vincent and the Grenadines|VCT|340; Suriname|SUR; Trinidad and Tobago|TTO|341; Uruguay|URY|372; Venezuela|VEN|373;
            Other Latin America and the Caribbean|343|344|374|Latin America|Caribbean|Other Caribbean|West Indies|Central America|
            Other Central America|South America|Other South America|Latin America and Caribbean|LAC|LCN
            """,
        [WorldRegion.MiddleEast] = """
            Algeria|DZA|400; Bahrain|BHR; Djibouti|DJI; Egypt|EGY|414; Iran|IRN|212; Iraq|IRQ|213; Israel|ISR|214; Jordan|JOR|216; Kuwait|KWT|222;
            Lebanon|LBN|224; Libya|LBY|430; Malta|MLT; Morocco|MAR|436; Oman|OMN; Qatar|QAT; Saudi Arabia|SAU|235; Syria|SYR|239; Tunisia|TUN|456;
            United Arab Emirates|ARE|245; West Bank and Gaza|PSE|Palestine; Yemen|YEM|248; Other Middle East and North Africa|464|Northern Africa
            """,
        [WorldRegion.NorthAmerica] = "Bermuda|BMU|300; Canada|CAN|301; Other North America|Northern America",
        [WorldRegion.SouthAsia] = """
            Afghanistan|AFG|200; Bangladesh|BGD|202; Bhutan|BTN|203; India|IND|210; Maldives|MDV; Nepal|NPL|229; Pakistan|PAK|231; Sri Lanka|LKA|238
            """,
        [WorldRegion.SubSaharanAfrica] = """
            Angola|AGO; Benin|BEN; Botswana|BWA; Burkina Faso|BFA; Burundi|BDI; Cabo Verde|CPV|408|Cape Verde; Cameroon|CMR|407;
            Central African Republic|CAF; Chad|TCD; Comoros|COM; Congo|COG|412; Côte d'Ivoire|CIV|425|Ivory Coast;
            Democratic Republic of the Congo|COD|459; Equatorial Guinea|GNQ; Eritrea|ERI|417; Eswatini|SWZ; Ethiopia|ETH|416; Gabon|GAB; Gambia|GMB|420;
            Ghana|GHA|421; Guinea|GIN|423; Guinea-Bissau|GNB; Kenya|KEN|427; Lesotho|LSO; Liberia|LBR|429; Madagascar|MDG; Malawi|MWI; Mali|MLI;
            Mauritania|MRT; Mauritius|MUS; Mozambique|MOZ; Namibia|NAM; Niger|NER; Nigeria|NGA|440; Rwanda|RWA|442; Sao Tome and Principe|STP;
            Senegal|SEN|444; Seychelles|SYC; Sierra Leone|SLE|447; Somalia|SOM|448; South Africa|ZAF|449; Sudan|SDN|451|463|South Sudan|SSD;
            Tanzania|TZA|453; Togo|TGO|454; Uganda|UGA|457; Zambia|ZMB|460; Zimbabwe|ZWE|461;
            Other Sub-Saharan Africa|467|469|Eastern Africa|Middle Africa|Southern Africa|Western Africa
            """,
    };

    // Latin-1 accents, folded by hand so that matching needs no culture data.
    private const string Accented = "áàâãäçéèêëíîïñóôõöúü";
    private const string Plain = "aaaaaceeeeiiinoooouu";

    private static readonly Dictionary<string, Country> ByKey = Index();

    /// <summary>The country or region with this name or code, whatever its case, accents and punctuation.</summary>
    public static Country? Find(string nameOrCode) => ByKey.GetValueOrDefault(Key(nameOrCode));

    public static Country OfBirthplaceCode(int code) => Find(code.ToString(CultureInfo.InvariantCulture)) ?? RestOf(WorldRegion.Unassigned);

    /// <summary>The pool for a region's small and unspecified countries.</summary>
    public static Country RestOf(WorldRegion region) => new(region == WorldRegion.Unassigned ? "Other countries" : $"Other {region.Name()}", region);

    public static string Name(this WorldRegion region) => Labels.Of<WorldRegion>()[(int)region];

    private static string Key(string name) => string.Concat(name.ToLowerInvariant().Replace("&", "and", StringComparison.Ordinal)
        .Where(char.IsLetterOrDigit).Select(letter => Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : letter));

    private static Dictionary<string, Country> Index()
    {
        var index = Enum.GetValues<WorldRegion>().ToDictionary(region => Key(region.Name()), region => new Country(region.Name(), region));
        foreach (var (region, list) in Lists)
        {
            foreach (var names in list.Split(';').Select(entry => entry.Split('|', StringSplitOptions.TrimEntries)))
            {
                var country = new Country(names[0], region);
                Array.ForEach(names, name => index.Add(Key(name), country));
            }
        }

        return index;
    }
}
