//! `[^close]`, where `close` is one symbol: a class holds single characters.

use super::suspicion;
use crate::lower::symbols::Symbols;
use crate::model::{Code, Diagnostic};
use fa_automata::Symbol;
use fa_base::Span;
use fa_base::spelling::{excerpt, only_char, spell_symbol};
use fa_syntax::internal::{Class, RegexText};

/// What becomes of a class that lists a long symbol.
pub(crate) enum LongMembers {
    /// Its characters are symbols too, so it has a meaning, and gets this warning.
    Doubted(Diagnostic),
    /// It has none. The lowering goes on with the symbols that were meant, which ascend.
    Refused {
        error: Diagnostic,
        meant: Vec<Symbol>,
    },
}

/// `regex` is the one that the class at `span` is in, unless it is a label.
pub(crate) fn find(
    source: &str,
    regex: Option<RegexText>,
    symbols: Symbols,
    class: &Class,
    span: Span,
) -> Option<LongMembers> {
    if !symbols.is_closed() {
        return None;
    }

    // Read as a list, it must have a long name, and nothing but symbols.
    let text = &source[span.range()];
    let inside = &text[1 + usize::from(class.negated)..text.len() - 1];
    let names = inside
        .split([',', ' ', '|'])
        .filter(|name| !name.is_empty());
    let long = names.clone().find(|name| only_char(name).is_none())?;

    let mut meant = Vec::new();
    for name in names {
        meant.push(symbols.find_own(name)?);
    }
    meant.sort_unstable();

    let message = format!(
        "a class holds single characters, so this has the letters of `{}` and not that symbol",
        excerpt(long)
    );
    let mut slip = suspicion(span, message);
    let spelt = spelt_out(symbols, class, &meant);
    if !spelt.is_empty() {
        slip = slip.write(match regex {
            Some(_) => format!("({})", spelt.join(" | ")),
            None => spelt.join(", "),
        });
    }

    let mut members = class.ranges.iter().flat_map(|&(_, low, high)| low..=high);
    if members.all(|member| symbols.is_known(&member.to_string())) {
        return Some(LongMembers::Doubted(slip));
    }
    slip.code = Code::UnknownSymbol;
    Some(LongMembers::Refused { error: slip, meant })
}

/// Each symbol that the class was meant to match, as it is written alone.
fn spelt_out(symbols: Symbols, class: &Class, listed: &[Symbol]) -> Vec<String> {
    let mut spelt = Vec::new();
    for symbol in symbols.alphabet.symbols().take(symbols.width) {
        if listed.contains(&symbol) != class.negated {
            spelt.push(spell_symbol(symbols.alphabet.name(symbol)).into_owned());
        }
    }
    spelt
}
