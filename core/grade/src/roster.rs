//! Whose each file is: by the layouts of Moodle and Canvas, by its folder, or by the start of its
//! name.

use super::names::{ending_in, stem_and_ending};
use super::sheet::Sheet;
use fa_base::spelling::sorting_key;
use std::collections::{BTreeMap, BTreeSet};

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

/// One of a student's files, not yet read.
#[derive(Clone)]
pub struct Listed {
    /// Its position among the paths.
    pub index: usize,
    /// Its path among the student's files.
    pub name: String,
    /// The same, without what Canvas adds to a file that is sent again.
    pub original: String,
    /// Only Canvas tells it.
    sent: Option<Sent>,
}

/// Of the files with one original name, the highest was sent last.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Sent {
    upload: u64,
    /// The numbers that Canvas has added to the name: 2 and 1 for `q1-2-1.jff`.
    resends: Vec<u64>,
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

/// What the submissions came in.
#[derive(Clone, Copy, PartialEq)]
pub enum Packing {
    Folder,
    /// Zipping a folder often puts the folder itself in.
    Zip,
}

/// A student's name, and the number that tells them from a namesake.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Identity {
    name: String,
    id: Option<String>,
}

impl Identity {
    fn new(name: &str, id: Option<&str>) -> Identity {
        Identity {
            name: name.into(),
            id: id.map(String::from),
        }
    }
}

/// Sorts paths out among students. A path has `/` between its parts, and after a folder's name.
pub fn roster(sheet: &Sheet, paths: &[String], packing: Packing) -> Roster {
    let paths: Vec<&str> = paths.iter().map(String::as_str).collect();
    let as_it_is = sorted_out(&paths, &sheet.keys);
    if !matches!(as_it_is.students[..], [Student { id: None, .. }]) {
        return as_it_is;
    }

    let mut inside = Vec::new();
    for path in &paths {
        let Some((_folder, rest)) = path.split_once('/') else {
            return as_it_is;
        };
        inside.push(rest);
    }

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

/// `keys` are those of the exercises.
fn sorted_out(paths: &[&str], keys: &[String]) -> Roster {
    let mut files: BTreeMap<Identity, Vec<Listed>> = BTreeMap::new();
    let mut loose = Vec::new();
    for (index, &path) in paths.iter().enumerate() {
        if path.is_empty() {
            continue;
        }
        let Some((identity, file)) = owner(index, path, keys) else {
            loose.push((index, path));
            continue;
        };

        // A folder is no file, but it makes a student even if it is empty.
        let own = files.entry(identity).or_default();
        if !file.name.is_empty() && !path.ends_with('/') {
            own.push(file);
        }
    }

    // A file such as `ada_notes.txt` goes to the known student with the longest name that fits.
    let mut strays = Vec::new();
    for (index, path) in loose {
        let separators = path.rmatch_indices(|letter: char| !letter.is_alphanumeric());
        let mut prefixes = separators.map(|(end, _)| Identity::new(&path[..end], None));
        match prefixes.find(|identity| files.contains_key(identity)) {
            Some(identity) => files
                .entry(identity)
                .or_default()
                .push(Listed::new(index, path)),
            None => strays.push(path.into()),
        }
    }

    Roster {
        students: students(files, keys),
        strays,
    }
}

/// Sorted by name. Namesakes have their numbers added.
fn students(files: BTreeMap<Identity, Vec<Listed>>, keys: &[String]) -> Vec<Student> {
    let mut namesakes: BTreeMap<String, usize> = BTreeMap::new();
    for identity in files.keys() {
        *namesakes.entry(identity.name.clone()).or_default() += 1;
    }

    let mut students = Vec::new();
    for (Identity { name, id }, files) in files {
        let name = match &id {
            Some(id) if namesakes[&name] > 1 => format!("{name} ({id})"),
            _ => name,
        };
        let (files, replaced) = last_sent(files, keys);
        students.push(Student {
            name,
            id,
            files,
            replaced,
        });
    }

    students.sort_by_cached_key(|student| sorting_key(&student.name));
    students
}

/// Whose the path is, if it tells that by itself.
fn owner(index: usize, path: &str, keys: &[String]) -> Option<(Identity, Listed)> {
    if let Some(found) = moodle(index, path).or_else(|| canvas(index, path, keys)) {
        return Some(found);
    }
    if let Some((folder, name)) = path.split_once('/') {
        return Some((Identity::new(folder, None), Listed::new(index, name)));
    }

    // `ada_q1.jff`, `ada.fa` and `ada.zip` are Ada's. A bare `q1.jff` is no one's.
    let (stem, ending) = stem_and_ending(path);
    let name = match ending_in(stem, keys) {
        Some((_, "")) => return None,
        Some((_, prefix)) => prefix,
        None if ending.eq_ignore_ascii_case(".fa") || ending.eq_ignore_ascii_case(".zip") => stem,
        None => return None,
    };
    Some((Identity::new(name, None), Listed::new(index, path)))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Ada Lovelace_123_assignsubmission_file_`, and then a folder's files or the rest of one file's
/// name.
fn moodle(index: usize, path: &str) -> Option<(Identity, Listed)> {
    let (before, after) = path.split_once("_assignsubmission_")?;
    let (name, id) = before.rsplit_once('_')?;
    if before.contains('/') || !is_number(id) {
        return None;
    }

    let rest = after.split_once(['_', '/']).map_or("", |(_, rest)| rest);
    let file = Listed::new(index, rest.trim_start_matches('/'));
    Some((Identity::new(name, Some(id)), file))
}

/// `lovelaceada_LATE_123_4567_q1.jff`: a name, perhaps `LATE`, the student's number, that of the
/// upload, and the file's own name.
fn canvas(index: usize, path: &str, keys: &[String]) -> Option<(Identity, Listed)> {
    if path.contains('/') {
        return None;
    }

    // Either name may have underscores, so the two numbers are the landmark.
    let parts: Vec<&str> = path.split('_').collect();
    let mut places = 1..parts.len().saturating_sub(2);
    let id_at = places.find(|&at| is_number(parts[at]) && is_number(parts[at + 1]))?;
    let upload = parts[id_at + 1].parse().ok()?;

    let is_late = id_at > 1 && parts[id_at - 1].eq_ignore_ascii_case("late");
    let name_end = if is_late { id_at - 1 } else { id_at };
    let identity = Identity::new(&parts[..name_end].join("_"), Some(parts[id_at]));

    let name = parts[id_at + 2..].join("_");
    let (original, resends) = resent(&name, keys);
    let file = Listed {
        index,
        name,
        original,
        sent: Some(Sent { upload, resends }),
    };
    Some((identity, file))
}

/// Takes `-1` and the like off a name, unless the name needs it to be an exercise's, as `q-1`
/// does. Also gives the numbers that it took off.
fn resent(name: &str, keys: &[String]) -> (String, Vec<u64>) {
    let (stem, ending) = stem_and_ending(name);

    // `stems[n]` is the stem without its last `n` numbers.
    let mut stems = vec![stem];
    let mut numbers: Vec<u64> = Vec::new();
    while let Some((shorter, digits)) = stems[numbers.len()].rsplit_once('-')
        && is_number(digits)
        && let Ok(number) = digits.parse()
    {
        stems.push(shorter);
        numbers.push(number);
    }

    let shortest_exercise = stems
        .iter()
        .rposition(|stem| ending_in(stem, keys).is_some());
    let taken = shortest_exercise.unwrap_or(numbers.len());
    numbers.truncate(taken);
    numbers.reverse();
    (format!("{}{ending}", stems[taken]), numbers)
}

/// In the order in which they were sent. Also gives the names of those that a later one replaces.
fn last_sent(mut files: Vec<Listed>, keys: &[String]) -> (Vec<Listed>, Vec<String>) {
    files.sort_by(|one, other| one.sent.cmp(&other.sent));

    // The last file with each original name, and the names that are surely one file's.
    let mut last = BTreeMap::new();
    let mut certain = BTreeSet::new();
    for file in files.iter().filter(|file| file.sent.is_some()) {
        let original = file.original.to_lowercase();

        // With no `part.fa`, the files `part-1.fa` and `part-2.fa` may hold different answers.
        let (stem, _) = stem_and_ending(&file.original);
        if file.name == file.original || ending_in(stem, keys).is_some() {
            certain.insert(original.clone());
        }
        last.insert(original, file.index);
    }

    let is_kept = |file: &Listed| {
        let original = file.original.to_lowercase();
        !certain.contains(&original) || last[&original] == file.index
    };
    let (kept, replaced): (Vec<Listed>, Vec<Listed>) = files.into_iter().partition(is_kept);
    (kept, replaced.into_iter().map(|file| file.name).collect())
}
