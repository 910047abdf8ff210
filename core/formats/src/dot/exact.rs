//! The attribute `fa_reads`, which says just what an arrow reads where its label is only for the
//! eye. It is a regex in programming notation, with each symbol quoted and each range as a class.

use super::drawing::Label;
use super::text::shown;
use crate::ReadError;
use fa_automata::chars::CharSet;
use fa_automata::regex::{Regex, exact_class};
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::{only_char, quote, unnormalized_char};
use fa_base::{Notation, deep};
use fa_syntax::internal::{Expr, ExprKind, Operator, StatementKind, Tree, parse};
use std::collections::BTreeMap;

/// Each part is in parentheses, so precedence never matters.
pub(super) fn write(regex: &Regex, alphabet: &Alphabet) -> String {
    let write_part = |part: &Regex| deep(|| write(part, alphabet));
    let joined = |parts: &[Regex], joint: &str| {
        let written: Vec<String> = parts.iter().map(write_part).collect();
        format!("({})", written.join(joint))
    };

    match regex {
        Regex::Empty => "[]".into(),
        Regex::Epsilon => "()".into(),
        Regex::Symbols(symbols) => {
            let spell = |&symbol: &Symbol| write_symbol(symbol, alphabet);
            let written: Vec<String> = symbols.iter().map(spell).collect();
            format!("({})", written.join("|"))
        }
        Regex::Concat(parts) => joined(parts, "·"),
        Regex::Union(parts) => joined(parts, "|"),
        Regex::Repeat(inner, count) => {
            let min = count.min;
            let max = count.max.map_or(String::new(), |max| max.to_string());
            format!("({}{{{min},{max}}})", write_part(inner))
        }
    }
}

fn write_symbol(symbol: Symbol, alphabet: &Alphabet) -> String {
    let name = alphabet.name(symbol);

    // A class keeps its code points as they are, where a name would be normalized.
    let needs_class = alphabet.has_ranges() || unnormalized_char(name).is_some();
    if only_char(name).is_some() && needs_class {
        exact_class(&alphabet.members(symbol), false)
    } else {
        quote(name)
    }
}

/// The `fa_reads` of each label that has one, by the label's place.
pub(super) type ExactLabels = BTreeMap<usize, Exact>;

/// One `fa_reads`, parsed.
pub(super) struct Exact {
    /// It has just one statement, which declares the regex.
    tree: Tree,
    line: usize,
}

pub(super) fn parse_all(labels: &[Label]) -> Result<ExactLabels, ReadError> {
    let mut all = ExactLabels::new();
    for (place, label) in labels.iter().enumerate() {
        let Some(value) = label.exact else {
            continue;
        };

        let line = label.line;
        let tree = shown(value).and_then(|text| parse_regex(&text));
        let tree = tree.ok_or_else(|| not_as_written(line))?;
        all.insert(place, Exact { tree, line });
    }
    Ok(all)
}

fn parse_regex(text: &str) -> Option<Tree> {
    let tree = parse(&format!("regex R = /{text}/"), Some(Notation::Programming));

    // A text with a slash in it could go on with statements of its own.
    let [statement] = &tree.statements[..] else {
        return None;
    };
    let is_sound =
        tree.problems.is_empty() && matches!(statement.kind, StatementKind::Definition(_));
    is_sound.then_some(tree)
}

fn not_as_written(line: usize) -> ReadError {
    let reason = "this `fa_reads` is not as fa writes it: remove it, and the label will be read";
    ReadError::from(reason).on_line(line)
}

impl Exact {
    /// An alphabet with ranges must be cut by these before [`Exact::regex`].
    pub(super) fn classes(&self) -> impl Iterator<Item = CharSet> {
        self.body().descendants().filter_map(class_members)
    }

    /// Adds its new symbols to the alphabet.
    pub(super) fn regex(&self, alphabet: &mut Alphabet) -> Result<Regex, ReadError> {
        lower(self.body(), alphabet).ok_or_else(|| not_as_written(self.line))
    }

    fn body(&self) -> &Expr {
        self.tree.statements[0].declared_expressions()[0]
    }
}

/// `None` unless it is a class that is not negated.
fn class_members(expr: &Expr) -> Option<CharSet> {
    match &expr.kind {
        ExprKind::Class(class) if !class.negated => {
            let ranges = class.ranges.iter();
            let ends = ranges.map(|&(_, low, high)| (u32::from(low), u32::from(high)));
            Some(ends.collect())
        }
        _ => None,
    }
}

/// `None` for anything that [`write()`] does not write.
fn lower(expr: &Expr, alphabet: &mut Alphabet) -> Option<Regex> {
    let regex = match &expr.kind {
        ExprKind::Regex(..) | ExprKind::Group(_) | ExprKind::Chain(Operator::Concatenation, _) => {
            Regex::concat(lower_parts(expr, alphabet)?)
        }
        ExprKind::Chain(Operator::Union, _) => Regex::union(lower_parts(expr, alphabet)?),
        ExprKind::Repeat(_, count) => {
            let inner = Regex::concat(lower_parts(expr, alphabet)?);
            Regex::Repeat(Box::new(inner), *count)
        }
        ExprKind::Empty => Regex::Empty,
        ExprKind::Epsilon => Regex::Epsilon,
        ExprKind::Symbol(name) => Regex::word(&[alphabet.add(name)]),
        ExprKind::Class(_) => lower_class(&class_members(expr)?, alphabet)?,
        _ => return None,
    };
    Some(regex)
}

fn lower_parts(expr: &Expr, alphabet: &mut Alphabet) -> Option<Vec<Regex>> {
    let lower_part = |part: &Expr| deep(|| lower(part, alphabet));
    expr.children().iter().map(lower_part).collect()
}

fn lower_class(members: &CharSet, alphabet: &mut Alphabet) -> Option<Regex> {
    if alphabet.has_ranges() {
        let is_member = |&piece: &Symbol| {
            only_char(alphabet.name(piece)).is_some_and(|sample| members.contains(sample))
        };
        let pieces = alphabet.symbols().filter(is_member).collect();
        return Some(Regex::one_of(pieces));
    }

    // Without ranges, a class only spells one character that must not be normalized.
    let character = char::from_u32(members.only()?)?;
    Some(Regex::word(&[alphabet.add(&character.to_string())]))
}
