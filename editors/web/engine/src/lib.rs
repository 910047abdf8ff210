//! The editor features for the page, which `editors/web/workers/engine.ts` asks in JSON.
//!
//! `editors/web/src/protocol.ts` has the types of the answers.

mod commands;
mod findings;
mod offsets;
mod opening;
mod views;

use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::session::{Memory, Options, Pace, Session, ThisThread};
use fa_core::{Budget, Loader};
use fa_ide::messages::Message;
use fa_ide::project::Files;
use offsets::Offsets;
use serde_json::Value;
use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;
use wasm_bindgen::prelude::wasm_bindgen;

const KEY: &str = "this file";
const TIME: Duration = Duration::from_secs(10);
/// Half of what the command takes, since a browser gives less.
const MEMORY: usize = 1 << 30;

type Answer = Result<Value, Box<dyn std::error::Error>>;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = tellNews)]
    fn tell_news(findings: &str);
}

/// One text, and what is known about it.
#[wasm_bindgen]
pub struct Page {
    session: Session,
    offsets: Offsets,
    memory: Arc<Memory>,
}

impl Default for Page {
    fn default() -> Page {
        Page::of(String::new(), Arc::default())
    }
}

#[wasm_bindgen]
impl Page {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Page {
        Page::default()
    }

    pub fn set_text(&mut self, text: String) {
        *self = Page::of(text, self.memory.clone());
    }

    pub fn ask(&self, method: &str, params: &str) -> Result<String, String> {
        in_json(params, |params| self.answer(method, params))
    }

    /// The text of a file, in whatever format and encoding.
    pub fn open(bytes: Vec<u8>, params: &str) -> Result<String, String> {
        in_json(params, |params| opening::open(bytes, params))
    }
}

fn in_json(params: &str, work: impl FnOnce(&Value) -> Answer) -> Result<String, String> {
    let params = serde_json::from_str(params).map_err(|why| why.to_string())?;
    work(&params)
        .map(|answer| answer.to_string())
        .map_err(|why| why.to_string())
}

fn budget() -> Budget {
    Budget::new(TIME, MEMORY)
}

impl Page {
    fn of(text: String, memory: Arc<Memory>) -> Page {
        let offsets = Offsets::of(&text);
        let analysis = analyze(Source::new(KEY, text), &Alone(""), Purpose::Editing);
        Page {
            session: Session::new(analysis, &budget(), Options::default(), memory.clone()),
            offsets,
            memory,
        }
    }

    fn answer(&self, method: &str, params: &Value) -> Answer {
        let (session, offsets) = (&self.session, &self.offsets);
        let message = &Message {
            session,
            files: &Alone(session.analysis().text()),
            positions: offsets,
            params,
        };
        let decide_quickly = || session.run(&ThisThread, Pace::QuickOnly, &|| {});
        Ok(match method {
            "check" => {
                decide_quickly();
                findings::findings(session, offsets, findings::typing(message))
            }
            "decide" => {
                let findings = || findings::findings(session, offsets, None);
                decide_quickly();
                session.run(&ThisThread, Pace::QuickFirst, &|| {
                    tell_news(&findings().to_string())
                });
                findings()
            }
            "colours" => views::colours(session.analysis(), offsets),
            "completion" => views::completion(message).unwrap_or_default(),
            "hover" => views::hover(message).unwrap_or_default(),
            "actions" => commands::actions(message),
            "rewrite" => commands::rewrite(message)?,
            "rename" => commands::rename(message)?,
            "format" => commands::format(session.analysis().text()),
            "table" => commands::table(message)?,
            "jff" => commands::jff(message)?,
            "fa/diagram" => {
                decide_quickly();
                message.diagram()
            }
            "fa/edit" => {
                decide_quickly();
                message.edit()?
            }
            "fa/run" => message.run()?,
            "fa/steps" => message.steps()?,
            _ => return Err(format!("there is no method `{method}`").into()),
        })
    }
}

/// The page has no file but this text.
struct Alone<'a>(&'a str);

impl Loader for Alone<'_> {
    fn locate(&self, _: &str, _: &str) -> Result<String, String> {
        Err(
            "this page holds one file at a time: open the other, and copy what you need from it"
                .into(),
        )
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        self.locate(key, key).map(String::into_bytes)
    }
}

impl Files for Alone<'_> {
    fn keys(&self) -> BTreeSet<String> {
        [KEY.into()].into()
    }

    fn open_text(&self, key: &str) -> Option<String> {
        (key == KEY).then(|| self.0.into())
    }
}
