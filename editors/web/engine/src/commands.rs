//! What the menu of actions offers, and does.

use crate::{Document, Focus, Refusal};
use fa_automata::regex::Effort;
use fa_core::internal::eval;
use fa_core::internal::explain::{Detail, summary};
use fa_core::internal::model::LanguageId;
use fa_formats::write_jflap;
use fa_ide::actions::rewrites;
use fa_ide::fault::require_sound;
use fa_ide::messages::types::TextEdit;
use fa_ide::messages::types::page::{
    Actions, Range, RenameParams, RewriteOffer, RewriteParams, Rewritten,
};
use fa_ide::messages::{Positions, subject};
use fa_ide::rewrite::{NoEdits, Request, Rewrite};
use fa_ide::{formatting, rename};

const TOO_MANY_SYMBOLS: &str =
    "JFLAP lists each symbol, and this language is over all of Unicode: give it an alphabet";

pub(crate) fn actions(document: &Document, focus: &Focus) -> Actions {
    let subject = subject(document, focus);

    let offered = match document.language(focus) {
        Ok(id) => rewrites(document.session, place_in(document, focus, id), &[]),
        Err(_) => Vec::new(),
    };

    let name = document
        .cursor(focus)
        .and_then(|offset| rename::name_at(document.analysis(), offset));

    Actions {
        subject,
        rewrites: offered.into_iter().map(offer).collect(),
        renames: name.map(|span| document.positions.range(span)),
    }
}

pub(crate) fn offer(rewrite: Rewrite) -> RewriteOffer {
    RewriteOffer {
        title: rewrite.title(),
        command: rewrite.command(),
    }
}

/// Where a rewrite of `id` is asked for: at the cursor if that is in the language's declaration,
/// and else at the name there.
fn place_in(document: &Document, focus: &Focus, id: LanguageId) -> usize {
    let analysis = document.analysis();
    match document.cursor(focus) {
        Some(cursor) if analysis.declared_at(cursor) == Some(id) => cursor,
        _ => analysis.language(id).name_span.start(),
    }
}

pub(crate) fn rewrite(
    document: &Document,
    focus: &Focus,
    params: RewriteParams,
) -> Result<Rewritten, Refusal> {
    let id = document.language(focus)?;
    let rewrite = Rewrite::all()
        .find(|rewrite| rewrite.command() == params.command)
        .ok_or("there is no such command")?;
    let request = Request {
        rewrite,
        id,
        cursor: place_in(document, focus, id),
    };

    let meter = document.meter();
    match request.edits(document.session, document.files, Effort::Full, &meter) {
        Ok(edits) => Ok(Rewritten::Changed {
            edits: document.positions.edits(&edits),
        }),
        Err(answer @ NoEdits::Needless { .. }) => Ok(Rewritten::Needless {
            message: answer.to_string(),
        }),
        Err(NoEdits::Refused(why)) => Err(why.into()),
    }
}

pub(crate) fn rename(
    document: &Document,
    params: RenameParams,
) -> Result<Vec<TextEdit<Range>>, Refusal> {
    let offset = document.positions.offset(params.position);
    let files = rename::rename(document.files, document.analysis(), offset, &params.name)?;

    // The page has only one file.
    Ok(match files.first() {
        Some(file) => document.positions.edits(&file.found),
        None => Vec::new(),
    })
}

/// The whole text, whether or not it has changed.
pub(crate) fn format(text: &str) -> String {
    match formatting::edit(text) {
        Some(whole) => whole.text,
        None => text.to_owned(),
    }
}

pub(crate) fn table(document: &Document, focus: &Focus) -> Result<String, Refusal> {
    let id = document.language(focus)?;
    let shown = summary(document.analysis(), id, Detail::Full, &document.meter());
    Ok(shown.to_text())
}

/// The language as a JFLAP file.
pub(crate) fn jff(document: &Document, focus: &Focus) -> Result<String, Refusal> {
    let analysis = document.analysis();
    let id = document.language(focus)?;

    let language = analysis.language(id);
    require_sound(language)?;
    if language.alphabet.has_ranges() {
        return Err(TOO_MANY_SYMBOLS.into());
    }

    let machine = eval::nfa_machine(analysis, id, &document.meter())?;
    Ok(write_jflap(&machine)?)
}
