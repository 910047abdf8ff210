//! The engine of the web page: the editor features of `fa-ide`, as WebAssembly that speaks JSON.
//!
//! The page runs it in several workers, and `editors/web/workers/engine.ts` is its only caller.
//!
//! - A [`Page`] is one worker's copy of the text, with what is known about it.
//! - A *method* names a question. Those that start with `fa/` are shared with the server, and the
//!   others are the page's own. `fa_ide::messages::types` declares both kinds.
//! - A *refusal* is an error for the user, and is thrown as a string. A panic, or a lack of memory,
//!   throws something else and leaves the engine unusable.
//! - *Findings* are the problems of the text and the verdicts of its claims. *News* is the findings
//!   so far, sent while slow claims are decided.
//!
//! ```js
//! const page = new Page();
//! page.set_text("assert /a*/ is finite");
//! const { claims } = JSON.parse(page.ask("check", "{}"));
//! claims[0].verdict; // "fails"
//! ```

mod alone;
mod commands;
mod findings;
mod offsets;
mod opening;
mod views;

use alone::Alone;
use fa_core::Budget;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::session::{Memory, Options, Session};
use fa_ide::messages::lenient::read;
use fa_ide::messages::{Request, to_json};
use offsets::Offsets;
use serde_json::Value;
use std::sync::Arc;
use std::time::Duration;
use wasm_bindgen::prelude::wasm_bindgen;

const TIME: Duration = Duration::from_secs(10);
/// Half of what the command takes, since a browser gives less.
const MEMORY: usize = 1 << 30;

/// An error whose message the page shows to its user.
type Refusal = Box<dyn std::error::Error>;

type Document<'a> = fa_ide::messages::Document<'a, Offsets>;
type Focus = fa_ide::messages::types::Focus<usize>;

// The worker supplies these.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = tellNews)]
    fn tell_news(findings: &str);

    #[wasm_bindgen(js_name = tellPanic)]
    fn tell_panic(message: &str);
}

/// Runs when the engine is loaded.
///
/// A panic and a failed allocation end in the same trap. Only a panic passes through the hook, so
/// that is how the worker tells a bug from a lack of memory.
#[wasm_bindgen(start)]
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        tell_panic(&panic.to_string());
    }));
}

/// One text, and what is known about it.
#[wasm_bindgen]
pub struct Page {
    session: Session,
    offsets: Offsets,
    /// It outlasts the text, so that an edit does not make every claim be decided again.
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

    /// Both `params` and the answer are JSON.
    pub fn ask(&self, method: &str, params: &str) -> Result<String, String> {
        in_json(params, |params| self.answer(method, params))
    }

    /// The text of a file, in whatever format and encoding.
    pub fn open(bytes: Vec<u8>, params: &str) -> Result<String, String> {
        in_json(params, |params| {
            Ok(to_json(opening::open(bytes, read(params))?))
        })
    }
}

impl Page {
    fn of(text: String, memory: Arc<Memory>) -> Page {
        let offsets = Offsets::of(&text);

        // No import is ever found, so the loader needs no text.
        let loader = Alone { text: "" };
        let analysis = analyze(Source::new(alone::KEY, text), &loader, Purpose::Editing);

        Page {
            session: Session::new(analysis, &budget(), Options::default(), memory.clone()),
            offsets,
            memory,
        }
    }

    fn answer(&self, method: &str, params: &Value) -> Result<Value, Refusal> {
        let text = self.session.analysis().text();
        let document = &Document {
            session: &self.session,
            files: &Alone { text },
            positions: &self.offsets,
            version: None,
        };

        if let Some(request) = Request::of_method(method) {
            if request.uses_claims() {
                findings::decide_quick_claims(document);
            }
            return Ok(request.answer(Some(document), params)?);
        }

        let focus: &Focus = &read(params);
        Ok(match method {
            "check" => to_json(findings::check(document, read(params))),
            "decide" => to_json(findings::decide(document)),
            "colours" => to_json(views::colours(document)),
            "completion" => to_json(views::completion(document, read(params))),
            "hover" => to_json(views::hover(document, focus)),
            "actions" => to_json(commands::actions(document, focus)),
            "rewrite" => to_json(commands::rewrite(document, focus, read(params))?),
            "rename" => to_json(commands::rename(document, read(params))?),
            "format" => to_json(commands::format(text)),
            "table" => to_json(commands::table(document, focus)?),
            "jff" => to_json(commands::jff(document, focus)?),
            _ => return Err(format!("there is no method `{method}`").into()),
        })
    }
}

fn in_json(
    params: &str,
    work: impl FnOnce(&Value) -> Result<Value, Refusal>,
) -> Result<String, String> {
    let params = serde_json::from_str(params).map_err(|why| why.to_string())?;
    let answer = work(&params).map_err(|why| why.to_string())?;
    Ok(answer.to_string())
}

fn budget() -> Budget {
    Budget::new(TIME, MEMORY)
}
