/** The EBCDIC code pages that z/OS sites use most. iconv-lite has none. */

/** Code page 037, sixteen bytes a row. */
const codePage037 = [
  '\x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f',
  '\x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f',
  '\x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07',
  '\x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a',
  ' \xa0âäàáãåçñ¢.<(+|',
  '&éêëèíîïìß!$*);¬',
  '-/ÂÄÀÁÃÅÇÑ¦,%_>?',
  'øÉÊËÈÍÎÏÌ`:#@\'="',
  'Øabcdefghi«»ðýþ±',
  '°jklmnopqrªºæ¸Æ¤',
  'µ~stuvwxyz¡¿ÐÝÞ®',
  '^£¥·©§¶¼½¾[]¯¨´×',
  '{ABCDEFGHI\xadôöòóõ',
  '}JKLMNOPQR¹ûüùúÿ',
  '\\÷STUVWXYZ²ÔÖÒÓÕ',
  '0123456789³ÛÜÙÚ\x9f',
].join('');

/** The others, by where they differ from it. */
// biome-ignore format: one code page a line
const differences: Readonly<Record<string, Readonly<Record<number, string>>>> = {
  37: {},
  273: { 67: '{', 74: 'Ä', 79: '!', 89: '~', 90: 'Ü', 95: '^', 99: '[', 106: 'ö', 124: '§', 161: 'ß', 176: '¢', 181: '@', 186: '¬', 187: '|', 192: 'ä', 204: '¦', 208: 'ü', 220: '}', 224: 'Ö', 236: '\\', 252: ']' },
  500: { 74: '[', 79: '!', 90: ']', 95: '^', 176: '¢', 186: '¬', 187: '|' },
  1047: { 95: '^', 173: '[', 176: '¬', 186: 'Ý', 187: '¨', 189: ']' },
  1140: { 159: '€' },
};

/** The character for each byte, if `name` is such a code page: `037`, `cp1047`, `IBM01140`, or `ebcdic` for 037. */
export function ebcdicTable(name: string): string[] | undefined {
  const number = /^ebcdic$/i.test(name) ? '37' : /^(?:cp|ibm)?-?0*(\d+)$/i.exec(name)?.[1];
  const changes = differences[number ?? ''];
  return changes && Array.from(codePage037, (character, byte) => changes[byte] ?? character);
}
