//! `fa convert`

use crate::arguments::{Convert, Form};
use crate::outcome::{Failure, Status, tell};
use crate::patterns;
use crate::writing::write_result;
use fa_automata::regex::{Effort, Regex};
use fa_base::Dialect;
use fa_core::Budget;
use fa_core::internal::eval;
use fa_formats::fa_text::{Place, automaton_declaration, automaton_in_parts, regex_declaration};
use fa_formats::machine::{Machine, Starts};
use fa_formats::{write_att, write_att_with_table, write_jflap, write_mata};
use std::io::Write;

pub(crate) fn run(
    arguments: &Convert,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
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
    let place = Place {
        notation: arguments.input.reading.notation(),
        ..Place::default()
    };
    let automaton = |machine: Machine, out: &mut dyn Write| {
        print_automaton(&language.name, &machine, place, out)
    };
    let regex = |regex: Regex| regex_declaration(&language.name, &regex, &language.alphabet, place);
    let pattern = |dialect: Dialect| patterns::export(lang, dialect, meter);
    if language.alphabet.has_ranges() && matches!(arguments.to, Form::Jff | Form::Mata | Form::Att)
    {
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
            write_result(path, table.as_bytes())?;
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
fn print_automaton(
    name: &str,
    machine: &Machine,
    place: Place,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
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
        parts
            .into_iter()
            .try_for_each(|part| out.write_all(part.as_bytes()))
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
