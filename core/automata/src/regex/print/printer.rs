//! Prints a regex in `fa`'s own notations, with no more parentheses and gaps than it needs.

use super::{Style, exact_class, is_bare};
use crate::Symbol;
use crate::regex::Regex;
use fa_base::spelling::{is_epsilon_word, only_char, quote, spell_symbol, unnormalized_char};
use fa_base::{Count, deep};

/// How tightly a regex holds together, from the loosest up.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

/// The regex, in parentheses if it binds less tightly than is `needed`.
pub(super) fn printed(regex: &Regex, style: &Style, needed: Binding) -> String {
    let mut printer = Printer {
        style,
        text: String::new(),
        run: 0,
    };
    printer.print(regex, needed);
    printer.end_run();
    printer.text
}

struct Printer<'a> {
    style: &'a Style<'a>,
    text: String,
    /// How many bytes at the end of `text` are a run of letters and digits.
    run: usize,
}

impl Printer<'_> {
    fn print(&mut self, regex: &Regex, needed: Binding) {
        deep(|| match regex {
            Regex::Empty => self.mark("∅"),
            Regex::Epsilon => self.letters("ε"),
            Regex::Symbols(symbols) => self.symbols(symbols, needed),
            Regex::Union(parts) => self.alternatives(parts, needed, |printer, part| {
                printer.print(part, Binding::Union);
            }),
            Regex::Concat(parts) => self.concat(parts, needed),
            Regex::Repeat(inner, count) => self.repeat(inner, *count, needed),
        });
    }

    /// Any one of the symbols: as `Σ` or a class, where that reads better than a union.
    fn symbols(&mut self, symbols: &[Symbol], needed: Binding) {
        let style = self.style;

        if style.alphabet.has_ranges() {
            self.ranges(symbols, needed);
        } else if let [only] = *symbols {
            self.symbol(only);
        } else if style.is_declared && symbols.len() == style.alphabet.len() {
            self.letters("Σ");
        } else if let Some(class) = style.class(symbols) {
            self.mark(&class);
        } else {
            self.alternatives(symbols, needed, |printer, &symbol| printer.symbol(symbol));
        }
    }

    /// The same where symbols stand for ranges: one class, beside each symbol with a long name.
    fn ranges(&mut self, symbols: &[Symbol], needed: Binding) {
        let alphabet = self.style.alphabet;
        let (set, long_symbols) = alphabet.characters(symbols);

        let mut parts = Vec::new();
        if !set.is_empty() {
            parts.push(exact_class(&set, false));
        }
        for symbol in long_symbols {
            parts.push(quote(alphabet.name(symbol)));
        }
        self.alternatives(&parts, needed, |printer, part| printer.mark(part));
    }

    fn symbol(&mut self, symbol: Symbol) {
        let name = self.style.alphabet.name(symbol);

        // Unless it is declared, a long name would be read letter by letter.
        let is_read_whole = self.style.is_declared || only_char(name).is_some();

        if is_bare(name) && !is_epsilon_word(name) && is_read_whole {
            self.letters(name);
        } else if matches!(name, "@" | "#" | "%" | ":" | ";" | "=") {
            self.mark(name);
        } else if unnormalized_char(name).is_some() {
            self.mark(&spell_symbol(name));
        } else {
            self.mark(&quote(name));
        }
    }

    /// A union, whose parts are printed by `each`.
    fn alternatives<T>(
        &mut self,
        parts: &[T],
        needed: Binding,
        mut each: impl FnMut(&mut Self, &T),
    ) {
        let (tight, spaced) = if self.style.is_textbook() {
            ("+", " + ")
        } else {
            ("|", " | ")
        };
        let bar = if self.style.is_spaced() {
            spaced
        } else {
            tight
        };

        self.grouped(Binding::Union, needed, |printer| {
            for (index, part) in parts.iter().enumerate() {
                if index > 0 {
                    printer.mark(bar);
                }
                each(printer, part);
            }
        });
    }

    fn concat(&mut self, parts: &[Regex], needed: Binding) {
        self.grouped(Binding::Concat, needed, |printer| {
            for (index, part) in parts.iter().enumerate() {
                if index > 0 && printer.style.is_spaced() {
                    printer.mark(" ");
                }
                printer.print(part, Binding::Concat);
            }
        });
    }

    fn repeat(&mut self, inner: &Regex, count: Count, needed: Binding) {
        let Some(operator) = operator(count, self.style) else {
            return self.print(&by_other_operators(inner, count), needed);
        };

        self.grouped(Binding::Repeat, needed, |printer| {
            printer.print(inner, Binding::Atom);
            printer.mark(&operator);
        });
    }

    /// Puts parentheses around what `inside` prints, if its `own` binding is too loose.
    fn grouped(&mut self, own: Binding, needed: Binding, inside: impl FnOnce(&mut Self)) {
        if own >= needed {
            return inside(self);
        }

        self.mark("(");
        inside(self);
        self.mark(")");
    }

    /// Writes text that could run together with the letters before it.
    fn letters(&mut self, letters: &str) {
        if self.run > 0 && self.style.needs_gaps {
            self.mark(self.gap());
        }
        self.text.push_str(letters);
        self.run += letters.len();
    }

    /// Writes text that stands apart from its neighbours by itself.
    fn mark(&mut self, mark: &str) {
        self.end_run();
        self.text.push_str(mark);
    }

    /// Ends the run of letters, and breaks it up if it happens to spell `eps`.
    fn end_run(&mut self) {
        let start = self.text.len() - self.run;
        self.run = 0;
        if self.style.is_declared || !is_epsilon_word(&self.text[start..]) {
            return;
        }

        // In programming notation a space would look like a symbol.
        let gap = if self.style.is_programming() {
            "·"
        } else {
            self.gap()
        };
        self.text.insert_str(start + 1, gap);
    }

    /// What keeps two symbols apart.
    fn gap(&self) -> &'static str {
        if self.style.has_space { "·" } else { " " }
    }
}

/// The postfix operator for a count, if the notation has one.
fn operator(count: Count, style: &Style) -> Option<String> {
    if count == Count::STAR {
        return Some("*".into());
    }
    if count == Count::OPTIONAL {
        return (!style.is_textbook()).then(|| "?".into());
    }

    let Count { min, max } = count;
    if style.is_programming() {
        return Some(match max {
            None if min == 1 => "+".into(),
            None => format!("{{{min},}}"),
            Some(max) if max == min => format!("{{{min}}}"),
            Some(max) => format!("{{{min},{max}}}"),
        });
    }

    if count == Count::PLUS {
        return Some("^+".into());
    }
    if max != Some(min) {
        return None;
    }

    // Braces show where the number ends.
    if min > 9 || style.has_digits {
        Some(format!("^{{{min}}}"))
    } else {
        Some(format!("^{min}"))
    }
}

/// A repetition that has no [`operator`], by way of those that do.
fn by_other_operators(inner: &Regex, count: Count) -> Regex {
    if count == Count::OPTIONAL {
        return Regex::Union(vec![Regex::Epsilon, inner.clone()]);
    }

    // The copies that must be there, and then those that may.
    let mut parts = Vec::new();
    if count.min > 0 {
        parts.push(inner.clone().repeated(Count::exactly(count.min)));
    }
    match count.max {
        None => parts.push(inner.clone().repeated(Count::STAR)),
        Some(max) => {
            let optional = inner.clone().repeated(Count::OPTIONAL);
            parts.push(optional.repeated(Count::exactly(max - count.min)));
        }
    }
    Regex::concat(parts)
}
