namespace StreamingParser.Training.Grammar;

/// <summary>The English nouns and verbs that follow no rule.</summary>
internal static class IrregularForms
{
    /// <summary>Base, past and participle. A verb with a prefix, such as "overtake", follows its stem.</summary>
    private const string VerbList = """
        arise arose arisen, awake awoke awoken, bear bore born, beat beat beaten, become became become, begin began begun, bend bent bent, bet bet bet,
        bid bid bid, bind bound bound, bite bit bitten, bleed bled bled, blow blew blown, break broke broken, breed bred bred, bring brought brought,
        broadcast broadcast broadcast, build built built, burst burst burst, buy bought bought, cast cast cast, catch caught caught, choose chose chosen,
        cling clung clung, come came come, cost cost cost, creep crept crept, cut cut cut, deal dealt dealt, dig dug dug, do did done, draw drew drawn,
        drink drank drunk, drive drove driven, eat ate eaten, fall fell fallen, feed fed fed, feel felt felt, fight fought fought, find found found,
        fit fit fit, flee fled fled, fling flung flung, fly flew flown, forbid forbade forbidden, forget forgot forgotten, forgive forgave forgiven,
        freeze froze frozen, get got gotten, give gave given, go went gone, grind ground ground, grow grew grown, hang hung hung, have had had,
        hear heard heard, hide hid hidden, hit hit hit, hold held held, hurt hurt hurt, keep kept kept, kneel knelt knelt, know knew known, lay laid laid,
        lead led led, leave left left, lend lent lent, let let let, light lit lit, lose lost lost, make made made, mean meant meant, meet met met,
        pay paid paid, prove proved proven, put put put, quit quit quit, read read read, rid rid rid, ride rode ridden, ring rang rung, rise rose risen,
        run ran run, say said said, see saw seen, seek sought sought, sell sold sold, send sent sent, set set set, sew sewed sewn, shake shook shaken,
        shed shed shed, shine shone shone, shoot shot shot, show showed shown, shrink shrank shrunk, shut shut shut, sing sang sung, sink sank sunk,
        sit sat sat, sleep slept slept, slide slid slid, speak spoke spoken, speed sped sped, spend spent spent, spin spun spun, spit spat spat,
        split split split, spread spread spread, spring sprang sprung, stand stood stood, steal stole stolen, stick stuck stuck, sting stung stung,
        stink stank stunk, strike struck struck, strive strove striven, swear swore sworn, sweep swept swept, swell swelled swollen, swim swam swum,
        swing swung swung, take took taken, teach taught taught, tear tore torn, tell told told, think thought thought, throw threw thrown,
        thrust thrust thrust, wake woke woken, wear wore worn, weave wove woven, weep wept wept, win won won, wind wound wound, write wrote written
        """;

    private const string NounList = """
        child children, grandchild grandchildren, person people, man men, woman women, foot feet, tooth teeth, goose geese, mouse mice, louse lice, ox oxen,
        calf calves, half halves, knife knives, leaf leaves, life lives, loaf loaves, scarf scarves, self selves, shelf shelves, thief thieves, wife wives,
        housewife housewives, wolf wolves, echo echoes, hero heroes, potato potatoes, tomato tomatoes, veto vetoes, tornado tornadoes, volcano volcanoes,
        mosquito mosquitoes, criterion criteria, phenomenon phenomena, bacterium bacteria, curriculum curricula, alumnus alumni, cactus cacti, fungus fungi,
        nucleus nuclei, stimulus stimuli, appendix appendices, matrix matrices, axis axes, quiz quizzes, stomach stomachs, epoch epochs, monarch monarchs,
        tech techs, human humans, german germans, roman romans, sheep sheep, deer deer, fish fish, aircraft aircraft, series series, species species,
        offspring offspring, salmon salmon, trout trout, moose moose
        """;

    private const string MassNounList = """
        advice baggage clothing electricity equipment evidence feedback fun furniture garbage guidance happiness health homework housework information
        jewelry knowledge livestock luck luggage machinery music police pollution progress research scenery slang software stuff traffic wildlife
        """;

    public static Dictionary<string, (string Past, string Participle)> Verbs { get; } = Rows(VerbList).ToDictionary(row => row[0], row => (row[1], row[2]));

    public static Dictionary<string, string> Plurals { get; } = Rows(NounList).ToDictionary(row => row[0], row => row[1]);

    /// <summary>Those that learners most often give a plural.</summary>
    public static HashSet<string> MassNouns { get; } = [.. Rows(MassNounList).Single()];

    private static IEnumerable<string[]> Rows(string list) => list.Split(',').Select(Corpora.WrittenText.WordsOf);
}
