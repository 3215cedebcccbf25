const pairs = (keys: string, values: string) => {
  const list = values.split(" ");
  return Object.fromEntries(Array.from(keys, (key, k) => [key, list[k]]));
};

// Brackets and stars are braced because `\\` would take them as its own at the start of a row.
const IN_TEXT: Record<string, string> = {
  ...pairs("#$%&_{}[*", String.raw`\# \$ \% \& \_ \{ \} {[} {*}`),
  ...pairs("\\^~", String.raw`\textbackslash{} \textasciicircum{} \textasciitilde{}`),
  ...pairs('–—’‘“”"…', "-- --- ' ` `` '' '' \\dots{}"),
};

export const IN_MATH: Record<string, string> = {
  ...pairs(
    "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΠΣΦΨΩ",
    String.raw`\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \kappa \lambda \mu \nu \xi \pi \rho \sigma \tau \varphi \chi \psi \omega \Gamma \Delta \Theta \Lambda \Pi \Sigma \Phi \Psi \Omega`,
  ),
  ...pairs(
    "ιυϑϕϵΞℓ∈∑≪≫∼≡⊥⟨⟩",
    String.raw`\iota \upsilon \vartheta \phi \epsilon \Xi \ell \in \sum \ll \gg \sim \equiv \perp \langle \rangle`,
  ),
  ...pairs(
    "−<>|×·∞≤≥≈≠±‖√⊗→←↦∇∂∫⊂°′″½",
    String.raw`- < > | \times \cdot \infty \le \ge \approx \ne \pm \| \surd \otimes \to \leftarrow \mapsto \nabla \partial \int \subset {}^\circ {}' {}'' \frac12`,
  ),
};

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱⁿᵃᵇʲᵏᵐᵖˢᵗᵛʷᶻᴴᴺᵀ";
const LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋ₐᵢⱼₖₘₙₚₛ";
export const MARKS: Record<string, string> = pairs(
  "\u0302\u0303\u0304",
  String.raw`\hat \tilde \bar`,
);
const TOKEN = new RegExp(`[${RAISED}]+|[${LOWERED}]+|.[\u0302-\u0304]?`, "gu");

function mathOf(token: string): string | undefined {
  const plain = () => token.replace("ᵛ", "\\nu ").normalize("NFKC").replaceAll("−", "-");
  if (RAISED.includes(token[0])) return `{}^{${plain()}}`;
  if (LOWERED.includes(token[0])) return `{}_{${plain()}}`;
  const [base, mark] = token;
  const letter = IN_MATH[base] ?? (/[a-z]/i.test(base) ? base : undefined);
  return letter && MARKS[mark] ? `${MARKS[mark]}{${letter}}` : IN_MATH[base];
}

/** Any text, to be printed as it is: nothing in it is taken as a command. */
export function latexText(text: string): string {
  let isMath = false;
  const tokens = text.replace(/[\s\p{Cc}]+/gu, " ").match(TOKEN) ?? [];
  const written = tokens.map((token) => {
    const math = mathOf(token);
    const between = isMath !== (math !== undefined) ? "$" : isMath ? " " : "";
    isMath = math !== undefined;
    return between + (math ?? IN_TEXT[[...token][0]] ?? token);
  });
  return written.join("") + (isMath ? "$" : "");
}
