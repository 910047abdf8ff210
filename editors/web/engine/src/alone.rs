//! The page's files, as the features see them: there is only its one text.

use fa_core::Loader;
use fa_ide::project::Files;
use std::collections::BTreeSet;

/// What the text is known by, in place of a path.
pub(crate) const KEY: &str = "this file";

const NO_IMPORTS: &str =
    "this page holds one file at a time: open the other, and copy what you need from it";

pub(crate) struct Alone<'a> {
    pub(crate) text: &'a str,
}

impl Loader for Alone<'_> {
    fn locate(&self, _importer: &str, _path: &str) -> Result<String, String> {
        Err(NO_IMPORTS.into())
    }

    fn read(&self, _key: &str) -> Result<Vec<u8>, String> {
        Err(NO_IMPORTS.into())
    }
}

impl Files for Alone<'_> {
    fn keys(&self) -> BTreeSet<String> {
        BTreeSet::from([KEY.to_owned()])
    }

    fn open_text(&self, key: &str) -> Option<String> {
        (key == KEY).then(|| self.text.to_owned())
    }
}
