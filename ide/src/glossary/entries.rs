//! What each keyword and operator means. The tests check every example.

pub(crate) struct Entry {
    /// The first is how it is usually written.
    pub(crate) spellings: &'static [&'static str],
    pub(crate) meaning: &'static str,
    pub(crate) example: &'static str,
}

pub(super) const fn entry(
    spellings: &'static [&'static str],
    meaning: &'static str,
    example: &'static str,
) -> Entry {
    Entry {
        spellings,
        meaning,
        example,
    }
}

const DFA: &str =
    "dfa EndsInA {\n  start p\n  accept q\n  p: a -> q, b -> p\n  q: a -> q, b -> p\n}";
const NFA: &str = "nfa EndsInAb {\n  start p\n  accept r\n  p: a -> {p, q}, b -> p\n  q: b -> r\n}";
const SHEET: &str = "exercise Q1: dfa\nassert Q1 == /(0|1)*01/ worth 2.5";

/// `states` as a line of an automaton. [`ENTRIES`] has the function.
pub(super) const STATES_LINE: Entry = entry(
    &["states"],
    "Lists the states. It is optional; with it, a mistyped state is an error.",
    "nfa N {\n  states p, q\n  start p\n  accept q\n  p: a -> q\n}",
);

#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    entry(&["positions"], "Where states are drawn, in steps to the right and down. It is optional, and changes no meaning.", "nfa N {\n  start p\n  accept q\n  p: a -> q\n  positions p (0, 0), q (1, 0.5)\n}"),
    entry(&["alphabet"], "Declares the symbols, for this automaton or for the statements below it.", "alphabet {a, b}\nassert Σ == /a|b/"),
    entry(&["dfa"], "A deterministic automaton: one start, and exactly one move for each state and symbol.", DFA),
    entry(&["partial"], "A DFA that may leave moves out. A word that needs a missing move is rejected.", "partial dfa Ab {\n  start p\n  accept r\n  p: a -> q\n  q: b -> r\n}"),
    entry(&["nfa"], "A nondeterministic automaton: any number of moves and starts, and ε-moves. It accepts if some run does.", NFA),
    entry(&["gnfa"], "An NFA whose moves may be labelled with regexes.", "gnfa G {\n  start p\n  accept q\n  p: /ab*/ -> q\n}"),
    entry(&["start"], "The state in which a run begins. An NFA may have several.", DFA),
    entry(&["accept"], "The accepting states: a word is accepted if its run ends in one. `accept *` is all of them.", DFA),
    entry(&["->", "→"], "A move: from the row's state, on the symbols before the arrow, to the states after it.", NFA),
    entry(&["else"], "Every symbol that the state's other labels leave.", "dfa OnlyA {\n  alphabet {a, b, c}\n  start p\n  accept p\n  p: a -> p, else -> trap\n  trap: Σ -> trap\n}"),
    entry(&["regex"], "Names a regex. It stands between slashes, and matches whole words.", "regex EndsInA = /(a|b)*a/"),
    entry(&["let"], "Names a language that is built from others.", "let Both = /a*b*/ & /(aa|b)*/"),
    entry(&["assert"], "A claim. It is decided exactly, and a false one gets a shortest counterexample.", "assert /(ab)*a/ == /a(ba)*/"),
    entry(&["exercise"], "A language that each submission supplies, for `fa grade`. Its form may follow a colon: `dfa`, `partial dfa`, `nfa` or `regex`.", SHEET),
    entry(&["worth"], "The marks for a claim about an exercise. Without it, a claim is worth 1.", SHEET),
    entry(&["import", "as", "with"], "Brings in the languages of another file. For another tool's file, `as` gives the name, and `with` chooses between two readings.", "import \"model.fa\"\nimport \"hw.jff\" as Mine with lists"),
    entry(&["notation"], "Chooses what `+`, `.` and braces mean in the regexes below it: `textbook` or `programming`.", "notation textbook\nassert /(0+1)*/ == /(0|1)*/"),
    entry(&["textbook"], "In regexes, `+` is union, `.` is concatenation, and braces hold a set.", "notation textbook\nassert /(0+1)*/ == /{0,1}*/"),
    entry(&["programming"], "In regexes, `+` is one or more, `.` is any symbol, and braces hold a count.", "notation programming\nassert /a+b{2}/ == /aa*bb/"),
    entry(&["over"], "Gives this one statement an alphabet of its own.", "let NoA = ~/Σ*aΣ*/ over {a, b}"),
    entry(&["accepts"], "Claims that each of these words is in the language.", "assert /a*b/ accepts \"b\", \"aab\""),
    entry(&["rejects"], "Claims that none of these words is in the language.", "assert /a*b/ rejects \"\", \"ba\""),
    entry(&["in", "∈", "∉"], "Claims that the words are in the language, or with `not in` and `∉` that they are not.", "assert \"ab\" in /a*b*/\nassert \"ba\" not in /a*b*/"),
    entry(&["is", "not"], "Claims that a language or an automaton has a property, or with `not` that it lacks it.", "assert /a*/ is not finite"),
    entry(&["are", "pairwise", "disjoint"], "Claims that no word is in two of these languages.", "assert /aa*/, /bb*/, /ab/ are disjoint"),
    entry(&["`…`"], "A program's regex, read as its own engine reads it. It must match the whole word, unless `.search` or `.match` follows its dialect.", "assert python.search`^ab?\\Z`i == javascript`[aA][bB]?`"),
    entry(&["empty"], "The language has no word at all, not even ε.", "assert /a/ & /b/ is empty"),
    entry(&["universal"], "The language has every word over the alphabet.", "assert /(a*b*)*/ is universal over {a, b}"),
    entry(&["finite"], "The language has finitely many words.", "assert /a|bb/ is finite"),
    entry(&["infinite"], "The language has infinitely many words.", "assert /a*/ is infinite"),
    entry(&["deterministic"], "The automaton has one start, no ε-move, and at most one move for each state and symbol.", "nfa N { start p; accept p; p: a -> p }\nassert N is deterministic"),
    entry(&["complete"], "Each state has a move on every symbol of the automaton's own alphabet.", "nfa N { start p; accept p; p: a, b -> p }\nassert N is complete"),
    entry(&["minimal"], "No DFA of the same kind with fewer states has this language.", "dfa M { start p; accept p; p: a -> p }\nassert M is minimal"),
    entry(&["regular"], "Some finite automaton has this language. `is not regular` holds once a proof is found.", "assert { a^n b^n } is not regular over {a, b}"),
    entry(&["distinguishes"], "Claims that any two words of the set on the right have a suffix that puts just one of them in the language.", "assert { a^n b^n } distinguishes { a^n } over {a, b}"),
    entry(&["cannot", "pump"], "Claims that for each p the word is in the language, has at least p symbols, and has no split that the pumping lemma allows.", "assert { a^n b^n } cannot pump { a^p b^p } over {a, b}"),
    entry(&["map"], "A homomorphism: it gives each symbol a word. `h(A)` is the image of a language under it.", "map h { 0 -> \"ab\", 1 -> \"\" }\nassert h(/01*0/) == \"abab\""),
    entry(&["preimage"], "The words that a map takes into the language.", "map h { 0 -> \"ab\", 1 -> \"\" }\nassert preimage(h, \"ab\") == /1*01*/"),
    entry(&["==", "=", "≡"], "Claims that both sides have the same words, or are the same number.", "assert /(a*)*/ == /a*/"),
    entry(&["!=", "≠"], "Claims that the two sides differ.", "assert /a*b*/ != /(ab)*/"),
    entry(&["<=", "⊆", "≤"], "Claims that every word on the left is on the right too. For numbers: at most.", "assert /(aa)*/ <= /a*/"),
    entry(&[">=", "⊇", "≥"], "Claims that every word on the right is on the left too. For numbers: at least.", "assert /a*/ >= /(aa)*/"),
    entry(&["<", "⊊"], "Claims that the right has every word of the left, and more. For numbers: less than.", "assert /(aa)*/ < /a*/"),
    entry(&[">", "⊋"], "Claims that the left has every word of the right, and more. For numbers: more than.", "assert /a*/ > /(aa)*/"),
    entry(&["|", "∪"], "Union: the words of either side. Textbooks write `+`.", "assert /a|bb/ == {\"a\", \"bb\"}"),
    entry(&["&", "∩"], "Intersection: the words that both sides have.", "assert /a*b/ & /ab*/ == \"ab\""),
    entry(&["-", "\\"], "Difference: the words of the left side that the right side lacks.", "assert /a*/ - /(aa)*/ == /a(aa)*/"),
    entry(&["·", "∘"], "Concatenation: a word of the left side, and then one of the right.", "assert /a|b/ · /c/ == /ac|bc/"),
    entry(&["~", "!", "¬"], "Complement: the words over the alphabet that the language lacks.", "assert ~/a*/ == /Σ*bΣ*/ over {a, b}"),
    entry(&["*"], "Kleene star: any number of repetitions, none too.", "assert /(ab)*/ accepts \"\", \"ab\", \"abab\""),
    entry(&["^+", "⁺"], "One or more repetitions.", "assert /a^+/ == /aa*/"),
    entry(&["?"], "Optional: once, or not at all.", "assert /ab?/ == /a|ab/"),
    entry(&["^n"], "A counted number of repetitions.", "assert /(ab)^3/ == \"ababab\""),
    entry(&["[…]"], "A class: one symbol of those listed. After `^`, one of all the others.", "assert /[a-c]/ == /a|b|c/"),
    entry(&["ε", "λ", "eps", "epsilon", "lambda"], "The empty word. As a label, a move that reads nothing.", "assert /a|ε/ == /a?/"),
    entry(&["∅"], "The language with no word. It is not ε, which is a word.", "assert /a∅/ is empty"),
    entry(&["Σ"], "Any one symbol of the alphabet.", "assert /Σ*a/ == /(a|b)*a/ over {a, b}"),
    entry(&["reverse"], "The words of a language, written backwards.", "assert reverse(/ab*/) == /b*a/"),
    entry(&["prefixes"], "Every beginning of a word of the language.", "assert prefixes(\"ab\") == {\"\", \"a\", \"ab\"}"),
    entry(&["suffixes"], "Every ending of a word of the language.", "assert suffixes(\"ab\") == {\"\", \"b\", \"ab\"}"),
    entry(&["substrings"], "Every unbroken part of a word of the language.", "assert substrings(\"aba\") accepts \"b\", \"ba\""),
    entry(&["shuffle"], "Every way to interleave a word of each language.", "assert shuffle(\"ab\", \"c\") == /abc|acb|cab/"),
    entry(&["left_quotient"], "The words of the first language, less a word of the second at the front.", "assert left_quotient(/ab*/, \"a\") == /b*/"),
    entry(&["right_quotient"], "The words of the first language, less a word of the second at the end.", "assert right_quotient(/a*b/, \"b\") == /a*/"),
    entry(&["states"], "The number of states that an automaton is written with.", "nfa N { start p; accept q; p: a -> q }\nassert states(N) <= 2"),
    entry(&["index"], "The number of states of the smallest complete DFA, its trap included.", "assert index(/Σ*aΣ/) == 4 over {a, b}"),
    entry(&["count"], "The number of words of a language, or of its words of one length.", "assert count(/(a|b)*/, 3) == 8"),
];
