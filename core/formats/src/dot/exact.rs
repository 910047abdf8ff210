//! The attribute `fa_reads`, which says just what an arrow reads where its label is only for the eye. It is a regex
//! in programming notation, with each symbol quoted and each range as a class.

use fa_automata::chars::CharSet;
use fa_automata::regex::{Regex, exact_class};
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::{only_char, quote, unnormalized_char};
use fa_base::{Notation, deep};
use fa_syntax::internal::{Expr, ExprKind, Operator, StatementKind, Tree, parse};

pub(super) fn write(regex: &Regex, alphabet: &Alphabet) -> String {
    let parts = |joint: &str| {
        regex
            .children()
            .iter()
            .map(|part| deep(|| write(part, alphabet)))
            .collect::<Vec<_>>()
            .join(joint)
    };
    let symbol = |&symbol: &Symbol| match alphabet.name(symbol) {
        name if only_char(name).is_some()
            && (alphabet.has_ranges() || unnormalized_char(name).is_some()) =>
        {
            exact_class(&alphabet.members(symbol), false)
        }
        name => quote(name),
    };
    match regex {
        Regex::Empty => "[]".into(),
        Regex::Epsilon => "()".into(),
        Regex::Symbols(symbols) => format!(
            "({})",
            symbols.iter().map(symbol).collect::<Vec<_>>().join("|")
        ),
        Regex::Concat(_) => format!("({})", parts("·")),
        Regex::Union(_) => format!("({})", parts("|")),
        Regex::Repeat(_, count) => {
            format!(
                "({}{{{},{}}})",
                parts(""),
                count.min,
                count.max.map_or(String::new(), |max| max.to_string())
            )
        }
    }
}

pub(super) struct Written(Tree);

impl Written {
    pub(super) fn new(text: &str) -> Option<Written> {
        let tree = parse(&format!("regex R = /{text}/"), Some(Notation::Programming));
        let is_sound = tree.problems.is_empty()
            && matches!(&tree.statements[..], [only] if matches!(only.kind, StatementKind::Definition(_)));
        if is_sound { Some(Written(tree)) } else { None }
    }

    fn body(&self) -> &Expr {
        self.0.statements[0].declared_expressions()[0]
    }

    /// An alphabet with ranges must be cut by these before [`Written::read`].
    pub(super) fn classes(&self) -> impl Iterator<Item = CharSet> {
        self.body().descendants().filter_map(members)
    }

    pub(super) fn read(&self, alphabet: &mut Alphabet) -> Option<Regex> {
        regex(self.body(), alphabet)
    }
}

fn members(expr: &Expr) -> Option<CharSet> {
    let ExprKind::Class(class) = &expr.kind else {
        return None;
    };
    Some(
        class
            .ranges
            .iter()
            .map(|&(_, low, high)| (low.into(), high.into()))
            .collect(),
    )
    .filter(|_| !class.negated)
}

fn regex(expr: &Expr, alphabet: &mut Alphabet) -> Option<Regex> {
    let mut parts = || {
        expr.children()
            .iter()
            .map(|part| deep(|| regex(part, alphabet)))
            .collect::<Option<Vec<_>>>()
    };
    Some(match &expr.kind {
        ExprKind::Regex(..) | ExprKind::Group(_) | ExprKind::Chain(Operator::Concatenation, _) => {
            Regex::concat(parts()?)
        }
        ExprKind::Chain(Operator::Union, _) => Regex::union(parts()?),
        ExprKind::Repeat(_, count) => Regex::Repeat(Box::new(Regex::concat(parts()?)), *count),
        ExprKind::Empty => Regex::Empty,
        ExprKind::Epsilon => Regex::Epsilon,
        ExprKind::Symbol(name) => Regex::word(&[alphabet.add(name)]),
        ExprKind::Class(_) if alphabet.has_ranges() => {
            let set = members(expr)?;
            Regex::one_of(
                alphabet
                    .symbols()
                    .filter(|&symbol| {
                        only_char(alphabet.name(symbol)).is_some_and(|own| set.contains(own))
                    })
                    .collect(),
            )
        }
        ExprKind::Class(_) => {
            Regex::word(&[alphabet.add(&char::from_u32(members(expr)?.only()?)?.to_string())])
        }
        _ => return None,
    })
}
