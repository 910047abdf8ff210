//! For tests: a text in which `$0` marks the cursor.

use crate::project::Files;
use fa_core::internal::lower::{Purpose, Source};
use fa_core::internal::model::Analysis;
use fa_core::internal::session::{Options, Session};
use fa_core::{Budget, Loader, NoImports, Report, check};
use std::collections::BTreeSet;

pub(crate) fn analyze(text: &str) -> Analysis {
    fa_core::internal::lower::analyze(Source::new("test.fa", text), &NoImports, Purpose::Editing)
}

pub(crate) fn at_cursor(text: &str) -> (Analysis, usize) {
    let offset = text.find("$0").expect("the text has a cursor");
    (analyze(&text.replace("$0", "")), offset)
}

pub(crate) fn checked(text: &str) -> Report {
    check("test.fa", text, &NoImports, &Budget::default())
}

pub(crate) fn session_at_cursor(text: &str) -> (Session, usize) {
    let (analysis, offset) = at_cursor(text);
    let budget = Budget::default();
    let session = Session::new(analysis, &budget, Options::default(), Default::default());
    (session, offset)
}

/// Open files by their keys, with no disk behind them.
pub(crate) struct InMemory<'a>(pub(crate) &'a [(&'a str, &'a str)]);

impl Loader for InMemory<'_> {
    fn locate(&self, _: &str, path: &str) -> Result<String, String> {
        Ok(path.into())
    }

    fn read(&self, _: &str) -> Result<Vec<u8>, String> {
        Err("there is no such file".into())
    }
}

impl Files for InMemory<'_> {
    fn keys(&self) -> BTreeSet<String> {
        self.0.iter().map(|&(key, _)| key.into()).collect()
    }

    fn open_text(&self, key: &str) -> Option<String> {
        let &(_, text) = self.0.iter().find(|(other, _)| *other == key)?;
        Some(text.into())
    }
}
