// Nouns that are used as the names of models, by how they form their plural.

const WITH_S = `
  abdomen abuse account agenda aid album alcove alert alibi alley alpha alternative ami answer
  antenna api application appointment aquarium archive area arena article asset assignee
  attachment attendee attorney audit auditorium auntie author avalanche avatar avocado award
  backup badge balance baloney bank banner barley base bayou beanie belief beta beverage bikini
  bill bingo biotech birdie bivalve blog blouse board book bookie booking bookmark bootie bowtie
  brand brasserie breeze brief brioche brownie budget budgie buffer bundle bureau cache caddie
  cafe caiman calendar calorie camera campaign canoe car carafe carousel cart case casino cause
  certificate channel chapter chase chatbot checksum cheese chef chief chimney choice cinema
  clause cli cliche client close code codebase collie combo comment commit composite condo contact
  contract cookie corpse coterie coupon course cove cpu creche credential cruise curve customer
  cutoff czech dam dashboard database day defense deli delta demo department deposit device
  diagram diocese diploma directive discount document dogma domain donkey dose draft drama drive
  eave eclipse edtech ego email emoji employee enigma enum epoch espresso euro event exam excuse
  executive exercise expense experience eyrie faq feature fee field file fintech flamingo fleet
  folder foodie formula forum franchise freebie freeze fuse galley ganache gateway gelato genie
  genre german ghetto gif giraffe glimpse glove goalie golf goodie gpu grave groove group groupie
  gui gulf guru guy gymnasium haiku headache hippie hive holiday honey hoodie horse hose house
  human idea image impulse incentive indie initiative invoice issue item jam job jockey journey
  junkie justice karma key kidney kiosk kiwi knowledgebase kpi label language lapse lease lego
  lemma lesson license lie lighthouse list location loch logo lumen magpie manifesto matriarch
  maximum maze mcu mech medium medley membership memo memorandum menagerie menu message metric
  metro microfiche microservice minimum misuse monarch monkey motif move movie muse museum
  mustache narrative necktie nerve newbie niche nightie note notice nova nurse objective offer
  office oldie olive omen onesie opera order organization ottoman page parsley passenger
  passphrase patisserie patriarch pause payment payoff pdf pdu permission persona perspective
  phase photo phrase piano pickaxe pie pixie pizza plateau playlist podcast podium poi portfolio
  post prairie premise premium price prize product profile program promise promo proof psyche
  pulley pulse purchase purpose quiche quickie quorum quota rabbi ratio recipe recluse reef
  regimen release replica repo representative reprieve reserve resolve response reuse reverie
  review roadie roi role roman roof rookie roomie rose rotisserie route ruse safari safe saga sale
  scam scenario schedule schema selfie sense serif service session setting shaman shoe showcase
  sieve size ski sku sleeve slice smiley smoothie solve sortie specimen spectrum spouse stadium
  statistic stigma stomach stove stream strife studio subschema subscription sudoku supernova surf
  survey sweetie synapse taco tag talisman tango tariff task tattoo taxi team tech techie tenant
  testcase ticket tie tiramisu todo toe tofu toothache topic toy tram tranche transaction trauma
  triptych trolley tutu tv twelve typo ui umbrella universe uri use user valley valve vase veggie
  vendor venue verse video villa visa volley warehouse wave weave webcache webcam webhook wiki
  workspace yogi yuppie zombie zone zoo`;

const WITH_ES = `
  abacus address alias annex apex apparatus atlas batch beach bench bias blitz bonus box branch
  breach bus business buzz campus canvas canvass census checkbox chorus church circus citrus class
  coach compass complex consensus crash dish dispatch duplex fax fetus flash fortress gas genius
  glass hash hiatus ibis inbox iris latex lens lotus lunch mailbox mantis marquis match mattress
  mesh metropolis minibus mismatch mutex nexus octopus omnibus pass patch pelvis pitch platypus
  plus prefix process prospectus reflex regex sandwich scratch search sinus sketch speech status
  stylus suffix surplus switch tax thesaurus toolbox topaz trellis virus walrus waltz watch wish
  witness`;

const WITH_IES = `
  agency allergy ally amenity brewery capability category city company copy country currency
  delivery duty energy enquiry entity entry facility family fly gallery history identity inquiry
  inventory library party policy property proxy reply repository sky spy story strategy
  subcategory summary supply taxonomy testimony trophy university`;

const OTHERS = `
  addendum/addenda alumnus/alumni analysis/analyses analytics/analytics appendix/appendices
  axis/axes bacterium/bacteria bookshelf/bookshelves cactus/cacti calf/calves cash/cash
  chairman/chairmen chassis/chassis child/children cms/cms codex/codices corpus/corpora
  crisis/crises criterion/criteria curriculum/curricula datum/data deer/deer diagnosis/diagnoses
  die/dice dns/dns domino/dominoes dwarf/dwarves echo/echoes elf/elves embargo/embargoes
  emphasis/emphases equipment/equipment fez/fezzes fish/fish focus/foci foot/feet fungus/fungi
  genesis/geneses genus/genera goose/geese gps/gps grandchild/grandchildren half/halves
  helix/helices hero/heroes hoof/hooves hypothesis/hypotheses index/indices
  information/information knife/knives leaf/leaves life/lives lingerie/lingerie loaf/loaves
  locus/loci logistics/logistics man/men matrix/matrices media/media metadata/metadata
  metastasis/metastases midwife/midwives mouse/mice nemesis/nemeses neurosis/neuroses news/news
  nucleus/nuclei oasis/oases os/os ox/oxen parenthesis/parentheses person/people
  phenomenon/phenomena potato/potatoes prognosis/prognoses prosthesis/prostheses quiz/quizzes
  radius/radii ramen/ramen salesman/salesmen salesperson/salespeople scarf/scarves self/selves
  series/series sheaf/sheaves sheep/sheep shelf/shelves sms/sms software/software spam/spam
  species/species staff/staff stimulus/stimuli stratum/strata superhero/superheroes sushi/sushi
  syllabus/syllabi symposium/symposia synopsis/synopses synthesis/syntheses tennis/tennis
  terminus/termini thesis/theses thief/thieves tomato/tomatoes tooth/teeth vertex/vertices
  veto/vetoes vortex/vortices wharf/wharves whiz/whizzes wife/wives wolf/wolves woman/women`;

const list = (words: string) => words.trim().split(/\s+/);

export const NOUNS = [
  ...list(WITH_S).map((word) => [word, `${word}s`]),
  ...list(WITH_ES).map((word) => [word, `${word}es`]),
  ...list(WITH_IES).map((word) => [word, word.replace(/y$/, 'ies')]),
  ...list(OTHERS).map((pair) => pair.split('/')),
] as [singular: string, plural: string][];
