//! What the menu of actions offers, and does.

use crate::Answer;
use fa_automata::regex::Effort;
use fa_core::internal::eval;
use fa_core::internal::explain::{Detail, summary};
use fa_core::internal::model::LanguageId;
use fa_formats::write_jflap;
use fa_ide::actions::rewrites;
use fa_ide::fault::require_sound;
use fa_ide::messages::Message;
use fa_ide::rewrite::{NoEdits, Request, Rewrite};
use fa_ide::{formatting, rename};
use serde_json::{Value, json};

/// The cursor if it is in the language's declaration, and else the name there.
fn place_in(message: &Message, id: LanguageId) -> usize {
    let analysis = message.analysis();
    let inside = message
        .cursor()
        .filter(|&offset| analysis.declared_at(offset) == Some(id));
    inside.unwrap_or(analysis.language(id).name_span.start())
}

pub(crate) fn actions(message: &Message) -> Value {
    let offered = message
        .language()
        .into_iter()
        .flat_map(|id| rewrites(message.session, place_in(message, id), &[]));
    let name = message
        .cursor()
        .and_then(|offset| rename::name_at(message.analysis(), offset));
    let mut answer = message.subject();
    answer["rewrites"] = offered
        .map(|rewrite| json!({"title": rewrite.title(), "command": rewrite.command()}))
        .collect();
    answer["renames"] = name.map(|span| message.positions.range(span)).into();
    answer
}

pub(crate) fn rewrite(message: &Message) -> Answer {
    let rewrite = Rewrite::all().find(|rewrite| rewrite.command() == message.text("command"));
    let id = message.language()?;
    let request = Request {
        rewrite: rewrite.ok_or("there is no such command")?,
        id,
        cursor: place_in(message, id),
    };
    match request.edits(
        message.session,
        message.files,
        Effort::Full,
        &message.meter(),
    ) {
        Ok(edits) => Ok(json!({"edits": message.positions.edits(&edits)})),
        Err(answer @ NoEdits::Needless { .. }) => Ok(json!({"message": answer.to_string()})),
        Err(NoEdits::Refused(why)) => Err(why.into()),
    }
}

pub(crate) fn rename(message: &Message) -> Answer {
    let files = rename::rename(
        message.files,
        message.analysis(),
        message.cursor().unwrap_or(0),
        message.text("name"),
    )?;
    Ok(message
        .positions
        .edits(files.first().map_or(&[], |file| &file.found)))
}

pub(crate) fn format(text: &str) -> Value {
    formatting::edit(text).map_or(text.into(), |whole| whole.text.into())
}

pub(crate) fn table(message: &Message) -> Answer {
    Ok(summary(
        message.analysis(),
        message.language()?,
        Detail::Full,
        &message.meter(),
    )
    .to_text()
    .into())
}

pub(crate) fn jff(message: &Message) -> Answer {
    let (analysis, id) = (message.analysis(), message.language()?);
    require_sound(analysis.language(id))?;
    if analysis.language(id).alphabet.has_ranges() {
        return Err("JFLAP lists each symbol, and this language is over all of Unicode: give it an alphabet".into());
    }
    Ok(write_jflap(&eval::nfa_machine(analysis, id, &message.meter())?)?.into())
}
