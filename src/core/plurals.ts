/** A noun in lower case. */
export type Noun = readonly [singular: string, plural: string];

const list = (words: string): string[] => words.trim().split(/\s+/);

/** These add an s, also at the end of a longer word: `fintech`, `webcache`. */
const ENDINGS = list(`
  cookie brownie calorie freebie hoodie newbie prairie rookie selfie smoothie sortie veggie auntie
  beanie birdie bookie budgie caddie goodie hippie junkie magpie nightie oldie onesie pixie quickie
  roadie roomie sweetie techie yuppie eyrie brasserie patisserie rotisserie menagerie reverie
  coterie bowtie zombie foodie groupie goalie cabbie sharpie talkie
  cache avalanche cliche headache backache toothache heartache mustache moustache psyche quiche
  tranche ganache fiche creche brioche pastiche
  epoch tech monarch matriarch patriarch oligarch stomach triptych diptych czech eunuch
  excuse misuse reuse recluse defuse refuse
  schema dogma lemma stigma stoma anathema nova agenda saga omega quorum
  specimen regimen abdomen shaman talisman caiman ottoman superhuman
  valve weave smiley baloney gelato vibrato diocese premise`);

/** These add an s as whole words only: `women` doesn't end in `omen`. */
const WORDS = list(`
  ache niche loch mech indie bootie fuse muse ruse omen lumen roman german golf gulf justice aid
  guru haiku tofu sudoku tutu tiramisu bayou luau safari taxi yogi
  sku cpu gpu tpu mcu pdu mtu uri poi roi`);

/** These add es, also at the end of a longer word. */
const ENDINGS_WITH_ES = list(`
  virus metropolis trellis pelvis mantis marquis waltz blitz topaz quartz domino embargo veto`);

const UNCOUNTABLE = list(`
  metadata ramen sushi spam lingerie logistics economics physics ethics
  sms mms dns gps cms lms pos os tls cors rss css kms`);

const IRREGULAR = list(`
  axis/axes corpus/corpora energy/energies fez/fezzes helix/helices ibis/ibises oasis/oases
  metastasis/metastases nemesis/nemeses neurosis/neuroses vortex/vortices whiz/whizzes`);

const WHOLE = new Map<string, Noun>(
  [
    ...WORDS.map((word): Noun => [word, `${word}s`]),
    ...UNCOUNTABLE.map((word): Noun => [word, word]),
    ...IRREGULAR.map((pair) => pair.split('/') as [string, string]),
  ].flatMap((noun) => noun.map((form) => [form, noun] as const)),
);
const WITH_S = new RegExp(`^(.*(?:${ENDINGS.join('|')}))s?$`);
const WITH_ES = new RegExp(`^(.*(?:${ENDINGS_WITH_ES.join('|')}))(?:es)?$`);

/** The noun that a word is a form of, where the pluralize package gets one of its forms wrong. */
export function correctedNoun(word: string): Noun | undefined {
  if (WHOLE.has(word)) return WHOLE.get(word);
  const withS = WITH_S.exec(word)?.[1];
  if (withS !== undefined) return [withS, `${withS}s`];
  const withEs = WITH_ES.exec(word)?.[1];
  if (withEs !== undefined) return [withEs, `${withEs}es`];
  // Only the singular is claimed here: `bases` is far more often the plural of `base`.
  return /^(basis|ellipsis)$/.test(word) ? [word, word.replace(/is$/, 'es')] : undefined;
}
