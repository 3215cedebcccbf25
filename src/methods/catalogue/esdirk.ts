import { GAMMA_2, GAMMA_3, L_STABLE } from "./dirk";
import { KENNEDY_CARPENTER } from "./kennedy-carpenter";
import { namedMethods, type PrintedTableau } from "./printed";

/** An explicit first stage allows the stage order 2. */
const claimsOf = (order: number) => ({
  order,
  embeddedOrder: order - 1,
  stageOrder: 2,
  ...L_STABLE,
});

/** Kværnø's embedded weights are the last row but one, so both results are stiffly accurate. */
function kvaerno(where: Record<string, string>, A: string): PrintedTableau {
  return { where, A, bEmbedded: A.split(";").at(-2) };
}

/** Five stages have the orders 4 and 3 for any diagonal g. */
function kvaerno4(g: string): PrintedTableau {
  return kvaerno(
    { g, p: "12g^2 - 6g + 1", q: "12g^2 - 9g + 2", r: "3g - 1", t: "6g^2 - 6g + 1", d: "12g^2" },
    `; g g; (144g^4-180g^3+81g^2-15g+1)*g/p^2 (2-15g+39g^2-36g^3)*g/p^2 g;
      (1-18g+117g^2-330g^3+396g^4-144g^5)/(d*q) (72g^4-126g^3+69g^2-15g+1)/(d*r) -t*p^2/(d*q*r) g;
      (288g^4-312g^3+120g^2-18g+1)/(4d*q) (24g^2-12g+1)/(4d*r) -p^3/(4d*q*r*t)
        (1-12g+36g^2-24g^3)/(4t) g`,
  );
}

export const esdirkMethods = namedMethods("Diagonally implicit, explicit first stage", [
  {
    id: "tr-bdf2",
    name: "TR-BDF2",
    source: "Bank et al. 1985; Hosea and Shampine 1996",
    keywords: "ESDIRK ode23tb TRBDF2",
    where: { g: GAMMA_2, w: "sqrt(2)/4" },
    A: "; g g; w w g",
    bEmbedded: "(1-w)/3 (1+3w)/3 g/3",
    claims: { ...claimsOf(2), embeddedOrder: 3, sspCoefficient: 1 + Math.SQRT2 },
  },
  {
    id: "kvaerno32",
    name: "Kværnø 3(2)",
    source: "Kværnø 2004",
    keywords: "ESDIRK Kvaerno3",
    ...kvaerno(
      { g: GAMMA_3 },
      `; g g; (6g-4g^2-1)/(4g) (1-2g)/(4g) g;
        (6g-1)/(12g) 1/(12g-24g^2) (6g-6g^2-1)/(6g-3) g`,
    ),
    claims: claimsOf(3),
  },
  {
    id: "kvaerno43",
    name: "Kværnø 4(3)",
    source: "Kværnø 2004",
    keywords: "ESDIRK Kvaerno4",
    // The reciprocal of the second zero of the Laguerre polynomial L₄.
    ...kvaerno4("0.5728160624821349"),
    claims: claimsOf(4),
  },
  {
    id: "kvaerno43b",
    name: "Kværnø 4(3), with γ ≈ 0.436",
    source: "Kværnø 2004",
    keywords: "ESDIRK Kvaerno4 ARKODE_KVAERNO_5_3_4",
    // This diagonal makes the embedded method L-stable instead.
    ...kvaerno4(GAMMA_3),
    claims: { ...claimsOf(4), lStable: false },
  },
  {
    id: "kvaerno54",
    name: "Kværnø 5(4)",
    source: "Kværnø 2004",
    keywords: "ESDIRK Kvaerno5",
    ...kvaerno(
      { g: "0.26" },
      `; g g; 0.13 0.84033320996790809 g;
        0.22371961478320505 0.47675532319799699 -0.06470895363112615 g;
        0.16648564323248321 0.10450018841591720 0.03631482272098715 -0.13090704451073998 g;
        0.13855640231268224 0 -0.04245337201752043 0.02446657898003141 0.61943039072480676 g;
        0.13659751177640291 0 -0.05496908796538376 -0.04118626728321046 0.62993304899016403
          0.06962479448202728 g`,
    ),
    claims: claimsOf(5),
  },
  {
    id: "esdirk-325",
    name: "ESDIRK3(2)5L[2]SA",
    source: "Kennedy and Carpenter 2016",
    keywords: "ESDIRK325L2SA",
    where: {
      g: "9/40",
      r: "sqrt(2)",
      a3: "(9 + 9r)/80",
      a4: "(22 + 15r)/(80 + 80r)",
      a5: "(2398 + 1205r)/(2835 * (4 + 3r))",
      d: "(5547709r - 4800247)/16519545",
    },
    A: "; g g; a3 a3 g; a4 a4 -7/(40+40r) g; a5 a5 -2374*(1+2r)/(2835*(5+3r)) 5827/7560 g",
    bEmbedded: "d d 11095418*(1-r)/16519545 30698249/44052120 49563/233080",
    claims: claimsOf(3),
  },
  {
    id: "esdirk-325i",
    name: "ESDIRK3(2I)5L[2]SA",
    source: "Kennedy and Carpenter 2016",
    keywords: "ESDIRK32I5L2SA",
    where: { g: "9/40" },
    A: `; g g; 19/72 14/45 g; 3337/11520 233/720 207/1280 g;
      7415/34776 9920/30429 4845/9016 -5827/19320 g`,
    bEmbedded: "23705/104328 29720/91287 4225/9016 -69304987/337732920 42843/233080",
    claims: claimsOf(3),
  },
  {
    id: "esdirk-436",
    name: "ESDIRK4(3)6L[2]SA",
    source: "Kennedy and Carpenter 2016",
    keywords: "ESDIRK436L2SA",
    where: {
      g: "1/4",
      r: "sqrt(2)",
      a5: "-(13796 + 54539r)/125000",
      a6: "(1181 - 987r)/13782",
      d: "-480923228411/4982971448372",
    },
    A: `; g g; (1-r)/8 (1-r)/8 g; (5-7r)/64 (5-7r)/64 (7+7r)/32 g;
      a5 a5 (506605+132109r)/437500 166*(376r-97)/109375 g;
      a6 a6 47*(1783r-267)/273343 16*(22922-3525r)/571953 -15625*(97+376r)/90749876 g`,
    bEmbedded: `d d 6709447293961/12833189095359 3513175791894/6748737351361
      -498863281070/6042575550617 2077005547802/8945017530137`,
    claims: claimsOf(4),
  },
  {
    id: "esdirk-437",
    name: "ESDIRK4(3)7L[2]SA",
    source: "Kennedy and Carpenter 2019",
    keywords: "ESDIRK437L2SA",
    where: {
      g: "1/8",
      a3: "-39188347878/1513744654945",
      a4: "1748874742213/5168247530883",
      a5: "-6429340993097/17896796106705",
      a6: "405169606099/1734380148729",
      a7: "-5649241495537/14093099002237",
      d: "-1517409284625/6267517876163",
    },
    A: `; g g; a3 a3 g; a4 a4 -1748874742213/5795261096931 g;
      a5 a5 9711656375562/10370074603625 1137589605079/3216875020685 g;
      a6 a6 -264468840649/6105657584947 118647369377/6233854714037 683008737625/4934655825458 g;
      a7 a7 5718691255176/6089204655961 2199600963556/4241893152925 8860614275765/11425531467341
        -3696041814078/6641566663007 g`,
    bEmbedded: `d d 8291371032348/12587291883523 5328310281212/10646448185159
      5405006853541/7104492075037 -4254786582061/7445269677723 19/140`,
    claims: claimsOf(4),
  },
  {
    id: "esdirk-547",
    name: "ESDIRK5(4)7L[2]SA₂",
    source: "Kennedy and Carpenter 2019",
    keywords: "ESDIRK547L2SA2",
    where: {
      g: "23/125",
      a3: "791020047304/3561426431547",
      a4: "-158159076358/11257294102345",
      a5: "-1653327111580/4048416487981",
      a6: "-4540011970825/8418487046959",
      a7: "-188593204321/4778616380481",
      d: "-582099335757/7214068459310",
    },
    A: `; g g; a3 a3 g; a4 a4 -85517644447/5003708988389 g;
      a5 a5 1514767744496/9099671765375 14283835447591/12247432691556 g;
      a6 a6 -1790937573418/7393406387169 10819093665085/7266595846747
        4109463131231/7386972500302 g;
      a7 a7 2809310203510/10304234040467 1021729336898/2364210264653 870612361811/2470410392208
        -1307970675534/8059683598661 g`,
    bEmbedded: `d d 615023338567/3362626566945 3192122436311/6174152374399
      6156034052041/14430468657929 -1011318518279/9693750372484 1914490192573/13754262428401`,
    claims: claimsOf(5),
  },
  ...KENNEDY_CARPENTER.map(({ id, name, source, keywords, order, implicit }) => ({
    id: `${id}-esdirk`,
    name: `${name}, implicit half`,
    source,
    keywords: `ESDIRK ${keywords}`,
    ...implicit,
    claims: claimsOf(order),
  })),
]);
