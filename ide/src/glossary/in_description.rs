//! What each keyword and operator means inside a description, where `|`, `#` and `*` are not what
//! they are outside.

use super::entries::{Entry, entry};
use fa_syntax::internal::description::{Lexeme, Sign};

/// The examples are over {a, b}, unless they say otherwise.
#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    entry(&["{ … | … }"], "A description: the words that the pattern spells, for some values of its variables that meet the condition.", "assert { a^n b | n >= 1 } == /aa*b/"),
    entry(&["|x|"], "The length of a word. Of a number, its absolute value.", "assert { w | |w| = 2 } == /ΣΣ/"),
    entry(&["#a(x)"], "How often a symbol or a word occurs in x, overlapping occurrences too.", "assert { w | #aa(w) = 2 } accepts \"aaa\""),
    entry(&["^"], "Repeats a pattern, or raises a number to a power. `^R` is the mirror image.", "assert { a^{2n} } == /(aa)*/"),
    entry(&["x[i]"], "The symbol at a position, counted from 1, or from the end after a minus. It is ε where there is none.", "assert { w | w[-2] = a } == /Σ*aΣ/"),
    entry(&["n!"], "The factorial.", "assert { a^{n!} | n <= 3 } == /a|aa|a^6/"),
    entry(&["="], "Compares numbers, or words with `=` and `!=`. Comparisons can be chained.", "assert { a^n | 0 < n <= 2 } == /a|aa/"),
    entry(&["in", "∈", "∊", "∉"], "The word is in the language, or with `not in` and `∉` it is not.", "assert { xb | x in /a*/ } == /a*b/"),
    entry(&["not", "¬"], "The test does not hold. It binds tighter than `and`.", "assert { w | not w contains a } == /b*/"),
    entry(&["and", "∧"], "Both hold. A comma is an `and` that binds loosest.", "assert { w | |w| = 2 and w ends with a } == /Σa/"),
    entry(&["or", "∨"], "At least one holds. Beside `and` it needs parentheses.", "assert { a^n | n = 1 or n = 3 } == /a|aaa/"),
    entry(&["implies", "⇒", "⟹", "if", "then"], "Where the first holds, so does the second. `if A then B` says the same.", "assert { w | w starts with a implies |w| = 1 } == /ε|a|bΣ*/"),
    entry(&["iff", "⇔", "⟺"], "Both hold, or neither.", "assert { w | w contains a iff w contains b } rejects \"aa\""),
    entry(&["exists", "∃"], "Some words or numbers meet the condition, which reaches to the end of the brackets around it.", "assert { w | exists k: |w| = 2k } == /(ΣΣ)*/"),
    entry(&["forall", "∀"], "All words or numbers meet the condition, which reaches to the end of the brackets around it.", "assert { w | forall x, y: w = xay implies y = ε } == /b*a?/"),
    entry(&["every", "of"], "Each prefix, suffix, substring, run or position of a word meets the condition.", "assert { w | every run r of w: |r| = 1 } == /b?(ab)*a?/"),
    entry(&["some"], "At least one prefix, suffix, substring, run or position of a word meets the condition.", "assert { w | some position i of w: w[i] = a } == /Σ*aΣ*/"),
    entry(&["no"], "No prefix, suffix, substring, run or position of a word meets the condition.", "assert { w | no prefix x of w: #a(x) = 2 } == /b*a?b*/"),
    entry(&["prefix"], "A beginning of the word. ε and the whole word are among them.", "assert { w | every prefix x of w: #b(x) = 0 } == /a*/"),
    entry(&["suffix"], "An ending of the word. ε and the whole word are among them.", "assert { w | some suffix x of w: x = ab } == /Σ*ab/"),
    entry(&["substring"], "An unbroken part of the word. ε and the whole word are among them.", "assert { w | no substring x of w: x = ba } == /a*b*/"),
    entry(&["run"], "A longest block of one symbol. The empty word has none.", "assert { w | every run r of w: |r| is even } == /(aa|bb)*/"),
    entry(&["position"], "A number from 1 to the length of the word.", "assert { w | every position i of w: w[i] = a } == /a*/"),
    entry(&["is", "even", "odd", "prime", "square"], "A number is `even`, `odd`, `prime` or `square`, or with `is not` it is not. 0 is even and square.", "assert { a^n | n is odd } == /a(aa)*/"),
    entry(&["mod"], "The remainder, which is never negative. `i = j (mod 3)` says that two numbers have the same one.", "assert { w | |w| mod 3 = 1 } == /Σ(ΣΣΣ)*/"),
    entry(&["divides", "divide"], "The second number is a multiple of the first.", "assert { a^n | 3 divides n } == /(aaa)*/"),
    entry(&["starts with", "starts", "start"], "The pattern is a beginning of the word.", "assert { w | w starts with ab } == /abΣ*/"),
    entry(&["ends with", "ends", "end"], "The pattern is an ending of the word.", "assert { w | w ends with ab } == /Σ*ab/"),
    entry(&["contains", "contain"], "The pattern is an unbroken part of the word.", "assert { w | w contains ab } == /Σ*abΣ*/"),
    entry(&["does not", "does"], "Denies `starts with`, `ends with`, `contains` or `divides`.", "assert { w | w does not contain ba } == /a*b*/"),
    entry(&["reverse"], "The word, written backwards. `x^R` says the same.", "assert { reverse(x) | x in /ab*/ } == /b*a/"),
    entry(&["row"], "One row of a word of columns: the first, second, … character of each of its symbols.", "assert { w | row(w, 1) = row(w, 2) } == /(00|11)*/ over {00, 01, 10, 11}"),
    entry(&["value"], "The word as a numeral in a base, its highest digit first. ε is 0.", "assert { w | value(w, 2) = 2 } == /0*10/ over {0, 1}"),
    entry(&["abs"], "The absolute value.", "assert { a^n | abs(n - 2) = 1 } == /a|aaa/"),
    entry(&["min"], "The least of the numbers.", "assert { a^i b^j | min(i, j) = 0 } == /a*|b*/"),
    entry(&["max"], "The greatest of the numbers.", "assert { a^i b^j | max(i, j) <= 1 } == /a?b?/"),
    entry(&["gcd"], "The greatest common divisor.", "assert { a^n | gcd(n, 2) = 1 } == /a(aa)*/"),
];

/// The entry for the lexeme at `index`.
pub(super) fn entry_of(text: &str, lexemes: &[Lexeme], index: usize) -> Option<&'static Entry> {
    let written = |index: usize| &text[lexemes[index].span.range()];
    let spelling = match lexemes[index].sign {
        Sign::SuchThat => "{ … | … }",
        Sign::Bar => "|x|",
        Sign::Hash => "#a(x)",
        Sign::OpenBracket | Sign::CloseBracket => "x[i]",
        Sign::Factorial => "n!",
        Sign::Relation(_) => "=",
        // `with` takes the entry of its verb.
        Sign::With => written(index.checked_sub(1)?),
        _ => written(index),
    };
    super::find_in(ENTRIES, spelling)
}
