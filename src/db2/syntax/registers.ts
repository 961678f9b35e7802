/** The special registers, by the name that natdesk uses for each, with the ways to write it. */
// biome-ignore format: a table
const spellings = {
  DATE: ['CURRENT DATE', 'CURRENT_DATE'],
  TIME: ['CURRENT TIME', 'CURRENT_TIME'],
  TIMESTAMP: ['CURRENT TIMESTAMP', 'CURRENT_TIMESTAMP', 'SYSDATE'],
  TIMEZONE: ['CURRENT TIMEZONE', 'CURRENT TIME ZONE', 'CURRENT_TIMEZONE'],
  USER: ['USER', 'SESSION_USER'],
  SQLID: ['CURRENT SQLID'],
  SCHEMA: ['CURRENT SCHEMA', 'CURRENT_SCHEMA'],
  PATH: ['CURRENT PATH', 'CURRENT_PATH', 'CURRENT FUNCTION PATH'],
  SERVER: ['CURRENT SERVER', 'CURRENT_SERVER'],
  MEMBER: ['CURRENT MEMBER'],
  DEGREE: ['CURRENT DEGREE'],
  RULES: ['CURRENT RULES'],
  PRECISION: ['CURRENT PRECISION'],
  PACKAGESET: ['CURRENT PACKAGESET'],
  'PACKAGE PATH': ['CURRENT PACKAGE PATH'],
  'OPTIMIZATION HINT': ['CURRENT OPTIMIZATION HINT'],
  'LOCALE LC_CTYPE': ['CURRENT LOCALE LC_CTYPE', 'CURRENT LC_CTYPE', 'CURRENT_LC_CTYPE'],
  'REFRESH AGE': ['CURRENT REFRESH AGE'],
  'MAINTAINED TABLE TYPES FOR OPTIMIZATION': [
    'CURRENT MAINTAINED TABLE TYPES FOR OPTIMIZATION', 'CURRENT MAINTAINED TABLE TYPES', 'CURRENT MAINTAINED TYPES',
  ],
  'APPLICATION ENCODING SCHEME': ['CURRENT APPLICATION ENCODING SCHEME', 'CURRENT ENCODING SCHEME'],
  'QUERY ACCELERATION': ['CURRENT QUERY ACCELERATION'],
  CLIENT_ACCTNG: ['CURRENT CLIENT_ACCTNG'],
  CLIENT_APPLNAME: ['CURRENT CLIENT_APPLNAME'],
  CLIENT_USERID: ['CURRENT CLIENT_USERID'],
  CLIENT_WRKSTNNAME: ['CURRENT CLIENT_WRKSTNNAME'],
  'APPLICATION COMPATIBILITY': ['CURRENT APPLICATION COMPATIBILITY'],
} as const;

export type RegisterName = keyof typeof spellings;

export const registerNames = Object.keys(spellings) as RegisterName[];

const forms = Object.entries(spellings).flatMap(([name, ways]) =>
  ways.map((way) => ({ name: name as RegisterName, words: way.split(' ') })),
);
const firstWords = new Set(forms.map(({ words }) => words[0]));
forms.sort((a, b) => b.words.length - a.words.length);

/** The register that the words ahead spell, and how many of them do. */
export function registerAt(word: (ahead: number) => string): { name: RegisterName; length: number } | undefined {
  if (!firstWords.has(word(0))) return undefined;
  const form = forms.find(({ words }) => words.every((each, ahead) => word(ahead) === each));
  return form && word(form.words.length) !== '.' ? { name: form.name, length: form.words.length } : undefined;
}
