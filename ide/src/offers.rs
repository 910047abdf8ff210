//! The list of actions at a place: those that fit it, the most wanted first.
//!
//! A declaration's first line has all that apply to its language, and every other place has
//! only a few.

use crate::actions::{rewrites_of, state_at};
use crate::conversions::{Conversion, to_update, update_title};
use crate::rewrite::Rewrite;
use crate::steps::fitting_methods;
use fa_base::{line_end, line_start};
use fa_core::internal::model::{Analysis, LanguageId, Target};
use fa_core::internal::session::{Regularity, Session};
use fa_syntax::internal::{AutomatonKind, Header, LineKind};

/// The constructions that a course shows first.
const MAIN_METHODS: [&str; 5] = ["nonregular", "subset", "thompson", "minimize", "eliminate"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub title: String,
    pub action: Action,
    /// A place that tells the action which language, and which state, it is about.
    pub offset: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Rewrite(Rewrite),
    /// With the name of a method that takes nothing but the language.
    Steps(&'static str),
    Table,
    Diagram,
}

/// The kind of place that the cursor is in.
#[derive(Clone, Copy, PartialEq)]
enum Site {
    /// An automaton's first line, or anywhere in another declaration.
    Heading,
    StartLine,
    Row,
    OtherLine,
    NameInClaim,
}

/// `importers` are the other open files that import this one.
pub fn offers(session: &Session, offset: usize, importers: &[&Analysis]) -> Vec<Offer> {
    let analysis = session.analysis();

    // A client may ask about a whole line, from the spaces that start it.
    let from_code = analysis.text()[offset..].trim_start_matches([' ', '\t']);
    let offset = analysis.text().len() - from_code.len();
    let Some((id, site)) = site_at(analysis, offset) else {
        return Vec::new();
    };

    let lister = Lister {
        session,
        id,
        site,
        offset,
    };
    let stale = to_update(session, id);
    let mut all = lister.rewrites(&stale, importers);
    if analysis.language(id).fault.is_none() {
        all.extend(lister.views());
        all.extend(lister.steps());
    }

    // The regexes for programs go last.
    all.sort_by_key(|offer| matches!(offer.action, Action::Rewrite(Rewrite::ToPattern(_))));
    all
}

fn site_at(analysis: &Analysis, offset: usize) -> Option<(LanguageId, Site)> {
    let Some(id) = analysis.declared_at(offset) else {
        let Target::Language(named) = analysis.mention_at(offset)?.target else {
            return None;
        };
        return Some((named, Site::NameInClaim));
    };
    let Some(tree) = analysis.written_out(id) else {
        return Some((id, Site::Heading));
    };

    // The last that starts before the cursor, so that a comment counts with the row it follows.
    let begun = tree
        .lines
        .partition_point(|line| line.span.start() <= offset);
    let margin = line_start(analysis.text(), offset);
    let last = tree.lines[..begun].last();
    let line = last.filter(|line| line.span.end() >= margin);

    let site = match line.map(|line| &line.kind) {
        Some(LineKind::Row(_)) => Site::Row,
        Some(LineKind::States(Header::Start, _)) => Site::StartLine,
        None if offset <= line_end(analysis.text(), tree.body.start()) => Site::Heading,
        _ => Site::OtherLine,
    };
    Some((id, site))
}

/// Lists the offers for one language at one place.
struct Lister<'a> {
    session: &'a Session,
    id: LanguageId,
    site: Site,
    offset: usize,
}

impl Lister<'_> {
    fn rewrites(&self, stale: &[Conversion], importers: &[&Analysis]) -> Vec<Offer> {
        let analysis = self.session.analysis();
        if !analysis.is_local(self.id) {
            return Vec::new();
        }
        let offset = match self.site {
            Site::NameInClaim => analysis.language(self.id).name_span.start(),
            _ => self.offset,
        };

        let mut found = Vec::new();
        for rewrite in rewrites_of(self.session, self.id, state_at(analysis, offset), importers) {
            // A second copy is not what someone with a stale one wants.
            let is_replaced = stale
                .iter()
                .any(|old| old.source == self.id && old.rewrite == rewrite);
            if is_replaced || !self.fits(rewrite) {
                continue;
            }

            let own_title = if rewrite == Rewrite::Update {
                update_title(analysis, stale)
            } else {
                None
            };
            let title = own_title.unwrap_or_else(|| rewrite.title().into());
            found.push(Offer {
                title,
                action: Action::Rewrite(rewrite),
                offset,
            });
        }
        found
    }

    /// Whether a rewrite that applies to the language belongs in the list at this site.
    fn fits(&self, rewrite: Rewrite) -> bool {
        let automaton = self.session.analysis().language(self.id).automaton();
        let kind = automaton.map(|automaton| automaton.kind);
        let is_in_declaration = self.site != Site::NameInClaim;
        match rewrite {
            Rewrite::Update | Rewrite::ToRegex | Rewrite::ToDfa | Rewrite::Minimize => true,
            Rewrite::ToNfa => {
                self.site == Site::Heading || matches!(kind, None | Some(AutomatonKind::Gnfa))
            }
            Rewrite::Simplify
            | Rewrite::EliminateState
            | Rewrite::RemoveEpsilon
            | Rewrite::Complete => is_in_declaration,
            Rewrite::NonRestarting => matches!(self.site, Site::Heading | Site::StartLine),
            Rewrite::ReplaceWithRegex | Rewrite::MinimizeInPlace | Rewrite::ToPattern(_) => {
                self.site == Site::Heading
            }
        }
    }

    /// A declaration has lenses for these.
    fn views(&self) -> Vec<Offer> {
        if self.site != Site::NameInClaim || self.session.regularity(self.id) != Regularity::Regular
        {
            return Vec::new();
        }
        vec![
            Offer {
                title: "Show table".into(),
                action: Action::Table,
                offset: self.offset,
            },
            Offer {
                title: "Show diagram".into(),
                action: Action::Diagram,
                offset: self.offset,
            },
        ]
    }

    fn steps(&self) -> Vec<Offer> {
        let mut methods = fitting_methods(self.session, self.id);
        methods.retain(|method| method.needs.is_none());
        methods.retain(|method| match self.site {
            Site::Heading => true,
            Site::StartLine | Site::OtherLine | Site::NameInClaim => {
                MAIN_METHODS.contains(&method.name)
            }
            Site::Row => false,
        });

        // The main ones come first, in their own order.
        methods.sort_by_key(|method| {
            let rank = MAIN_METHODS.iter().position(|&name| name == method.name);
            rank.unwrap_or(usize::MAX)
        });

        // In a declaration, the cursor may be on the name of another language.
        let offset = match self.site {
            Site::NameInClaim => self.offset,
            _ => self.session.analysis().language(self.id).name_span.start(),
        };
        let mut found = Vec::new();
        for method in methods {
            found.push(Offer {
                title: format!("Show steps: {}", method.title),
                action: Action::Steps(method.name),
                offset,
            });
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::session_at_cursor;
    use crate::outline::lenses;
    use expect_test::expect;

    const DFA: &str = "dfa M {\n  start p\n  accept q\n  p: a -> q, b -> p # note\n  q: a -> q, b -> p\n}\nassert M is finite";

    fn titles(text: &str) -> Vec<String> {
        let (session, offset) = session_at_cursor(text);
        offers(&session, offset, &[])
            .into_iter()
            .map(|offer| offer.title)
            .collect()
    }

    fn before(text: &str, needle: &str) -> Vec<String> {
        titles(&text.replacen(needle, &format!("$0{needle}"), 1))
    }

    #[test]
    fn a_row_has_a_few() {
        assert_eq!(
            before(DFA, "  q: a"),
            ["Convert to regex", "Minimize", "Eliminate this state"]
        );
        assert_eq!(before(DFA, "note"), ["Convert to regex", "Minimize"]);
        assert_eq!(
            before("nfa N { start p; accept q; p: ε -> q }", "ε"),
            [
                "Convert to DFA",
                "Convert to regex",
                "Minimize",
                "Remove ε-moves"
            ]
        );
    }

    #[test]
    fn a_state_of_a_gnfa_is_there_to_be_eliminated() {
        let gnfa = "gnfa G { start p; accept r; p: /a*/ -> q; q: /b/ -> r }";
        assert_eq!(before(gnfa, "q: ")[0], "Eliminate this state");
    }

    #[test]
    fn the_first_line_has_all() {
        expect![[r#"
            Convert to regex
            Minimize
            Convert to NFA
            Replace with regex
            Make non-restarting
            Show steps: minimization
            Show steps: state elimination
            Show steps: Kleene's construction
            Show steps: equations
            Show steps: table-filling method
            Show steps: Myhill–Nerode classes
            Convert to regex for Python
            Convert to regex for JavaScript
            Convert to regex for Rust
            Convert to regex for PCRE
            Convert to regex for POSIX"#]]
        .assert_eq(&before(DFA, "M {").join("\n"));
        assert_eq!(before(DFA, "\n  start"), before(DFA, "dfa"));
    }

    #[test]
    fn a_name_in_a_claim_has_those_of_its_language() {
        expect![[r#"
            Convert to regex
            Minimize
            Show table
            Show diagram
            Show steps: minimization
            Show steps: state elimination"#]]
        .assert_eq(&before(DFA, "M is").join("\n"));
        assert_eq!(before(DFA, "finite"), [""; 0]);
    }

    #[test]
    fn a_pattern_is_not_converted_to_its_own_dialect() {
        let all = titles("regex $0R = python`a+`");
        assert!(
            all.contains(&"Convert to regex for Rust".into())
                && !all.contains(&"Convert to regex for Python".into())
        );
    }

    #[test]
    fn a_language_that_is_not_regular_has_only_its_proof() {
        let text = "alphabet {a, b}\nlet L = { a^n b^n }\nlet K = ~L\nassert K is infinite";
        for place in ["L =", "K =", "K is"] {
            assert_eq!(
                before(text, place),
                ["Show steps: proof that it is not regular"]
            );
        }
        assert_eq!(lenses(&session_at_cursor(&format!("$0{text}")).0), []);

        let regular = titles("alphabet {a, b}\nlet $0L = { a^n b^m }");
        assert!(
            regular[0] == "Convert to DFA"
                && !regular.iter().any(|title| title.contains("not regular"))
        );
    }
}
