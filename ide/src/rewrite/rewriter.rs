//! Works out what a rewrite makes of one language.

use super::{Needless, NoEdits, Refusal, Rewrite};
use crate::actions::why_needless;
use crate::fault::require_sound;
use fa_automata::decide::first_difference;
use fa_automata::regex::{Effort, NoRegex, Regex};
use fa_automata::{Meter, State};
use fa_base::Dialect;
use fa_core::internal::edit::Block;
use fa_core::internal::eval::{self, NoPattern};
use fa_core::internal::judge::flaw;
use fa_core::internal::model::{Analysis, Language, LanguageId};
use fa_core::internal::session::Session;
use fa_core::{Edit, Span, Stopped};
use fa_formats::fa_text::{Place, automaton_declaration, pattern_declaration, regex_declaration};
use fa_formats::machine::Machine;
use fa_syntax::internal::{AutomatonKind, Kind, Property, StatementKind, tokens};

/// No one edits an automaton with more moves than this.
const LARGEST_WRITTEN: usize = 200_000;

/// A change to an automaton that is meant to keep its language.
type Reshaping<'a> = &'a dyn Fn(&Machine) -> Result<Machine, Stopped>;

/// One language of a text, about to be rewritten.
pub(super) struct Rewriter<'a> {
    pub(super) session: &'a Session,
    pub(super) id: LanguageId,
    /// Its state at the cursor.
    pub(super) state: Option<State>,
    /// The files that import this one, whose names a new declaration must not take.
    pub(super) importers: &'a [Analysis],
    pub(super) meter: &'a Meter,
    /// How hard to look for a short regex.
    pub(super) effort: Effort,
}

impl Rewriter<'_> {
    pub(super) fn analysis(&self) -> &Analysis {
        self.session.analysis()
    }

    pub(super) fn language(&self) -> &Language {
        self.analysis().language(self.id)
    }

    pub(super) fn edits(&self, rewrite: Rewrite) -> Result<Vec<Edit>, NoEdits> {
        let name = self.language().name.clone();

        // A stale result may have an error, such as a symbol that has since left the alphabet.
        if rewrite != Rewrite::Update {
            require_sound(self.language()).map_err(Refusal::Faulty)?;
        }
        if !self.analysis().is_local(self.id) {
            return Err(Refusal::Imported { name }.into());
        }

        if let Some(why) = why_needless(self.analysis(), self.id, rewrite) {
            return Err(NoEdits::Needless { name, why });
        }

        // It takes work to see that an automaton is minimal, so `why_needless` does not look.
        if matches!(rewrite, Rewrite::Minimize | Rewrite::MinimizeInPlace)
            && let Some(automaton) = self.language().automaton()
        {
            let found = flaw(automaton, Property::Minimal, self.meter)
                .map_err(|stopped| self.cannot_convert(stopped.into()))?;
            if found.is_none() {
                let states = automaton.nfa.state_count();
                let why = Needless::IsMinimal { states };
                return Err(NoEdits::Needless { name, why });
            }
        }

        self.needed_edits(rewrite)
    }

    fn needed_edits(&self, rewrite: Rewrite) -> Result<Vec<Edit>, NoEdits> {
        let meter = self.meter;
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
                let name = &self.language().name;
                let declaration = self.converted(Rewrite::ToRegex, name, self.place())?;
                Ok(self.replace(&declaration))
            }
            Rewrite::Simplify => Ok(self.simplify()?),
            Rewrite::MinimizeInPlace => self.reshape(&|machine| minimized(machine, meter)),
            Rewrite::EliminateState => {
                let state = self.state.ok_or(Refusal::NoState)?;
                self.reshape(&|machine| Ok(machine.without_state(state)))
            }
            Rewrite::NonRestarting => self.reshape(&|machine| Ok(machine.non_restarting())),
            Rewrite::RemoveEpsilon => self.reshape(&|machine| machine.without_epsilon(meter)),
            Rewrite::Complete => {
                let block = Block::of(self.analysis(), self.id).ok_or(Refusal::NotWrittenOut)?;
                Ok(block.complete())
            }
        }
    }

    /// The declaration of the language in another form. `conversion` is a rewrite that has a
    /// suffix.
    pub(super) fn converted(
        &self,
        conversion: Rewrite,
        name: &str,
        place: Place,
    ) -> Result<String, Refusal> {
        let analysis = self.analysis();
        let alphabet = &self.language().alphabet;

        let machine = match conversion {
            Rewrite::ToRegex => {
                let regex = self.regex()?;
                return Ok(regex_declaration(name, &regex, alphabet, place));
            }
            Rewrite::ToPattern(dialect) => {
                let text = self.pattern(dialect)?;
                return Ok(pattern_declaration(name, dialect, &text, alphabet, place));
            }
            Rewrite::ToDfa => eval::dfa_machine(analysis, self.id, self.meter),
            Rewrite::ToNfa => eval::nfa_machine(analysis, self.id, self.meter),
            Rewrite::Minimize => eval::minimal_machine(analysis, self.id, self.meter),
            other => unreachable!("{other:?} adds no declaration"),
        };
        let machine = machine.map_err(|why| self.cannot_convert(why))?;
        written(name, &machine, place)
    }

    fn regex(&self) -> Result<Regex, Refusal> {
        let found = self.session.regex(self.id, self.effort, self.meter);
        found.map_err(|why| self.cannot_convert(why))
    }

    /// The language as a program's regex. Only an exact one will do, since a claim will tie the
    /// two together.
    fn pattern(&self, dialect: Dialect) -> Result<String, Refusal> {
        let why = match eval::export(self.analysis(), self.id, dialect, self.effort, self.meter) {
            Ok(found) if found.is_exact => return Ok(found.text),
            Ok(_) => NoPattern::Unwritable(dialect),
            Err(NoPattern::NoRegex(why)) => return Err(self.cannot_convert(why)),
            Err(why) => why,
        };

        let name = self.language().name.clone();
        Err(Refusal::NoPattern { name, why })
    }

    fn cannot_convert(&self, why: NoRegex) -> Refusal {
        let name = self.language().name.clone();
        Refusal::CannotConvert { name, why }
    }

    /// Replaces the automaton with what `step` makes of it.
    fn reshape(&self, step: Reshaping) -> Result<Vec<Edit>, NoEdits> {
        let machine = self.reshaped(step);
        let machine = machine.map_err(|why| self.cannot_convert(why))?;

        let declaration = written(&self.language().name, &machine, self.place())?;
        Ok(self.replace(&declaration))
    }

    /// The automaton after `step`, once that is proved to have the same language.
    fn reshaped(&self, step: Reshaping) -> Result<Machine, NoRegex> {
        let meter = self.meter;
        let before = eval::machine(self.analysis(), self.id, meter)?;
        let after = step(&before)?;

        match first_difference(&*before.expanded(meter)?, &*after.expanded(meter)?, meter)? {
            None => Ok(after),
            Some(_) => Err(Stopped::Unconfirmed.into()),
        }
    }

    /// Changes only what is between the slashes, unless the alphabet would change with it.
    fn simplify(&self) -> Result<Vec<Edit>, Refusal> {
        let analysis = self.analysis();
        let language = self.language();
        let name = language.name.clone();
        let regex = self.regex()?;

        let statement = analysis.statement_of(self.id);
        let StatementKind::Definition(definition) = &statement.kind else {
            return Err(Refusal::NotRegex { name });
        };
        let old = eval::written_regex(analysis, self.id);
        if old.is_some_and(|old| old.size() <= regex.size()) {
            return Err(Refusal::NothingShorter { name });
        }

        let declaration = regex_declaration(&name, &regex, &language.alphabet, self.place());
        let literal = tokens(&declaration)
            .find(|token| matches!(token.kind, Kind::Regex | Kind::Pattern))
            .map_or(0..0, |token| token.span.range());

        // The user's `over` stays if it is the whole alphabet. A named language may add to it.
        let body = definition.body.span;
        if definition.over.is_some() && analysis.named_by(self.id).is_empty() {
            return Ok(vec![Edit::new(body, &declaration[literal])]);
        }

        let with_alphabet = Span::new(body.start(), statement.span.end());
        let replacement = &declaration[literal.start..];
        Ok(vec![Edit::new(with_alphabet, replacement)])
    }
}

/// The minimal DFA. A partial one stays partial.
fn minimized(machine: &Machine, meter: &Meter) -> Result<Machine, Stopped> {
    let smallest = machine.to_minimal(meter)?;
    if machine.kind == AutomatonKind::PartialDfa {
        Ok(smallest.without_trap())
    } else {
        Ok(smallest)
    }
}

fn written(name: &str, machine: &Machine, place: Place) -> Result<String, Refusal> {
    if machine.nfa.size() > LARGEST_WRITTEN {
        let states = machine.state_count();
        return Err(Refusal::TooLarge { states });
    }
    Ok(automaton_declaration(name, machine, place))
}
