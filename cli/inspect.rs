//! The commands about one language: `fa convert`, `fa run`, `fa show` and `fa words`.

use crate::arguments::{self, Convert, Form, One, Run};
use crate::files::write_atomically;
use crate::lang::Lang;
use crate::lang_warnings::warn_of_words;
use crate::outcome::{Failure, Status, advice, despite_closed_pipe, tell};
use crate::patterns;
use fa_core::internal::automata::{Alphabet, Meter, Word, complement};
use fa_core::internal::decide::Words;
use fa_core::internal::eval;
use fa_core::internal::explain::{Detail, reasons, summary};
use fa_core::internal::formats::fa_text::{Place, automaton_declaration, automaton_in_parts, regex_declaration};
use fa_core::internal::formats::{write_att, write_att_with_table, write_jflap, write_mata};
use fa_core::internal::logic::{Listing, Set, is_member};
use fa_core::internal::lower::read_word;
use fa_core::internal::machine::{Machine, Starts};
use fa_core::internal::regex::{Effort, LARGEST_SEARCHED_UNASKED, Regex, Style};
use fa_core::{Budget, Stopped};
use fa_syntax::internal::Dialect;
use std::io::{IsTerminal, Write};

const WORDS_BY_DEFAULT: usize = 20;

impl One {
    /// The language, and a meter whose clock starts once it is loaded.
    pub(crate) fn load(&self, budget: &Budget) -> Result<(Lang, Meter), Failure> {
        Ok((Lang::load(&self.lang, &self.reading)?, Meter::renewed(budget)))
    }
}

pub(crate) fn convert(arguments: &Convert, budget: &Budget, out: &mut dyn Write) -> Result<Status, Failure> {
    if arguments.write_symbols.is_some() && arguments.to != Form::Att {
        return Err("--write-symbols goes with --to att".to_owned().into());
    }
    let (lang, meter) = &arguments.input.load(budget)?;
    if arguments.input.reading.foreign.symbols.is_some()
        && arguments.write_symbols.is_none()
        && arguments.to == Form::Att
    {
        tell("note: --symbols names a table to read, and --write-symbols one to write");
    }
    let (analysis, id, language) = (&lang.analysis, lang.id, lang.language());
    let place = Place { notation: arguments.input.reading.notation(), ..Place::default() };
    let automaton = |machine: Machine, out: &mut dyn Write| print_automaton(&language.name, &machine, place, out);
    let regex = |regex: Regex| regex_declaration(&language.name, &regex, &language.alphabet, place);
    let pattern = |dialect: Dialect| patterns::export(lang, dialect, meter);
    if language.alphabet.has_ranges() && matches!(arguments.to, Form::Jff | Form::Mata | Form::Att) {
        let message = "that format lists each symbol, and this language is over all of Unicode; \
                       a pattern can be given a smaller alphabet with `--alphabet`, or with `over` in a file";
        return Err(message.to_owned().into());
    }
    let plain = |starts| Machine::plain_nfa(&*lang.nfa(meter)?, starts, meter);
    let text = match arguments.to {
        Form::Jff => return print(&write_jflap(&eval::nfa_machine(analysis, id, meter)?)?, out),
        Form::Mata => return print(&write_mata(&plain(Starts::Any)?, &language.alphabet)?, out),
        Form::Att if let Some(path) = &arguments.write_symbols => {
            let (text, table) = write_att_with_table(&plain(Starts::One)?, &language.alphabet)?;
            write_atomically(path, table.as_bytes())?;
            return print(&text, out);
        }
        Form::Att => {
            if language.alphabet.find("0").is_some() {
                tell(
                    "note: the label `0` is a symbol in this file: read it with `--with zero_symbol`, or in OpenFst with the table from --write-symbols",
                );
            }
            return print(&write_att(&plain(Starts::One)?, &language.alphabet)?, out);
        }
        Form::Python => return print(&pattern(Dialect::Python)?, out),
        Form::Javascript => return print(&pattern(Dialect::JavaScript)?, out),
        Form::Rust => return print(&pattern(Dialect::Rust)?, out),
        Form::Pcre => return print(&pattern(Dialect::Pcre)?, out),
        Form::Posix => return print(&pattern(Dialect::Posix)?, out),
        Form::Regex | Form::Fa if let Some(text) = patterns::declaration(lang, meter) => text,
        Form::Regex => regex(eval::regex(analysis, id, Effort::Full, meter)?),
        Form::Nfa => return automaton(eval::nfa_machine(analysis, id, meter)?, out),
        Form::Dfa => return automaton(eval::dfa_machine(analysis, id, meter)?, out),
        Form::Minimal => return automaton(eval::minimal_machine(analysis, id, meter)?, out),
        Form::Fa => eval::as_fa(analysis, id, place, meter)?,
    };
    print_declaration(&text, place, out)
}

/// A large one is written by this thread while another spells the next part.
fn print_automaton(name: &str, machine: &Machine, place: Place, out: &mut dyn Write) -> Result<Status, Failure> {
    const FEWEST_STATES: usize = 200_000;
    const PART: usize = 1 << 17;
    if machine.state_count() < FEWEST_STATES || !machine.regex_moves.is_empty() {
        return print_declaration(&automaton_declaration(name, machine, place), place, out);
    }
    std::thread::scope(|scope| {
        let (sender, parts) = std::sync::mpsc::sync_channel(8);
        std::thread::Builder::new().spawn_scoped(scope, move || {
            let mut take = |text: &mut String| {
                if text.len() > PART {
                    _ = sender.send(std::mem::replace(text, String::with_capacity(2 * PART)));
                }
            };
            let rest = automaton_in_parts(name, machine, place, &mut take);
            _ = sender.send(rest + "\n");
        })?;
        parts.into_iter().try_for_each(|part| out.write_all(part.as_bytes()))
    })?;
    Ok(Status::Yes)
}

fn print_declaration(text: &str, place: Place, out: &mut dyn Write) -> Result<Status, Failure> {
    if let Some(notation) = place.notation.filter(|_| text.contains('/')) {
        writeln!(out, "notation {}", notation.name())?;
    }
    writeln!(out, "{text}")?;
    Ok(Status::Yes)
}

fn print(text: &str, out: &mut dyn Write) -> Result<Status, Failure> {
    out.write_all(text.as_bytes())?;
    Ok(Status::Yes)
}

pub(crate) fn run(arguments: &Run, budget: &Budget, out: &mut dyn Write) -> Result<Status, Failure> {
    let (lang, meter) = &arguments.input.load(budget)?;
    let read = |typed: &String| read_word(typed, lang.language()).map_err(|why| why.with_word());
    let words = arguments.words.iter().map(read).collect::<Result<Vec<_>, _>>()?;
    warn_of_words(&arguments.words, lang.language());
    if let Some(set) = lang.described_set(meter)? {
        return run_described(lang, &set, &words, arguments, meter, out);
    }
    let nfa = lang.nfa(meter)?;
    let machine = arguments.trace.then(|| eval::machine(&lang.analysis, lang.id, meter)).transpose()?;
    let (mut status, mut text) = (Status::Yes, String::new());
    for (word, alphabet) in &words {
        let is_accepted = nfa.over(&lang.language().alphabet, alphabet).accepts(word, meter)?;
        status = status.max(if is_accepted { Status::Yes } else { Status::No });
        text += &format!(
            "{} {}\n",
            if is_accepted { "accepted" } else { "rejected" },
            Style::new(alphabet, true, None).word(word)
        );
        if let Some(machine) = machine.clone().map(|machine| machine.over(alphabet)) {
            text += &format!("  {}\n", machine.tell(&machine.trace(word, meter)?, word, alphabet, true));
        }
    }
    despite_closed_pipe(out.write_all(text.as_bytes()), status)
}

/// A description has no run to trace, so its trace is the reason for its answer.
fn run_described(
    lang: &Lang,
    set: &Set,
    words: &[(Word, Alphabet)],
    arguments: &Run,
    meter: &Meter,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let (mut status, mut text) = (Status::Yes, String::new());
    for (word, alphabet) in words {
        let quoted = Style::declared(alphabet, None).word(word);
        let (own, line) = match is_member(&eval::set_over(set, &lang.language().alphabet, alphabet), word, meter) {
            Ok(true) => (Status::Yes, format!("accepted {quoted}")),
            Ok(false) => (Status::No, format!("rejected {quoted}")),
            Err(stopped) => (Status::Undecided, format!("undecided {quoted}: {stopped}{}", advice(stopped))),
        };
        status = status.max(own);
        text += &format!("{line}\n");
        if arguments.trace && own != Status::Undecided {
            for reason in reasons(&lang.analysis, lang.id, word, alphabet, meter)? {
                text += &format!("  {reason}\n");
            }
        }
    }
    despite_closed_pipe(out.write_all(text.as_bytes()), status)
}

pub(crate) fn show(arguments: &One, budget: &Budget, out: &mut dyn Write) -> Result<Status, Failure> {
    let (lang, meter) = &arguments.load(budget)?;
    let mut summary = summary(&lang.analysis, lang.id, Detail::Full, meter);
    let is_small =
        lang.language().automaton().is_some_and(|automaton| automaton.nfa.size() <= LARGEST_SEARCHED_UNASKED);
    if is_small {
        summary.add_regex(&lang.analysis, lang.id, eval::regex(&lang.analysis, lang.id, Effort::Full, meter));
    }
    writeln!(out, "{}", summary.to_text())?;
    Ok(if summary.is_incomplete { Status::Undecided } else { Status::Yes })
}

pub(crate) fn words(arguments: &arguments::Words, budget: &Budget, out: &mut dyn Write) -> Result<Status, Failure> {
    let (lang, meter) = &arguments.input.load(budget)?;
    let mut next_word: Box<dyn FnMut() -> Result<Option<Word>, Stopped>> = match lang.described_set(meter)? {
        Some(set) => {
            let mut words =
                Listing::new(&if arguments.rejected { set.complement() } else { set }, arguments.length, meter)?;
            Box::new(move || words.next_word())
        }
        None => {
            let mut nfa = lang.nfa(meter)?;
            if arguments.rejected {
                nfa = complement(&nfa, lang.language().alphabet.len(), meter)?.into();
            }
            let mut words = Words::new(&nfa, arguments.length, meter)?;
            Box::new(move || words.next_word())
        }
    };
    let style = Style::declared(&lang.language().alphabet, None);
    let limit = arguments.limit.unwrap_or(if arguments.length.is_some() { usize::MAX } else { WORDS_BY_DEFAULT });
    let (mut printed, mut spellings) = (0, Box::new(std::iter::empty()) as Box<dyn Iterator<Item = String>>);
    while printed < limit {
        let Some(quoted) = spellings.next() else {
            let Some(word) = next_word()? else { return Ok(Status::Yes) };
            spellings = style.spellings(&word, limit);
            continue;
        };
        writeln!(
            out,
            "{}",
            if quoted.len() == 2 {
                "ε"
            } else if quoted == "\"ε\"" {
                "\\u{3b5}"
            } else {
                &quoted[1..quoted.len() - 1]
            }
        )?;
        printed += 1;
    }
    if arguments.limit.is_none()
        && std::io::stdout().is_terminal()
        && (spellings.next().is_some() || next_word()?.is_some())
    {
        out.flush()?;
        tell("... and more: --limit lists them");
    }
    Ok(Status::Yes)
}
