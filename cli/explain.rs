//! `fa explain`

use crate::arguments::{Explain, Method, Proof, StepsFormat};
use crate::draw::warn_of_letters;
use crate::lang::Lang;
use crate::lang_warnings::warn_of_words;
use crate::outcome::{Failure, Status};
use crate::writing::write_result;
use clap::ValueEnum;
use fa_automata::Meter;
use fa_core::Budget;
use fa_core::internal::explain::{METHODS, Subject, eliminate, nonregular, product, pump};
use fa_logic::regularity::Kind;
use std::io::Write;

pub(crate) fn run(
    arguments: &Explain,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let name = arguments
        .method
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default();
    if arguments.method != Method::Eliminate && !arguments.order.is_empty() {
        return Err("only `eliminate` takes --order".to_owned().into());
    }
    if arguments.method != Method::Nonregular && arguments.by.is_some() {
        return Err("only `nonregular` takes --by".to_owned().into());
    }
    let format = format(arguments)?;
    let mut langs = vec![Lang::load(&arguments.input.lang, &arguments.input.reading)?];
    if let (Method::Product, Some(second)) = (arguments.method, &arguments.second) {
        langs.push(Lang::load(second, &arguments.input.reading)?);
    }
    let langs = Lang::over_the_same_propositions(langs)?;
    let lang = &langs[0];
    let meter = &Meter::renewed(budget);

    let steps = match (arguments.method, &arguments.second) {
        (Method::Product, Some(_)) => product(lang.subject(meter), langs[1].subject(meter)),
        (Method::Pump, Some(word)) => {
            warn_of_words(std::slice::from_ref(word), lang.language());
            pump(lang.subject(meter), word)
        }
        (Method::Product, None) => return Err("`product` takes two languages".to_owned().into()),
        (Method::Pump, None) => return Err("`pump` takes a language and a word".to_owned().into()),
        (Method::Eliminate, None) => eliminate(lang.subject(meter), &arguments.order),
        (Method::Nonregular, None) => {
            let kind = arguments.by.map(|by| {
                if by == Proof::Pumping {
                    Kind::Pumping
                } else {
                    Kind::Fooling
                }
            });
            nonregular(lang.subject(meter), kind)
        }
        (_, None) if let Some((_, method)) = METHODS.iter().find(|(known, _)| *known == name) => {
            method(lang.subject(meter))
        }
        _ => return Err(format!("`{name}` takes one language").into()),
    }?;

    let text = match format {
        StepsFormat::Markdown => steps.to_markdown(),
        StepsFormat::Latex => warn_of_letters(steps.to_latex()),
        StepsFormat::Html => steps.to_html(),
    };
    match &arguments.output {
        Some(path) => write_result(path, text.as_bytes())?,
        None => out.write_all(text.as_bytes())?,
    }
    Ok(Status::Yes)
}

fn format(arguments: &Explain) -> Result<StepsFormat, Failure> {
    let (None, Some(path)) = (arguments.format, &arguments.output) else {
        return Ok(arguments.format.unwrap_or(StepsFormat::Markdown));
    };
    match path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
        .as_str()
    {
        "md" | "markdown" | "txt" => Ok(StepsFormat::Markdown),
        "tex" => Ok(StepsFormat::Latex),
        "html" | "htm" => Ok(StepsFormat::Html),
        _ => Err(format!(
            "the ending of {} names no format: use .md, .tex or .html, or --format",
            path.display()
        )
        .into()),
    }
}

impl Lang {
    fn subject<'a>(&'a self, meter: &'a Meter) -> Subject<'a> {
        Subject {
            analysis: &self.analysis,
            id: self.id,
            label: &self.label,
            meter,
        }
    }
}
