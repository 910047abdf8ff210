//! `fa explain`: the steps of a construction or a proof, as a document.

use crate::arguments::{Explain, Method, Proof, StepsFormat};
use crate::draw::warn_of_letters;
use crate::lang::{Lang, warn_of_words};
use crate::outcome::{Failure, Status};
use crate::writing::write_result;
use clap::ValueEnum;
use fa_automata::Meter;
use fa_core::Budget;
use fa_core::internal::explain::{METHODS, Steps, Subject, eliminate, nonregular, product, pump};
use fa_logic::regularity::Kind;
use std::io::Write;

pub(crate) fn run(
    arguments: &Explain,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    if arguments.method != Method::Eliminate && !arguments.order.is_empty() {
        return Err("only `eliminate` takes --order".into());
    }
    if arguments.method != Method::Nonregular && arguments.by.is_some() {
        return Err("only `nonregular` takes --by".into());
    }
    let format = chosen_format(arguments)?;

    let langs = load(arguments)?;
    let steps = work_out(arguments, &langs, &Meter::renewed(budget))?;

    let text = match format {
        StepsFormat::Markdown => steps.to_markdown(),
        StepsFormat::Html => steps.to_html(),
        StepsFormat::Latex => {
            let document = steps.to_latex();
            warn_of_letters(&document);
            document
        }
    };
    match &arguments.output {
        Some(path) => write_result(path, text.as_bytes())?,
        None => out.write_all(text.as_bytes())?,
    }
    Ok(Status::Yes)
}

/// Only for `product` is the second argument a language.
fn load(arguments: &Explain) -> Result<Vec<Lang>, Failure> {
    let reading = &arguments.input.reading;
    let mut langs = vec![Lang::load(&arguments.input.lang, reading)?];
    if arguments.method == Method::Product
        && let Some(second) = &arguments.second
    {
        langs.push(Lang::load(second, reading)?);
    }
    Lang::over_the_same_propositions(langs)
}

fn work_out(arguments: &Explain, langs: &[Lang], meter: &Meter) -> Result<Steps, Failure> {
    let value = arguments
        .method
        .to_possible_value()
        .expect("no method is hidden from clap");
    let name = value.get_name();
    let first = subject(&langs[0], meter);

    let steps = match (arguments.method, &arguments.second) {
        (Method::Product, Some(_)) => product(first, subject(&langs[1], meter)),
        (Method::Product, None) => return Err("`product` takes two languages".into()),

        (Method::Pump, Some(word)) => {
            warn_of_words(std::slice::from_ref(word), langs[0].language());
            pump(first, word)
        }
        (Method::Pump, None) => return Err("`pump` takes a language and a word".into()),

        (Method::Eliminate, None) => eliminate(first, &arguments.order),
        (Method::Nonregular, None) => nonregular(first, arguments.by.map(proof_kind)),

        // The other methods take nothing but the language, and the core lists them by name.
        (_, None) if let Some((_, method)) = METHODS.iter().find(|(known, _)| *known == name) => {
            method(first)
        }
        _ => return Err(format!("`{name}` takes one language").into()),
    };
    Ok(steps?)
}

fn proof_kind(proof: Proof) -> Kind {
    match proof {
        Proof::Pumping => Kind::Pumping,
        Proof::Fooling => Kind::Fooling,
    }
}

fn subject<'a>(lang: &'a Lang, meter: &'a Meter) -> Subject<'a> {
    Subject {
        analysis: &lang.analysis,
        id: lang.id,
        label: &lang.label,
        meter,
    }
}

/// By `--format`, or else by the ending of the file to write.
fn chosen_format(arguments: &Explain) -> Result<StepsFormat, Failure> {
    if let Some(format) = arguments.format {
        return Ok(format);
    }
    let Some(path) = &arguments.output else {
        return Ok(StepsFormat::Markdown);
    };

    let ending = path.extension().unwrap_or_default().to_string_lossy();
    match ending.to_lowercase().as_str() {
        "md" | "markdown" | "txt" => Ok(StepsFormat::Markdown),
        "tex" => Ok(StepsFormat::Latex),
        "html" | "htm" => Ok(StepsFormat::Html),
        _ => Err(Failure::Message(format!(
            "the ending of {} names no format: use .md, .tex or .html, or --format",
            path.display()
        ))),
    }
}
