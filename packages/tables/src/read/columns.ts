/** The names that people and publishers give our columns, without case, spaces or punctuation. */
const SYNONYMS: Record<string, string> = {
  location:
    "locationname country countryname countryorarea countryarea regionsubregioncountryorarea place entity referencearea pays país",
  code: "locationcode",
  parent: "parentlocation parentname",
  year: "years yr period time timeperiod censusyear referenceyear calendaryear referencedate referenceperiod date observationdate censusdate année annee año ano jahr سال",
  year_end: "yearend endyear",
  sex: "gender sexe sexo geschlecht جنس",
  age: "ages agegroup agegroups agegrp agerange ageband ageclass ageinterval ageinyears ageyears ageofmother mothersage exactage fiveyearagegroups singleyearages âge groupedâge groupedâges edad grupodeedad gruposdeedad idade grupodeidade alter altersgruppe عمر",
  population:
    "pop persons people totalpopulation populationtotal midyearpopulation exposure población poblacion população bevölkerung آبادی",
  deaths: "death numberofdeaths",
  births: "livebirths numberofbirths",
  tfr: "totalfertility totalfertilityrate",
  e0: "lifeexpectancy lifeexpectancyatbirth",
  mx: "nmx asdr deathrate centraldeathrate centraldeathratem agespecificdeathrate mortalityrate",
  qx: "nqx deathprobability probabilityofdying probabilityofdyingq",
  asfr: "agespecificfertilityrate agespecificfertilityrates",
  percent_asfr: "percentasfr pasfr",
  srb: "sexratioatbirth",
  migrants: "netmigrants netmigration netnumberofmigrants",
  net_migration_rate: "netmigrationrate",
};
const OURS = new Map(
  Object.entries(SYNONYMS).flatMap(([ours, others]) =>
    [ours, ...others.split(" ")].map((name) => [name, ours]),
  ),
);

/** Headings that say nothing of what the figures under them are. */
export const UNNAMED = ["value", "values", "count", "number", "obs_value"];
export const COUNTS = ["population", "deaths", "births", "migrants", "women"];
export const RATES = ["tfr", "e0", "mx", "asfr", "percent_asfr", "srb", "net_migration_rate"];
/** Headings of places, beside those that are synonyms of `location`. */
export const PLACE_NAMES = [
  "region",
  "province",
  "state",
  "division",
  "district",
  "tehsil",
  "county",
];
const PER_PERSON = ["mx", "qx", "asfr", "tfr"];

const LONGEST_HEADING = 200;
const BRACKETED = /\([^()]*\)|\[[^[\]]*\]/g;
const PER = /(?<![a-z])per[ _]?(10{0,2}[, ]?000|thousand|100)(?![\d,])(?:[ _][a-z]+)?|‰/;
const PERCENT = /%|per ?cent/i;
const MULTIPLES: [RegExp, number][] = [
  [
    /(?<![a-z\d,.])(?:in[ _])?(?:thousands?|['’‘]?000['’]?s?|1,?000s)(?![a-z\d])|\(1,?000\)|(?<![a-z])x ?1,?000(?![\d,])/,
    1e3,
  ],
  [/(?:units?: ?|\()1,?000(?: persons| people| inhabitants|\)|;|$)/, 1e3],
  [/(?<![a-z])(?:e[nm] |in |\()(?:milliers|miles(?! de millones)|milhares|tausend)(?![a-z])/, 1e3],
  [/(?<![a-z])(?:in[ _])?lakhs?(?![a-z])/, 1e5],
  [/(?<![a-z])(?:in[ _])?millions?(?![a-z])/, 1e6],
  [/(?<![a-z])(?:in[ _])?crores?(?![a-z])/, 1e7],
  [/(?<![a-z])(?:in[ _])?billions?(?![a-z])/, 1e9],
];

/** A column of a table. */
export interface Column {
  /** Ours, or else the heading in lower case with underscores for spaces. */
  name: string;
  /** As the file has it. */
  heading: string;
  /** What its numbers are multiplied by. */
  scale: number;
  /** Whether the user gave it its name. */
  mapped?: boolean;
}

export function plainName(heading: string): string {
  return heading.toLowerCase().replace(/\s+/g, "_");
}

/** Our name for a heading, whatever its unit. */
export function ourName(heading: string): string | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  let bare = heading.toLowerCase().replace(BRACKETED, "").replace(PER, "");
  for (const [unit] of MULTIPLES) bare = bare.replace(unit, "");
  const name = OURS.get(bare.replace(/[^\p{L}\p{N}]/gu, ""));
  if (/^age interval \(n\)$/i.test(heading)) return "age_span";
  const isRate = PERCENT.test(heading) || PER.test(heading.toLowerCase());
  if (isRate && (name === "migrants" || name === "net_migration_rate")) return "net_migration_rate";
  if (PERCENT.test(heading)) return name?.endsWith("asfr") ? "percent_asfr" : undefined;
  if (isRate && name === "deaths") return "mx";
  if (COUNTS.includes(name ?? "") && /(?<![a-z])per(?![a-z])/i.test(heading)) return undefined;
  return name === "age" && /month|week|day/i.test(heading) ? undefined : name;
}

/** The parts of a title that may state a unit, unlike the million of "A nation of 240 million". */
export function unitsIn(title: string): string {
  const parts = /\([^()\n]{1,60}\)|\b(?:in|e[nm]|units?:) \S{1,12}|‰|\bper [\w,]{1,12}(?: 000)?/gi;
  return title.match(parts)?.join("; ") ?? "";
}

/** The factor that brings a column to persons, or to a rate per person, by what a text says. */
export function scaleIn(text: string, name: string): number {
  const lower = text.toLowerCase();
  const per = PER.exec(lower);
  const base = per ? Number(per[1]?.replace(/\D/g, "")) || 1000 : undefined;
  if (PER_PERSON.includes(name)) return 1 / (base ?? 1);
  if (name === "net_migration_rate") return 1000 / (base ?? (PERCENT.test(lower) ? 100 : 1000));
  // Girls per 1,000 boys are no multiple of boys per girl.
  if (name === "srb") return per && /[ _](?:female|girl|women)/.test(per[0]) ? 1 / (base ?? 1) : 1;
  if (!COUNTS.includes(name)) return 1;
  const counts = lower.replace(/per \S+(?: 000)?/g, "");
  return MULTIPLES.find(([unit]) => unit.test(counts))?.[1] ?? 1;
}
