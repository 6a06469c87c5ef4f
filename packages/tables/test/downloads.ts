import { file, range } from "./helpers.ts";

/** Made-up figures under the headers of the UN's 2024 downloads. */
const LEAD =
  "SortOrder,LocID,Notes,ISO3_code,ISO2_code,SDMX_code,LocTypeID,LocTypeName,ParentID,Location,VarID,Variant,Time";
const PLACES = [
  ',1200,,,,,,,,"Some, other group"',
  "1,935,,,,142,2,Geographic region,1840,Asia",
  "2,5501,,,,34,3,Subregion,935,Southern Asia",
  '3,8,"1,2",AAA,AA,8,4,Country/Area,5501,"Côte, The"',
];
const YEARS = range(2016, 2030);

function download(
  name: string,
  columns: string,
  rows: (year: number) => string[],
  variants = ["2,Medium"],
) {
  const lines = PLACES.flatMap((place) =>
    variants.flatMap((variant) =>
      YEARS.flatMap((year) => rows(year).map((row) => `${place},${variant},${year},${row}`)),
    ),
  );
  return file(`WPP2024_${name}.csv`, `\uFEFF${LEAD},${columns}\r\n${lines.join("\r\n")}\r\n`);
}

const group = (first: number, span = 5) =>
  first === 100 ? "100+,100,-1" : `${first}-${first + span - 1},${first},${span}`;

export const POPULATION_DOWNLOAD = download(
  "PopulationByAge5GroupSex_Medium",
  "MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal",
  (year) => range(0, 100, 5).map((age) => `${year}.5,${group(age)},1.5,2.5,4`),
);
export const FERTILITY_DOWNLOAD = download(
  "Fertility_by_Age5",
  "MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,ASFR,PASFR,Births",
  (year) =>
    range(10, 50, 5).map(
      (age) => `${year}.5,${group(age)},${age >= 20 && age < 40 ? "150,25" : "0,0"},1`,
    ),
  ["2,Medium", "3,High"],
);
export const LIFE_TABLE_DOWNLOAD = download(
  "Life_Table_Abridged_Medium_1950-2023",
  "MidPeriod,SexID,Sex,AgeGrp,AgeGrpStart,AgeGrpSpan,mx,qx,px,lx,dx,Lx,Sx,Tx,ex,ax",
  (year) =>
    [
      ["1,Male", 0.02],
      ["2,Female", 0.0125],
      ["3,Total", 0.016],
    ].flatMap(([sex, mx]) =>
      ["0,0,1", group(1, 4), ...range(5, 100, 5).map((age) => group(age))].map(
        (age) => `${year}.5,${sex},${age},${mx},0.1,0.9,1,1,1,1,1,${1 / Number(mx)},2.5`,
      ),
    ),
);
export const INDICATORS_DOWNLOAD = download(
  "Demographic_Indicators_Medium",
  "TFR,SRB,LEx,LExMale,LExFemale,NetMigrations",
  () => ["2.5,105.5,70,68,72,-0.25"],
);
