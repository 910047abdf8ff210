//! `fa words`: a language's first words, random ones, or some that take every move.

use crate::arguments::{self, AnswerFormat};
use crate::lang::Lang;
use crate::outcome::{Failure, Status, tell};
use fa_automata::decide::{Dice, Sampler, Words, cover, with_refusals};
use fa_automata::regex::{Spelt, Style};
use fa_automata::{Alphabet, Meter, Nfa, Word, complement, distances_to_accept, minimal};
use fa_base::wording::counted;
use fa_core::internal::eval;
use fa_core::{Budget, Stopped};
use fa_logic::{Listing, Set};
use serde_json::json;
use std::io::{IsTerminal, Write};
use std::ops::RangeInclusive;
use std::sync::Arc;

const WORDS_BY_DEFAULT: usize = 20;

/// Unless a length is given, a random word is at most this much longer than the shortest.
const EXTRA_LENGTH: usize = 20;

/// A language with no automaton is drawn from a list of its words, which by default ends with the
/// length that gets here.
const MANY_WORDS: usize = 2000;

pub(crate) fn run(
    arguments: &arguments::Words,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let (lang, meter) = &arguments.input.load(budget)?;
    let request = Request {
        arguments,
        lang,
        meter,
    };
    let mut printer = Printer::new(&lang.language().alphabet, arguments.format, out);

    let outcome = match arguments.random {
        Some(count) => request.random(count, &mut printer),
        None if arguments.cover => request.cover(&mut printer),
        None => request.list(&mut printer),
    };

    // The words that were found before a time-out are still whole JSON.
    if matches!(outcome, Ok(_) | Err(Failure::Stopped(_))) {
        printer.finish()?;
    }
    outcome
}

struct Request<'a> {
    arguments: &'a arguments::Words,
    lang: &'a Lang,
    meter: &'a Meter,
}

impl Request<'_> {
    /// The words that are asked for, if the language has a description in it.
    fn set(&self) -> Result<Option<Set>, Stopped> {
        let set = self.lang.described_set(self.meter)?;
        if self.arguments.rejected {
            return Ok(set.map(|set| set.complement()));
        }
        Ok(set)
    }

    /// The words that are asked for, as an automaton.
    fn nfa(&self) -> Result<Arc<Nfa>, Stopped> {
        let nfa = self.lang.nfa(self.meter)?;
        if !self.arguments.rejected {
            return Ok(nfa);
        }
        complement(&nfa, self.lang.language().alphabet.len(), self.meter).map(Arc::new)
    }

    /// The shortest words first.
    fn list(&self, printer: &mut Printer) -> Result<Status, Failure> {
        let length = self.arguments.length;
        let mut next_word: Box<dyn FnMut() -> Result<Option<Word>, Stopped>> = match self.set()? {
            Some(set) => {
                let mut words = Listing::new(&set, length, self.meter)?;
                Box::new(move || words.next_word())
            }
            None => {
                let mut words = Words::new(&*self.nfa()?, length, self.meter)?;
                Box::new(move || words.next_word())
            }
        };

        let default_limit = match length {
            Some(_) => usize::MAX,
            None => WORDS_BY_DEFAULT,
        };
        let limit = self.arguments.limit.unwrap_or(default_limit);

        // A word of ranges stands for many, which are its members.
        let mut members: Box<dyn Iterator<Item = Spelt>> = Box::new(std::iter::empty());
        while printer.count < limit {
            if let Some(member) = members.next() {
                printer.print(&member)?;
                continue;
            }
            let Some(word) = next_word()? else {
                return Ok(Status::Yes);
            };
            members = printer.style.members(word, limit);
        }

        let is_read_by_a_person =
            self.arguments.format == AnswerFormat::Human && std::io::stdout().is_terminal();
        if self.arguments.limit.is_none()
            && is_read_by_a_person
            && (members.next().is_some() || next_word()?.is_some())
        {
            printer.out.flush()?;
            tell("... and more: --limit lists them");
        }
        Ok(Status::Yes)
    }

    /// Words that together take every move that a word can.
    fn cover(&self, printer: &mut Printer) -> Result<Status, Failure> {
        let machine = eval::machine(&self.lang.analysis, self.lang.id, self.meter)?;
        let mut nfa = machine.expanded(self.meter)?;
        if self.arguments.rejected {
            nfa = with_refusals(&nfa, machine.alphabet.len(), self.meter)?.into();
        }

        let found = cover(&nfa, self.meter)?;
        for word in found.words {
            printer.print(&Spelt::Symbols(word))?;
        }

        if found.left_out > 0 {
            let moves = counted(found.left_out, "move");
            let (kind, flags) = if self.arguments.rejected {
                ("rejected", "--cover without --rejected")
            } else {
                ("accepted", "--cover --rejected")
            };
            let note = format!("note: no {kind} word can take the other {moves}; see {flags}");
            printer.note = Some(note);
        }
        Ok(Status::Yes)
    }

    /// The lengths that a random word may have.
    fn lengths(&self, shortest: usize) -> RangeInclusive<usize> {
        match (self.arguments.length, self.arguments.max_length) {
            (Some(length), _) => length..=length,
            (None, Some(longest)) => 0..=longest,
            (None, None) => 0..=shortest.saturating_add(EXTRA_LENGTH),
        }
    }

    fn random(&self, count: usize, printer: &mut Printer) -> Result<Status, Failure> {
        let mut dice = Dice::new(self.arguments.seed.unwrap_or(0));
        let dfa = match self.nfa() {
            Ok(nfa) => minimal(&nfa, self.meter)?,
            Err(Stopped::NotRegular | Stopped::Inconclusive) if let Some(set) = self.set()? => {
                return self.random_of_set(&set, count, &mut dice, printer);
            }
            Err(stopped) => return Err(stopped.into()),
        };

        let shortest = distances_to_accept(&dfa)[dfa.start().index()] as usize;
        let weights = self.lang.language().alphabet.weights();
        let lengths = self.lengths(shortest);
        let Some(sampler) = Sampler::new(&dfa, &weights, lengths, self.meter)? else {
            return Ok(self.nothing_to_draw());
        };

        for _ in 0..count {
            let word = sampler.draw(&mut dice)?;
            let member = printer.style.member(word, |count| dice.index(count));
            printer.print(&member)?;
        }
        Ok(Status::Yes)
    }

    /// For a language with no automaton: draws a length, and then a listed word of that length.
    fn random_of_set(
        &self,
        set: &Set,
        count: usize,
        dice: &mut Dice,
        printer: &mut Printer,
    ) -> Result<Status, Failure> {
        let is_bounded = self.arguments.length.is_some() || self.arguments.max_length.is_some();
        let mut listing = Listing::new(set, self.arguments.length, self.meter)?;

        let mut words: Vec<Word> = Vec::new();
        while let Some(word) = listing.next_word()? {
            let shortest = words.first().unwrap_or(&word).len();
            let is_longer = words.last().is_some_and(|last| last.len() < word.len());
            let has_enough = !is_bounded && is_longer && words.len() >= MANY_WORDS;
            if has_enough || !self.lengths(shortest).contains(&word.len()) {
                break;
            }
            words.push(word);
        }

        let by_length: Vec<&[Word]> = words
            .chunk_by(|one, next| one.len() == next.len())
            .collect();
        if by_length.is_empty() {
            return Ok(self.nothing_to_draw());
        }

        for _ in 0..count {
            let alike = by_length[dice.index(by_length.len())];
            let word = &alike[dice.index(alike.len())];
            printer.print(&Spelt::Symbols(word.clone()))?;
        }
        Ok(Status::Yes)
    }

    fn nothing_to_draw(&self) -> Status {
        let kind = if self.arguments.rejected {
            "rejects"
        } else {
            "accepts"
        };
        let lengths = match (self.arguments.length, self.arguments.max_length) {
            (Some(length), _) => format!(" of length {length}"),
            (None, Some(longest)) => format!(" up to length {longest}"),
            (None, None) => String::new(),
        };
        tell(&format!(
            "note: {} {kind} no word{lengths}",
            self.lang.label
        ));
        Status::Yes
    }
}

/// Prints each word as it comes, since a list may not fit in memory.
struct Printer<'a> {
    style: Style<'a>,
    format: AnswerFormat,
    out: &'a mut dyn Write,
    count: usize,
    /// For standard error, once the list is closed. On a terminal it would land inside the JSON.
    note: Option<String>,
}

impl<'a> Printer<'a> {
    fn new(alphabet: &'a Alphabet, format: AnswerFormat, out: &'a mut dyn Write) -> Printer<'a> {
        Printer {
            style: Style::declared(alphabet, None),
            format,
            out,
            count: 0,
            note: None,
        }
    }

    fn print(&mut self, word: &Spelt) -> std::io::Result<()> {
        let before = if self.count == 0 { "{\"words\":[" } else { "," };
        self.count += 1;

        match self.format {
            AnswerFormat::Json => write!(self.out, "{before}{}", json!(self.style.names(word))),
            // Without its quotes, the symbol ε would pass for the empty word.
            AnswerFormat::Human => match &self.style.quoted(word)[..] {
                "\"\"" => writeln!(self.out, "ε"),
                "\"ε\"" => writeln!(self.out, "\\u{{3b5}}"),
                quoted => writeln!(self.out, "{}", &quoted[1..quoted.len() - 1]),
            },
        }
    }

    fn finish(self) -> std::io::Result<()> {
        match self.format {
            AnswerFormat::Json if self.count == 0 => writeln!(self.out, "{{\"words\":[]}}")?,
            AnswerFormat::Json => writeln!(self.out, "]}}")?,
            AnswerFormat::Human => {}
        }

        if let Some(note) = &self.note {
            self.out.flush()?;
            tell(note);
        }
        Ok(())
    }
}
