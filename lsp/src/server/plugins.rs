//! The messages that serve this project's own editor plugins, and change with them.

use super::commands::cursor;
use super::handlers::{Server, in_background, refusal};
use super::locking::lock;
use super::positions::InRope;
use super::typist;
use fa_automata::Meter;
use fa_core::Budget;
use fa_formats::Format;
use fa_ide::foreign::preview;
use fa_ide::messages::{Message, NoAnswer};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};

impl Server {
    /// `fa/cursor`: the cursor has moved.
    pub(super) async fn cursor(&self, params: Value) {
        let Ok(snapshot) = self.document(&params) else {
            return;
        };
        let Some(offset) = cursor(&snapshot, &params) else {
            return;
        };
        if lock(&snapshot.typing).is_none() {
            return;
        }
        let analyzed = snapshot.clone();
        if in_background(move || _ = analyzed.analysis()).await.is_ok() {
            typist::update(self.0.clone(), snapshot.clone(), |typing| {
                typing.moved_to(snapshot.analysis(), offset)
            })
            .await;
        }
    }

    async fn answer(
        &self,
        params: Value,
        work: fn(&Message) -> std::result::Result<Value, NoAnswer>,
    ) -> Result<Value> {
        let (snapshot, project) = (self.document(&params)?, self.0.project());
        let answered = in_background(move || {
            let positions = &InRope(&snapshot.rope);
            work(&Message {
                session: snapshot.session(),
                files: &project,
                positions,
                params: &params,
            })
        });
        answered.await?.map_err(|why| match why {
            NoAnswer::MalformedGesture => Error::invalid_params(why.to_string()),
            _ => refusal(why),
        })
    }

    pub(super) async fn subject(&self, params: Value) -> Result<Value> {
        self.answer(params, |message| Ok(message.subject())).await
    }

    pub(super) async fn steps(&self, params: Value) -> Result<Value> {
        self.answer(params, |message| message.steps()).await
    }

    pub(super) async fn table(&self, params: Value) -> Result<Value> {
        self.answer(params, |message| Ok(message.table())).await
    }

    pub(super) async fn diagram(&self, params: Value) -> Result<Value> {
        self.answer(params, |message| Ok(message.diagram())).await
    }

    /// Its answer also has the version of the text that the edits are for.
    pub(super) async fn edit(&self, params: Value) -> Result<Value> {
        let version = self.document(&params)?.version;
        let mut answer = self.answer(params, |message| message.edit()).await?;
        answer["version"] = version.into();
        Ok(answer)
    }

    pub(super) async fn run(&self, params: Value) -> Result<Value> {
        self.answer(params, |message| message.run()).await
    }

    /// `fa/jflap`: what to show for the `text` of a JFLAP file.
    pub(super) async fn jflap(&self, params: Value) -> Result<Value> {
        in_background(move || {
            let [path, text] =
                ["path", "text"].map(|field| params[field].as_str().unwrap_or_default());
            let reading = Format::Jflap
                .readings()
                .find(|(name, _)| params["reading"] == *name);
            let meter = Meter::renewed(&Budget::default());
            let shown = preview(
                Format::Jflap,
                path,
                text,
                reading.map(|(_, reading)| reading),
                &meter,
            )
            .map_err(refusal)?;
            Ok(json!({
                "svg": shown.svg.as_ref().ok(),
                "message": shown.svg.as_ref().err(),
                "table": shown.table,
                "converted": shown.converted,
                "doubts": shown.doubts,
                "readings": shown.readings.iter().map(|reading| reading.name()).collect::<Value>(),
            }))
        })
        .await?
    }
}
