//! Writes the pages of `--feedback`, over none but those of an earlier run.

use crate::files::shown;
use crate::outcome::{Failure, tell};
use crate::progress;
use crate::writing::{CannotWrite, refuse_if_read, replace};
use fa_base::spelling::visible;
use fa_grade::{Class, Graded};
use fa_host::{cores, in_parallel};
use std::io::Read;
use std::path::{Path, PathBuf};

/// Every release's pages have these near their start.
const SIGNS_OF_A_PAGE: [&str; 2] = [
    r#"content="default-src 'none'; style-src 'unsafe-inline'""#,
    ".badge",
];
const LENGTH_OF_A_START: u64 = 16 << 10;

pub(super) fn write_pages(class: &Class, folder: &Path) -> Result<(), Failure> {
    let names = fa_grade::page_names(class.students);
    let paths: Vec<PathBuf> = names.iter().map(|name| folder.join(name)).collect();
    let index = folder.join("index.html");

    // A refusal halfway would leave new pages among old ones.
    for path in [&index].into_iter().chain(&paths) {
        refuse_if_foreign(path)?;
    }

    let pages: Vec<(&Graded, &PathBuf)> = class.students.iter().zip(&paths).collect();
    progress::count("writing feedback", pages.len());
    let written = in_parallel(&pages, cores(), |(graded, path)| {
        let page = fa_grade::feedback_page(class.sheet, graded);
        progress::advance();
        replace(path, page.as_bytes())
    });
    written.into_iter().collect::<Result<(), _>>()?;

    replace(&index, fa_grade::index_page(class, &names).as_bytes())?;
    tell(&format!(
        "Wrote a page for each student, and {} for the teacher.",
        visible(&shown(&index))
    ));
    Ok(())
}

fn refuse_if_foreign(path: &Path) -> Result<(), CannotWrite> {
    let Ok(found) = path.symlink_metadata() else {
        return Ok(());
    };
    let what = if found.is_symlink() {
        "it is a link"
    } else if !found.is_file() || !is_page(path) {
        "fa did not write it"
    } else {
        return refuse_if_read(path);
    };
    Err(CannotWrite::new(
        path,
        format!("{what}, so no page is written: move it, or give --feedback another folder"),
    ))
}

fn is_page(path: &Path) -> bool {
    let mut start = Vec::new();
    let is_read = std::fs::File::open(path)
        .and_then(|file| file.take(LENGTH_OF_A_START).read_to_end(&mut start))
        .is_ok();
    let start = String::from_utf8_lossy(&start);
    is_read && SIGNS_OF_A_PAGE.iter().all(|sign| start.contains(sign))
}
