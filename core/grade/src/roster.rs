//! Whose each file is, by the layouts of Moodle and Canvas, by its folder, or by the start of its name.

use super::names::{ending_in, stem_and_ending};
use super::sheet::Sheet;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Roster {
    /// By name.
    pub students: Vec<Student>,
    /// The paths that are no one's.
    pub strays: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Student {
    /// No other has it.
    pub name: String,
    /// The number that Moodle or Canvas gives them.
    pub id: Option<String>,
    pub files: Vec<Listed>,
    /// The names of the files that were sent again.
    pub replaced: Vec<String>,
}

#[derive(Clone)]
pub struct Listed {
    /// Its position among the paths.
    pub index: usize,
    /// Its path among the student's files.
    pub name: String,
    /// The same, without what Canvas adds to a file that is sent again.
    pub original: String,
    /// Of those with one original name, the highest was sent last.
    sent: Option<(u64, Vec<u64>)>,
}

impl Listed {
    pub fn new(index: usize, name: &str) -> Listed {
        Listed {
            index,
            name: name.into(),
            original: name.into(),
            sent: None,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Packing {
    Folder,
    /// Zipping a folder often puts the folder itself in.
    Zip,
}

/// A student's name, and the number that tells them from a namesake.
type Identity = (String, Option<String>);

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Ada Lovelace_123_assignsubmission_file_`, and then a folder's files or the rest of one file's name.
fn moodle(path: &str) -> Option<(Identity, &str)> {
    let (before, after) = path
        .split_once("_assignsubmission_")
        .filter(|(before, _)| !before.contains('/'))?;
    let (name, id) = before.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    let rest = after.split_once(['_', '/']).map_or("", |(_, rest)| rest);
    Some(((name.into(), Some(id.into())), rest.trim_start_matches('/')))
}

/// `lovelaceada_LATE_123_4567_q1.jff`. Also gives the number of the upload.
fn canvas(path: &str) -> Option<(Identity, u64, &str)> {
    let parts: Vec<&str> = path.split('_').collect();
    let id = (1..parts.len().saturating_sub(2))
        .find(|&at| is_number(parts[at]) && is_number(parts[at + 1]))?;
    let is_late = id > 1 && parts[id - 1].eq_ignore_ascii_case("late");
    let name = parts[..id - usize::from(is_late)].join("_");
    let rest = &path[parts[..id + 2].iter().map(|part| part.len() + 1).sum()..];
    if path.contains('/') {
        None
    } else {
        Some((
            (name, Some(parts[id].into())),
            parts[id + 1].parse().ok()?,
            rest,
        ))
    }
}

/// Takes `-1` and the like off a name, unless the name needs it to be an exercise's, as `q-1` does.
fn resent(name: &str, keys: &[String]) -> (String, Vec<u64>) {
    let (stem, ending) = stem_and_ending(name);
    let mut readings = vec![(stem, Vec::new())];
    while let Some((shorter, digits)) = readings[readings.len() - 1].0.rsplit_once('-')
        && is_number(digits)
        && let Ok(number) = digits.parse()
    {
        readings.push((
            shorter,
            [&[number], &readings[readings.len() - 1].1[..]].concat(),
        ));
    }
    let shortest = readings.len() - 1;
    let chosen = readings
        .iter()
        .rposition(|(stem, _)| ending_in(stem, keys).is_some())
        .unwrap_or(shortest);
    let (stem, resends) = readings.swap_remove(chosen);
    (format!("{stem}{ending}"), resends)
}

fn owner(index: usize, path: &str, keys: &[String]) -> Option<(Identity, Listed)> {
    if let Some((identity, name)) = moodle(path) {
        return Some((identity, Listed::new(index, name)));
    }
    if let Some((identity, upload, name)) = canvas(path) {
        let (original, resends) = resent(name, keys);
        return Some((
            identity,
            Listed {
                index,
                name: name.into(),
                original,
                sent: Some((upload, resends)),
            },
        ));
    }
    if let Some((folder, name)) = path.split_once('/') {
        return Some(((folder.into(), None), Listed::new(index, name)));
    }
    let (stem, ending) = stem_and_ending(path);
    let name = match ending_in(stem, keys) {
        Some((_, "")) => return None,
        Some((_, prefix)) => prefix,
        None if ending.eq_ignore_ascii_case(".fa") || ending.eq_ignore_ascii_case(".zip") => stem,
        None => return None,
    };
    Some(((name.into(), None), Listed::new(index, path)))
}

/// A path has `/` between its parts, and after a folder's name.
pub fn roster(sheet: &Sheet, paths: &[String], packing: Packing) -> Roster {
    let paths: Vec<&str> = paths.iter().map(String::as_str).collect();
    let as_it_is = sorted_out(&paths, &sheet.keys);
    let inside: Option<Vec<&str>> = paths
        .iter()
        .map(|path| Some(path.split_once('/')?.1))
        .collect();
    let (Some(inside), [Student { id: None, .. }]) = (inside, &as_it_is.students[..]) else {
        return as_it_is;
    };
    // All lies in one folder, which may hold the class, and not be one student's.
    let unwrapped = sorted_out(&inside, &sheet.keys);
    let has_ids = unwrapped
        .students
        .iter()
        .any(|student| student.id.is_some());
    if has_ids || (packing == Packing::Zip && unwrapped.students.len() > 1) {
        unwrapped
    } else {
        as_it_is
    }
}

fn sorted_out(paths: &[&str], keys: &[String]) -> Roster {
    let (mut files, mut loose) = (BTreeMap::<Identity, Vec<Listed>>::new(), Vec::new());
    for (index, path) in paths
        .iter()
        .enumerate()
        .filter(|(_, path)| !path.is_empty())
    {
        match owner(index, path, keys) {
            Some((identity, file)) if file.name.is_empty() || path.ends_with('/') => {
                _ = files.entry(identity).or_default()
            }
            Some((identity, file)) => files.entry(identity).or_default().push(file),
            None => loose.push((index, *path)),
        }
    }
    let mut strays = Vec::new();
    for (index, path) in loose {
        let mut prefixes = path
            .rmatch_indices(|c: char| !c.is_alphanumeric())
            .map(|(end, _)| (path[..end].into(), None));
        match prefixes.find(|identity| files.contains_key(identity)) {
            Some(identity) => files
                .entry(identity)
                .or_default()
                .push(Listed::new(index, path)),
            None => strays.push(path.into()),
        }
    }
    let mut namesakes: BTreeMap<String, usize> = BTreeMap::new();
    for (name, _) in files.keys() {
        *namesakes.entry(name.clone()).or_default() += 1;
    }
    let student = |((name, id), files): (Identity, Vec<Listed>)| {
        let name = match &id {
            Some(id) if namesakes[&name] > 1 => format!("{name} ({id})"),
            _ => name,
        };
        let (files, replaced) = last_sent(files, keys);
        Student {
            name,
            id,
            files,
            replaced,
        }
    };
    let mut students: Vec<Student> = files.into_iter().map(student).collect();
    students.sort_by_cached_key(|student| fa_base::spelling::sorting_key(&student.name));
    Roster { students, strays }
}

/// In the order in which they were sent. Also gives the names of those that a later one replaces.
fn last_sent(mut files: Vec<Listed>, keys: &[String]) -> (Vec<Listed>, Vec<String>) {
    files.sort_by(|a, b| a.sent.cmp(&b.sent));
    let mut last = BTreeMap::new();
    for file in files.iter().filter(|file| file.sent.is_some()) {
        // With no `part.fa`, the files `part-1.fa` and `part-2.fa` may hold different answers.
        let has_one_meaning = file.name == file.original
            || ending_in(stem_and_ending(&file.original).0, keys).is_some();
        let (index, is_certain) = last
            .entry(file.original.to_lowercase())
            .or_insert((file.index, false));
        (*index, *is_certain) = (file.index, *is_certain || has_one_meaning);
    }
    let is_kept = |file: &Listed| {
        last.get(&file.original.to_lowercase())
            .is_none_or(|&(index, is_certain)| index == file.index || !is_certain)
    };
    let (kept, replaced): (Vec<Listed>, Vec<Listed>) = files.into_iter().partition(is_kept);
    (kept, replaced.into_iter().map(|file| file.name).collect())
}
