//! The edits of the code actions that convert a language.

mod no_edits;
mod request;
mod update;

pub use no_edits::{Needless, NoEdits, Refusal};
pub use request::Request;

use crate::actions::why_needless;
use crate::fault::require_sound;
use fa_automata::decide::first_difference;
use fa_automata::regex::{Effort, NoRegex, Regex};
use fa_automata::{Meter, State};
use fa_base::{Dialect, line_end};
use fa_core::internal::edit::Block;
use fa_core::internal::eval::{self, NoPattern};
use fa_core::internal::judge::flaw;
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::internal::session::Session;
use fa_core::{Edit, Span, Stopped};
use fa_formats::fa_text::{Place, automaton_declaration, pattern_declaration, regex_declaration};
use fa_formats::machine::Machine;
use fa_syntax::internal::{AutomatonKind, Kind, Property, StatementKind, tokens};

/// No one edits an automaton with more moves than this.
const LARGEST_WRITTEN: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    ToRegex,
    ReplaceWithRegex,
    Simplify,
    ToDfa,
    ToNfa,
    Minimize,
    MinimizeInPlace,
    EliminateState,
    NonRestarting,
    RemoveEpsilon,
    Complete,
    ToPattern(Dialect),
    /// Does again the conversions whose results are stale.
    Update,
}

/// Each with its title and the command that does it, the most wanted first.
const NAMES: [(Rewrite, &str, &str); 17] = [
    (
        Rewrite::Update,
        "Update the conversion",
        "fa.updateConversion",
    ),
    (Rewrite::ToDfa, "Convert to DFA", "fa.convertToDfa"),
    (Rewrite::ToRegex, "Convert to regex", "fa.convertToRegex"),
    (Rewrite::Simplify, "Simplify regex", "fa.simplifyRegex"),
    (Rewrite::Minimize, "Minimize", "fa.minimize"),
    (
        Rewrite::MinimizeInPlace,
        "Minimize in place",
        "fa.minimizeInPlace",
    ),
    (
        Rewrite::RemoveEpsilon,
        "Remove ε-moves",
        "fa.removeEpsilonMoves",
    ),
    (Rewrite::Complete, "Complete", "fa.complete"),
    (
        Rewrite::EliminateState,
        "Eliminate this state",
        "fa.eliminateState",
    ),
    (Rewrite::ToNfa, "Convert to NFA", "fa.convertToNfa"),
    (
        Rewrite::ReplaceWithRegex,
        "Replace with regex",
        "fa.replaceWithRegex",
    ),
    (
        Rewrite::NonRestarting,
        "Make non-restarting",
        "fa.makeNonRestarting",
    ),
    (
        Rewrite::ToPattern(Dialect::Python),
        "Convert to regex for Python",
        "fa.convertToPython",
    ),
    (
        Rewrite::ToPattern(Dialect::JavaScript),
        "Convert to regex for JavaScript",
        "fa.convertToJavaScript",
    ),
    (
        Rewrite::ToPattern(Dialect::Rust),
        "Convert to regex for Rust",
        "fa.convertToRust",
    ),
    (
        Rewrite::ToPattern(Dialect::Pcre),
        "Convert to regex for PCRE",
        "fa.convertToPcre",
    ),
    (
        Rewrite::ToPattern(Dialect::Posix),
        "Convert to regex for POSIX",
        "fa.convertToPosix",
    ),
];

impl Rewrite {
    pub fn all() -> impl Iterator<Item = Rewrite> {
        NAMES.into_iter().map(|(rewrite, ..)| rewrite)
    }

    pub fn title(self) -> &'static str {
        NAMES
            .iter()
            .find(|(rewrite, ..)| *rewrite == self)
            .map_or("", |(_, title, _)| title)
    }

    pub fn command(self) -> &'static str {
        NAMES
            .iter()
            .find(|(rewrite, ..)| *rewrite == self)
            .map_or("", |(.., command)| command)
    }

    /// For one that adds a declaration, what it puts after the language's name to name that.
    pub(crate) fn suffix(self) -> Option<&'static str> {
        match self {
            Rewrite::ToRegex => Some("Regex"),
            Rewrite::ToPattern(_) => Some("Pattern"),
            Rewrite::ToDfa => Some("Dfa"),
            Rewrite::ToNfa => Some("Nfa"),
            Rewrite::Minimize => Some("Min"),
            Rewrite::ReplaceWithRegex
            | Rewrite::Simplify
            | Rewrite::MinimizeInPlace
            | Rewrite::Update => None,
            Rewrite::EliminateState
            | Rewrite::NonRestarting
            | Rewrite::RemoveEpsilon
            | Rewrite::Complete => None,
        }
    }
}

/// One language of a text, about to be rewritten.
struct Rewriter<'a> {
    session: &'a Session,
    id: LanguageId,
    /// Its state at the cursor.
    state: Option<State>,
    /// The files that import this one, whose names a new declaration must not take.
    importers: &'a [Analysis],
    meter: &'a Meter,
    /// How hard to look for a short regex.
    effort: Effort,
}

impl Rewriter<'_> {
    fn edits(&self, rewrite: Rewrite) -> Result<Vec<Edit>, NoEdits> {
        let language = self.session.analysis().language(self.id);
        let name = language.name.clone();
        // A stale result may have an error, such as a symbol that has since left the alphabet.
        if rewrite != Rewrite::Update {
            require_sound(language).map_err(Refusal::Faulty)?;
        }
        if !self.session.analysis().is_local(self.id) {
            return Err(Refusal::Imported { name }.into());
        }
        if let Some(why) = why_needless(self.session.analysis(), self.id, rewrite) {
            return Err(NoEdits::Needless { name, why });
        }
        if matches!(rewrite, Rewrite::Minimize | Rewrite::MinimizeInPlace)
            && let Some(automaton) = language.automaton()
        {
            match flaw(automaton, Property::Minimal, self.meter) {
                Ok(Some(_)) => {}
                Ok(None) => {
                    let why = Needless::IsMinimal {
                        states: automaton.nfa.state_count(),
                    };
                    return Err(NoEdits::Needless { name, why });
                }
                Err(stopped) => {
                    return Err(Refusal::CannotConvert {
                        name,
                        why: stopped.into(),
                    }
                    .into());
                }
            }
        }
        self.needed_edits(rewrite)
    }

    fn needed_edits(&self, rewrite: Rewrite) -> Result<Vec<Edit>, NoEdits> {
        let analysis = self.session.analysis();
        let meter = self.meter;
        let own_name = &analysis.language(self.id).name;
        let reshape = |step: &dyn Fn(&Machine) -> Result<Machine, Stopped>| {
            Ok(self.replace(&self.written(own_name, self.reshaped(step), self.place())?))
        };
        match rewrite {
            Rewrite::ToRegex
            | Rewrite::ToPattern(_)
            | Rewrite::ToDfa
            | Rewrite::ToNfa
            | Rewrite::Minimize => {
                let suffix = rewrite.suffix().expect("these add a declaration");
                self.add_below(suffix, |name| self.converted(rewrite, name, self.place()))
            }
            Rewrite::Update => self.update(),
            Rewrite::ReplaceWithRegex => {
                Ok(self.replace(&self.converted(Rewrite::ToRegex, own_name, self.place())?))
            }
            Rewrite::Simplify => Ok(self.simplify(&self.regex()?)?),
            Rewrite::MinimizeInPlace => reshape(&|machine| {
                let smallest = machine.to_minimal(meter)?;
                Ok(if machine.kind == AutomatonKind::PartialDfa {
                    smallest.without_trap()
                } else {
                    smallest
                })
            }),
            Rewrite::EliminateState => {
                let state = self.state.ok_or(Refusal::NoState)?;
                reshape(&|machine| Ok(machine.without_state(state)))
            }
            Rewrite::NonRestarting => reshape(&|machine| Ok(machine.non_restarting())),
            Rewrite::RemoveEpsilon => reshape(&|machine| machine.without_epsilon(meter)),
            Rewrite::Complete => Ok(Block::of(analysis, self.id)
                .ok_or(Refusal::NotWrittenOut)?
                .complete()),
        }
    }

    /// The declaration of the language in another form. `conversion` is a rewrite that has a suffix.
    fn converted(&self, conversion: Rewrite, name: &str, place: Place) -> Result<String, Refusal> {
        let analysis = self.session.analysis();
        let alphabet = &analysis.language(self.id).alphabet;
        match conversion {
            Rewrite::ToRegex => Ok(regex_declaration(name, &self.regex()?, alphabet, place)),
            Rewrite::ToPattern(dialect) => Ok(pattern_declaration(
                name,
                dialect,
                &self.pattern(dialect)?,
                alphabet,
                place,
            )),
            Rewrite::ToDfa => self.written(
                name,
                eval::dfa_machine(analysis, self.id, self.meter),
                place,
            ),
            Rewrite::ToNfa => self.written(
                name,
                eval::nfa_machine(analysis, self.id, self.meter),
                place,
            ),
            Rewrite::Minimize => self.written(
                name,
                eval::minimal_machine(analysis, self.id, self.meter),
                place,
            ),
            other => unreachable!("{other:?} adds no declaration"),
        }
    }

    fn regex(&self) -> Result<Regex, Refusal> {
        self.session
            .regex(self.id, self.effort, self.meter)
            .map_err(|why| self.cannot_convert(why))
    }

    fn pattern(&self, dialect: Dialect) -> Result<String, Refusal> {
        let analysis = self.session.analysis();
        let why = match eval::export(analysis, self.id, dialect, self.effort, self.meter) {
            Ok(found) if found.is_exact => return Ok(found.text),
            Ok(_) => NoPattern::Unwritable(dialect),
            Err(NoPattern::NoRegex(why)) => return Err(self.cannot_convert(why)),
            Err(why) => why,
        };
        Err(Refusal::NoPattern {
            name: analysis.language(self.id).name.clone(),
            why,
        })
    }

    fn written(
        &self,
        name: &str,
        machine: Result<Machine, NoRegex>,
        place: Place,
    ) -> Result<String, Refusal> {
        let machine = machine.map_err(|why| self.cannot_convert(why))?;
        if machine.nfa.size() > LARGEST_WRITTEN {
            return Err(Refusal::TooLarge {
                states: machine.state_count(),
            });
        }
        Ok(automaton_declaration(name, &machine, place))
    }

    fn cannot_convert(&self, why: NoRegex) -> Refusal {
        Refusal::CannotConvert {
            name: self.session.analysis().language(self.id).name.clone(),
            why,
        }
    }

    /// The automaton after `step`, once that is proved to have the same language.
    fn reshaped(
        &self,
        step: &dyn Fn(&Machine) -> Result<Machine, Stopped>,
    ) -> Result<Machine, NoRegex> {
        let (before, meter) = (
            eval::machine(self.session.analysis(), self.id, self.meter)?,
            self.meter,
        );
        let after = step(&before)?;
        match first_difference(&*before.expanded(meter)?, &*after.expanded(meter)?, meter)? {
            None => Ok(after),
            Some(_) => Err(Stopped::Unconfirmed.into()),
        }
    }

    /// Changes only what is between the slashes, unless the alphabet would change with it.
    fn simplify(&self, regex: &Regex) -> Result<Vec<Edit>, Refusal> {
        let (language, statement) = (
            self.session.analysis().language(self.id),
            self.session.analysis().statement_of(self.id),
        );
        let is_shorter = eval::written_regex(self.session.analysis(), self.id)
            .is_none_or(|written| regex.size() < written.size());
        let StatementKind::Definition(definition) = &statement.kind else {
            return Err(Refusal::NotRegex {
                name: language.name.clone(),
            });
        };
        if !is_shorter {
            return Err(Refusal::NothingShorter {
                name: language.name.clone(),
            });
        }
        let declaration =
            regex_declaration(&language.name, regex, &language.alphabet, self.place());
        let slashes = tokens(&declaration)
            .find(|token| matches!(token.kind, Kind::Regex | Kind::Pattern))
            .map_or(0..0, |token| token.span.range());
        let is_own =
            definition.over.is_some() && self.session.analysis().named_by(self.id).is_empty();
        if is_own {
            return Ok(vec![Edit::new(definition.body.span, &declaration[slashes])]);
        }
        let with_alphabet = Span::new(definition.body.span.start(), statement.span.end());
        Ok(vec![Edit::new(
            with_alphabet,
            &declaration[slashes.start..],
        )])
    }

    fn place(&self) -> Place<'_> {
        let statement = self.session.analysis().statement_of(self.id);
        let alphabet = self.session.analysis().alphabet_at(statement.span.start());
        Place {
            alphabet,
            notation: statement.notation,
            may_infer: !self.session.analysis().language(self.id).is_declared,
        }
    }

    /// Adds a declaration under a name that is free, with the claim that ties it to the original.
    fn add_below(
        &self,
        suffix: &str,
        declare: impl FnOnce(&str) -> Result<String, Refusal>,
    ) -> Result<Vec<Edit>, NoEdits> {
        let (text, original) = (
            self.session.analysis().text(),
            &self.session.analysis().language(self.id).name,
        );
        let stem = original.trim_end_matches('\'');
        let numbered = (1..).map(|number| {
            if number == 1 {
                String::new()
            } else {
                number.to_string()
            }
        });
        let mut names =
            numbered.map(|number| format!("{stem}{suffix}{number}{}", &original[stem.len()..]));
        let name = names
            .find(|name| {
                self.importers
                    .iter()
                    .chain([self.session.analysis()])
                    .all(|file| file.find(name).is_none())
            })
            .unwrap_or_default();
        let declaration = declare(&name)?;
        if let Some(name) = self.declared_already(&declaration, &name, &format!("{stem}{suffix}")) {
            return Err(NoEdits::Needless {
                name,
                why: Needless::IsThere,
            });
        }
        let addition = format!("\n\n{declaration}\nassert {original} == {name}");
        let end = self.session.analysis().statement_of(self.id).span.end();
        let is_last_on_line = tokens(&text[end..line_end(text, end)])
            .all(|token| matches!(token.kind, Kind::Comment | Kind::Semicolon));
        if is_last_on_line {
            Ok(vec![Edit::new(Span::at(line_end(text, end)), addition)])
        } else {
            Ok(vec![Edit::new(Span::at(end), addition + "\n")])
        }
    }

    /// The language whose name starts with `prefix` and whose text is `declaration`, but for `name` and the layout.
    fn declared_already(&self, declaration: &str, name: &str, prefix: &str) -> Option<String> {
        fn words<'t>(text: &'t str, name: &'t str) -> impl Iterator<Item = &'t str> {
            let code = tokens(text).filter(|token| {
                !matches!(token.kind, Kind::Newline | Kind::Comment | Kind::Semicolon)
            });
            code.map(move |token| &text[token.span.range()])
                .filter(move |word| *word != name)
        }
        let analysis = self.session.analysis();
        analysis
            .in_scope()
            .into_iter()
            .filter(|&id| analysis.is_local(id))
            .find_map(|id| {
                let (other, text) = (
                    &analysis.language(id).name,
                    &analysis.text()[analysis.statement_of(id).span.range()],
                );
                (other.starts_with(prefix) && words(text, other).eq(words(declaration, name)))
                    .then(|| other.clone())
            })
    }

    /// The comments that were inside the declaration go above the new one.
    fn replace(&self, declaration: &str) -> Vec<Edit> {
        let (text, span) = (
            self.session.analysis().text(),
            self.session.analysis().statement_of(self.id).span,
        );
        let inside = self
            .session
            .analysis()
            .file()
            .tree
            .comments
            .iter()
            .filter(|comment| span.touches(comment.end()));
        let comments: String = inside
            .map(|comment| format!("{}\n", &text[comment.range()]))
            .collect();
        let after = tokens(&text[span.end()..]).next().map(|token| token.kind);
        let ending = if matches!(
            after,
            None | Some(Kind::Newline | Kind::Comment | Kind::Semicolon)
        ) {
            ""
        } else {
            "\n"
        };
        vec![Edit::new(span, format!("{comments}{declaration}{ending}"))]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::actions::{rewrites, state_at};
    use crate::fixture::{checked, session_at_cursor};
    use expect_test::{Expect, expect};
    use fa_base::apply_edits;
    use fa_core::{Severity, Verdict};

    fn check(rewrite: Rewrite, text: &str, expected: Expect) {
        let (session, offset) = session_at_cursor(text);
        let analysis = session.analysis();
        let (id, meter) = (analysis.declared_at(offset).unwrap(), &Meter::default());
        let edits = Rewriter {
            session: &session,
            id,
            state: state_at(analysis, offset),
            importers: &[],
            meter,
            effort: Effort::Full,
        }
        .edits(rewrite);
        let result = apply_edits(analysis.text(), &edits.unwrap());
        let report = checked(&result);
        assert!(
            report
                .diagnostics
                .iter()
                .all(|found| found.code.severity() != Severity::Error),
            "{result}\n{report:?}"
        );
        assert!(
            report
                .claims
                .iter()
                .all(|claim| claim.verdict == Verdict::Holds)
        );
        expected.assert_eq(&result);
    }

    #[test]
    fn to_regex_takes_a_free_name() {
        check(
            Rewrite::ToRegex,
            "nfa M { start p; accept q; p: a -> $0q; q: b -> q } # note\nlet MRegex = M",
            expect![[r#"
            nfa M { start p; accept q; p: a -> q; q: b -> q } # note

            regex MRegex2 = /ab*/
            assert M == MRegex2
            let MRegex = M"#]],
        );
    }

    #[test]
    fn to_regex_keeps_an_alphabet_of_its_own_and_the_notation() {
        let text = "alphabet {x}\nnotation textbook\nnfa $0M { alphabet {go, '+', g}; start p; accept p; p: go, '+' -> p }";
        check(
            Rewrite::ToRegex,
            text,
            expect![[r#"
            alphabet {x}
            notation textbook
            nfa M { alphabet {go, '+', g}; start p; accept p; p: go, '+' -> p }

            regex MRegex = /(go + '+')*/ over {go, '+', g}
            assert M == MRegex"#]],
        );
    }

    #[test]
    fn replace_keeps_comments() {
        check(
            Rewrite::ReplaceWithRegex,
            "nfa $0M {\n  start p # here\n  accept p\n  p: a -> p\n} assert M == /a*/",
            expect![[r#"
            # here
            regex M = /a*/
             assert M == /a*/"#]],
        );
    }

    #[test]
    fn to_dfa_names_states_for_their_sets() {
        check(
            Rewrite::ToDfa,
            "nfa $0N { start p; accept q; p: a -> {p, q}, b -> q }",
            expect![[r#"
            nfa N { start p; accept q; p: a -> {p, q}, b -> q }

            dfa NDfa {
              start '{p}'
              accept '{p,q}', '{q}'
              '{p}':   a    -> '{p,q}', b -> '{q}'
              '{p,q}': a    -> '{p,q}', b -> '{q}'
              '{q}':   a, b -> trap
              trap:    a, b -> trap
            }
            assert N == NDfa"#]],
        );
    }

    #[test]
    fn simplify_changes_only_the_regex() {
        check(
            Rewrite::Simplify,
            "REGEX R = /$0(a*b*)*a|a/ over {a,b} # note",
            expect!["REGEX R = /Σ*a/ over {a,b} # note"],
        );
    }

    #[test]
    fn states_are_eliminated_one_at_a_time() {
        let text = "dfa M { start p; accept p; p: a -> q, b -> p; q: a -> p, b -> q }\nassert M == /(b|ab*a)*/";
        check(
            Rewrite::EliminateState,
            &text.replace("q:", "$0q:"),
            expect![[r#"
                gnfa M {
                  start p
                  accept p
                  p: /ab*a|b/ -> p
                }
                assert M == /(b|ab*a)*/"#]],
        );
        check(
            Rewrite::EliminateState,
            &text.replace("p:", "$0p:"),
            expect![[r#"
                gnfa M {
                  start begin
                  accept end
                  q:     /ab*a|b/ -> q, /ab*/ -> end
                  begin: /b*a/    -> q, /b*/  -> end
                }
                assert M == /(b|ab*a)*/"#]],
        );
    }

    #[test]
    fn small_reshapings_do_what_they_say() {
        check(
            Rewrite::NonRestarting,
            "dfa $0M { start p; accept p; p: a -> p }",
            expect![[r#"
            dfa M {
              start begin
              accept p, begin
              p:     a -> p
              begin: a -> p
            }"#]],
        );
        check(
            Rewrite::RemoveEpsilon,
            "nfa $0M { start p; accept q; p: a -> p, ε -> q; q: b -> q }",
            expect![[r#"
            nfa M {
              start p
              accept p, q
              p: a -> p, b -> q
              q: b -> q
            }"#]],
        );
        check(
            Rewrite::Complete,
            "partial dfa $0M {\n  start p\n  accept r\n  p: a -> q # first\n  q: b -> r\n}",
            expect![[r#"
                dfa M {
                  start p
                  accept r
                  p: a -> q, b -> trap # first
                  q: b -> r, a -> trap
                  r: a, b -> trap
                  trap: a, b -> trap
                }"#]],
        );
    }

    #[test]
    fn to_nfa() {
        check(
            Rewrite::ToNfa,
            "regex $0R' = /(a|b)*ab/",
            expect![[r#"
            regex R' = /(a|b)*ab/

            nfa RNfa' {
              start q0
              accept q2
              q0: a -> {q0, q1}, b -> q0
              q1: b -> q2
            }
            assert R' == RNfa'"#]],
        );
    }

    #[test]
    fn minimize_keeps_names() {
        let text =
            "partial dfa $0M { start p; accept q, r; p: a -> q, b -> r; q: a -> r; r: a -> q }";
        check(
            Rewrite::Minimize,
            text,
            expect![[r#"
            partial dfa M { start p; accept q, r; p: a -> q, b -> r; q: a -> r; r: a -> q }

            dfa MMin {
              start p
              accept q
              p:    a, b -> q
              q:    a    -> q, b -> trap
              trap: a, b -> trap
            }
            assert M == MMin"#]],
        );
        check(
            Rewrite::MinimizeInPlace,
            text,
            expect![[r#"
            partial dfa M {
              start p
              accept q
              p: a, b -> q
              q: a    -> q
            }"#]],
        );
    }

    #[test]
    fn what_is_done_already_says_so() {
        let (session, offset) =
            session_at_cursor("dfa $0M { start p; accept q; p: a -> q; q: a -> p }");
        let analysis = session.analysis();
        let (id, meter) = (analysis.declared_at(offset).unwrap(), &Meter::default());
        let rewriter = Rewriter {
            session: &session,
            id,
            state: None,
            importers: &[],
            meter,
            effort: Effort::Full,
        };
        for (rewrite, why) in [
            (Rewrite::Minimize, "M is already minimal, with 2 states"),
            (Rewrite::ToDfa, "M is a DFA already"),
            (Rewrite::Complete, "M is complete already"),
        ] {
            let answer = rewriter.edits(rewrite).unwrap_err();
            assert!(matches!(answer, NoEdits::Needless { .. }));
            assert_eq!(answer.to_string(), why);
        }
    }

    #[test]
    fn a_result_is_not_added_twice() {
        let edits = |text: &str, rewrite: Rewrite| {
            let (session, _) = session_at_cursor(&format!("$0{text}"));
            let (id, meter) = (session.analysis().find("N").unwrap(), &Meter::default());
            Rewriter {
                session: &session,
                id,
                state: None,
                importers: &[],
                meter,
                effort: Effort::Full,
            }
            .edits(rewrite)
        };
        let text = "nfa N { start p; accept q; p: a -> {p, q} }";
        for (rewrite, name) in [
            (Rewrite::Minimize, "NMin"),
            (Rewrite::ToDfa, "NDfa"),
            (Rewrite::ToRegex, "NRegex"),
        ] {
            let once = apply_edits(text, &edits(text, rewrite).unwrap());
            assert_eq!(
                edits(&once, rewrite).unwrap_err().to_string(),
                format!("{name} is in this file already")
            );
            let changed = once.replacen("a -> {p, q}", "a -> q", 1);
            assert!(
                edits(&changed, rewrite).unwrap()[0]
                    .text
                    .contains(&format!("{name}2"))
            );
        }
    }

    #[test]
    fn an_automaton_that_a_claim_inspects_is_not_replaced() {
        let offers = |claim: &str| {
            let (session, offset) =
                session_at_cursor(&format!("dfa $0M {{ start p; accept p }}\n{claim}"));
            rewrites(&session, offset, &[]).contains(&Rewrite::ReplaceWithRegex)
        };
        assert!(offers("assert M is finite"));
        assert!(!offers("assert M is minimal"));
        assert!(!offers("assert states(M) == 1"));
    }
}
