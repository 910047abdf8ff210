//! `fa convert`: a language in another form, or in another tool's format.

use crate::arguments::{Convert, Form};
use crate::lang::Lang;
use crate::outcome::{Failure, Status, tell};
use crate::patterns;
use crate::writing::write_result;
use fa_automata::Meter;
use fa_automata::regex::Effort;
use fa_base::Dialect;
use fa_core::Budget;
use fa_core::internal::eval;
use fa_formats::fa_text::{Place, automaton_declaration, automaton_in_parts, regex_declaration};
use fa_formats::machine::{Machine, Starts};
use fa_formats::{write_att, write_att_with_table, write_jflap, write_mata};
use std::io::{self, Write};
use std::path::Path;

/// An automaton with this many states is printed in parts, of about this many bytes.
const MANY_STATES: usize = 200_000;
const PART: usize = 1 << 17;

const TOO_MANY_SYMBOLS: &str = "that format lists each symbol, and this language is over all of \
    Unicode; a pattern can be given a smaller alphabet with `--alphabet`, or with `over` in a file";

/// What is left to print.
enum Converted {
    /// The whole of a file for another tool.
    Foreign(String),
    /// A declaration for a `.fa` file.
    Declaration(String),
    /// Not yet spelt, since it may be large.
    Automaton(Box<Machine>),
}

pub(crate) fn run(
    arguments: &Convert,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    if arguments.write_symbols.is_some() && arguments.to != Form::Att {
        return Err("--write-symbols goes with --to att".into());
    }

    let (lang, meter) = &arguments.input.load(budget)?;
    let language = lang.language();

    let reading = &arguments.input.reading;
    let only_reads_a_table = reading.foreign.symbols.is_some() && arguments.write_symbols.is_none();
    if only_reads_a_table && arguments.to == Form::Att {
        tell("note: --symbols names a table to read, and --write-symbols one to write");
    }

    let lists_symbols = matches!(arguments.to, Form::Jff | Form::Mata | Form::Att);
    if lists_symbols && language.alphabet.has_ranges() {
        return Err(TOO_MANY_SYMBOLS.into());
    }

    let place = Place {
        notation: reading.notation(),
        ..Place::default()
    };
    match convert(arguments, lang, place, meter)? {
        Converted::Foreign(text) => out.write_all(text.as_bytes())?,
        Converted::Declaration(text) => print_declaration(&text, place, out)?,
        Converted::Automaton(machine) => print_automaton(&language.name, &machine, place, out)?,
    }
    Ok(Status::Yes)
}

fn convert(
    arguments: &Convert,
    lang: &Lang,
    place: Place,
    meter: &Meter,
) -> Result<Converted, Failure> {
    use Converted::{Declaration, Foreign};

    let analysis = &lang.analysis;
    let language = lang.language();
    let automaton = |machine: Machine| Converted::Automaton(Box::new(machine));
    let pattern = |dialect: Dialect| patterns::export(lang, dialect, meter);

    Ok(match arguments.to {
        Form::Nfa => automaton(eval::nfa_machine(analysis, lang.id, meter)?),
        Form::Dfa => automaton(eval::dfa_machine(analysis, lang.id, meter)?),
        Form::Minimal => automaton(eval::minimal_machine(analysis, lang.id, meter)?),

        Form::Regex | Form::Fa if let Some(text) = patterns::declaration(lang, meter) => {
            Declaration(text)
        }
        Form::Regex => {
            let regex = eval::regex(analysis, lang.id, Effort::Full, meter)?;
            let text = regex_declaration(&language.name, &regex, &language.alphabet, place);
            Declaration(text)
        }
        Form::Fa => Declaration(eval::as_fa(analysis, lang.id, place, meter)?),

        Form::Jff => {
            let machine = eval::nfa_machine(analysis, lang.id, meter)?;
            Foreign(write_jflap(&machine)?)
        }
        Form::Mata => {
            let nfa = Machine::plain_nfa(&*lang.nfa(meter)?, Starts::Any, meter)?;
            Foreign(write_mata(&nfa, &language.alphabet)?)
        }
        Form::Att => Foreign(att(lang, arguments.write_symbols.as_deref(), meter)?),

        Form::Python => Foreign(pattern(Dialect::Python)?),
        Form::Javascript => Foreign(pattern(Dialect::JavaScript)?),
        Form::Rust => Foreign(pattern(Dialect::Rust)?),
        Form::Pcre => Foreign(pattern(Dialect::Pcre)?),
        Form::Posix => Foreign(pattern(Dialect::Posix)?),
    })
}

/// The AT&T text. Also writes the table of its symbols, if there is a path for one.
fn att(lang: &Lang, table_path: Option<&Path>, meter: &Meter) -> Result<String, Failure> {
    let alphabet = &lang.language().alphabet;
    if table_path.is_none() && alphabet.find("0").is_some() {
        tell(
            "note: the label `0` is a symbol in this file: read it with `--with zero_symbol`, or \
             in OpenFst with the table from --write-symbols",
        );
    }

    let nfa = Machine::plain_nfa(&*lang.nfa(meter)?, Starts::One, meter)?;
    let Some(path) = table_path else {
        return Ok(write_att(&nfa, alphabet)?);
    };

    let (text, table) = write_att_with_table(&nfa, alphabet)?;
    write_result(path, table.as_bytes())?;
    Ok(text)
}

fn print_automaton(
    name: &str,
    machine: &Machine,
    place: Place,
    out: &mut dyn Write,
) -> io::Result<()> {
    if machine.state_count() < MANY_STATES || !machine.regex_moves.is_empty() {
        return print_declaration(&automaton_declaration(name, machine, place), place, out);
    }

    // A large one is written by this thread while another spells the next part.
    std::thread::scope(|scope| {
        let (sender, parts) = std::sync::mpsc::sync_channel(8);

        // Sending fails only once writing has, and that error is the one to report.
        std::thread::Builder::new().spawn_scoped(scope, move || {
            let mut send_if_full = |text: &mut String| {
                if text.len() > PART {
                    let part = std::mem::replace(text, String::with_capacity(2 * PART));
                    _ = sender.send(part);
                }
            };
            let rest = automaton_in_parts(name, machine, place, &mut send_if_full);
            _ = sender.send(rest + "\n");
        })?;

        for part in parts {
            out.write_all(part.as_bytes())?;
        }
        Ok(())
    })
}

fn print_declaration(text: &str, place: Place, out: &mut dyn Write) -> io::Result<()> {
    // A regex must be read back in the notation that it is written in.
    if let Some(notation) = place.notation
        && text.contains('/')
    {
        writeln!(out, "notation {}", notation.name())?;
    }
    writeln!(out, "{text}")
}
