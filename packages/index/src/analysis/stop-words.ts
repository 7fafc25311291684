// Words that say little of what a query is about. They are indexed like any other, and only weigh nothing in ranking.
// They are written as terms. One that folds like a common word of substance is left out: Swedish "är" is also "år".

const NORWEGIAN = `
  en ei et ein eit den det de dei denne dette disse jeg eg du han hun ho vi seg sin
  er vaere ble har hadde kan skal vil hva kva hvem hvor hvorfor hvordan hvilken
  og eller men at som hvis ikke ikkje a i pa til av for fra med om ved`;

const BY_LANGUAGE: Readonly<Record<string, string | undefined>> = {
  ar: `
    في من الي عن مع حتي بين عند و او ثم لكن ان اذا كما لا لم لن قد
    هو هي هم هما انا نحن انت هذا هذه ذلك تلك الذي التي الذين كان كانت ما ماذا هل كيف متي اين لماذا`,
  da: `
    en et den det de denne dette disse jeg du han hun vi dem sig sin sit
    er var vaere blev har havde kan skal vil hvad hvem hvor hvorfor hvordan hvilken
    og eller men at som der hvis ikke i pa til af for fra med om ved`,
  de: `
    der die das den dem des ein eine einer eines einem einen dieser diese dieses
    ich du er sie es wir ihr sich man ist sind war sein wird werden hat haben kann
    was wer wo wann warum wie welche und oder aber dass wenn als auch nicht
    in im an am auf aus bei mit nach von vom zu zum zur fur uber um`,
  el: `
    ο η το οι τα του τησ των τον την τη τουσ τισ ενασ μια ενα αυτοσ αυτη αυτο
    μου σου μασ σασ ειναι ηταν εχει τι ποιοσ που πωσ ποτε γιατι
    και αλλα αν οτι να θα δεν μη σε στο στη στην στον στα απο για με προσ ωσ`,
  en: `
    a an the this that these those some any such each other
    i me my we us our you your he him his she her it its they them their there
    am is are was were be been being have has had do does did can could may might must shall should will would
    what which who whom whose when where why how
    and or but nor so if then than as because while also not no
    of in on at to for from by with into onto about upon s t`,
  es: `
    el la los las lo un una unos unas este esta estos estas ese esa
    yo tu ella ellos me se le les nos mi su sus es son fue ser ha han hay
    que quien cual donde cuando como y e o u pero si porque no
    a al de del en con por para sobre entre`,
  fi: `
    se ne tama tuo nama mina sina han me te he sen on ovat oli olivat olla ei
    mika mita kuka missa milloin miksi miten joka jotka
    ja tai vai mutta etta jos kun kuin koska seka myos niin kanssa`,
  fr: `
    le la les l un une des du ce cet cette ces c je j tu il elle on nous vous ils elles se s me m t y
    sa ses leur leurs est sont etre ont que qu qui quoi quel quelle quand comment pourquoi
    et ou mais si ne n pas a au aux de d en dans par pour sur avec`,
  hu: `
    a az egy ez ezt azt en te mi ti ok van vannak volt lesz
    ki mit hol mikor miert hogyan milyen melyik aki ami amely
    es vagy de hogy ha mert mint is nem sem meg csak`,
  it: `
    il lo la i gli le l un uno una questo questa quello quella io tu lui lei noi voi loro si ci ne mi ti
    sono era essere ha hanno che chi cosa quale dove quando come perche e ed o ma se non
    a ad al alla all di d del della dell dei delle da dal in nel nella nell con su sul per tra fra`,
  nb: NORWEGIAN,
  nl: `
    de het een deze dit die dat ik je jij hij zij ze wij we zich er
    is zijn was wordt worden heeft hebben kan zal wat wie waar wanneer waarom hoe welke
    en of maar als dan ook niet in op aan van voor met te naar bij uit om door over`,
  nn: NORWEGIAN,
  no: NORWEGIAN,
  pt: `
    o a os as um uma uns umas este esta esse essa isso eu ele ela eles elas se me seu sua
    foi ser tem ha que quem qual onde quando como porque e ou mas nao
    ao aos de do da dos das em no na nos nas com por pelo pela para sobre`,
  ro: `
    un o unui unei al a ai ale cel cea acest aceasta eu tu el ea noi voi ei ele se lui lor
    este e sunt fost fi am are au ce cine care unde cand cum
    si sau dar ca sa daca nu de la in pe cu din pentru prin despre`,
  ru: `
    я ты он она оно мы вы они его ее их это этот эта эти тот то
    был была было были быть что кто где когда почему как какой который
    и а но или если чтобы не ни ли же бы в во на с со к о об от до из за по у для при`,
  sv: `
    en ett den det de denna detta dessa jag du han hon vi ni dem sig sin
    var vara blev har hade kan ska vad vem nar varfor hur vilken
    och eller men att som om inte i pa till av for fran med vid`,
  ta: `
    ஒரு இந்த அந்த இது அது இவை அவை நான் நீ அவர் அவன் அவள் நாம் அவர்கள்
    என்ன யார் எது எங்கே எப்போது ஏன் எப்படி மற்றும் அல்லது ஆனால் என்று என என்ற உள்ள இல்லை`,
  tr: `
    bir bu o bunlar ben sen biz siz onlar her ne kim hangi nerede neden nasıl mı mi mu
    ve veya ya ama fakat cunku eger ki de da degil ile icin gibi kadar gore olan olarak`,
};

export function stopWordsOf(language: string | undefined): ReadonlySet<string> {
  return new Set(BY_LANGUAGE[language ?? ""]?.match(/\S+/g));
}
