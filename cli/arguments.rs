//! The command line.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use fa_base::Dialect;
use fa_core::Budget;
use std::path::PathBuf;
use std::time::Duration;

const ABOUT_LANG: &str = "\
A LANG names one language: FILE:Name, FILE if it declares just one, - for standard input, a /regex/,
or a description such as { a^n b^n }.
Exit status: 0 yes, 1 no or an error in a checked file, 2 wrong usage or unreadable input, 3 undecided.

Example:
  fa check homework.fa";

/// Write finite automata and regexes, and check claims about them
#[derive(Parser)]
#[command(name = "fa", version, after_help = ABOUT_LANG)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Args)]
#[command(next_help_heading = "Budget")]
pub(crate) struct Limits {
    /// Time for each claim or conversion
    #[arg(long, global = true, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub(crate) timeout: Duration,
    /// Memory for all of them together
    #[arg(long, global = true, value_name = "MIB", default_value_t = 2048, value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero())
        .ok_or("expected a positive number of seconds")
}

impl Limits {
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.timeout, (self.memory as usize).saturating_mul(1 << 20))
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Check files and folders: their form, and every claim
    #[command(after_help = "Example:\n  fa check homework.fa solutions/")]
    Check(Check),
    /// Mark a class's submissions by a sheet of exercises
    #[command(after_help = "Example:\n  fa grade sheet.fa submissions.zip --feedback feedback")]
    Grade(Grade),
    /// Say whether two languages are equal, with a shortest word for each difference
    #[command(after_help = "Example:\n  fa equiv homework.fa:Mine '/(0|1)*01/'")]
    Equiv(Compare),
    /// Say whether the first language lies within the second, with a shortest witness if not
    #[command(after_help = "Example:\n  fa subset '/(ab)*/' '/a*b*/'")]
    Subset(Compare),
    /// Print a language in another form
    #[command(after_help = "Example:\n  fa convert homework.fa:Mine --to regex")]
    Convert(Convert),
    /// Say whether words are accepted
    #[command(after_help = "Example:\n  fa run homework.fa:Mine 1101 '' --trace")]
    Run(Run),
    /// Print a language's transition table, and facts about it
    #[command(after_help = "Example:\n  fa show '/a*b*/'")]
    Show(Show),
    /// List a language's words, shortest first, or choose some as test inputs
    #[command(after_help = "Example:\n  fa words '/(0|1)*01/' --limit 5")]
    Words(Words),
    /// Show a construction step by step
    #[command(after_help = "Example:\n  fa explain eliminate homework.fa:Mine --order s2,s1")]
    Explain(Explain),
    /// Say what a diagnostic's code means, with a wrong and a right example
    #[command(after_help = "Example:\n  fa why missing-transition")]
    Why {
        /// The name in brackets after `error` or `warning`. Without one, all are listed
        code: Option<String>,
    },
    /// Draw a language's state diagram
    #[command(after_help = "Example:\n  fa draw homework.fa:Mine -o mine.svg")]
    Draw(Draw),
    /// Format files in place
    #[command(after_help = "Example:\n  fa fmt --check .")]
    Fmt(Fmt),
    /// Run the language server on standard input and output
    #[command(
        after_help = "Example, in Neovim:\n  vim.lsp.start({ name = 'fa', cmd = { 'fa', 'lsp' } })"
    )]
    Lsp {
        /// Accepted for the editors that pass it
        #[arg(long)]
        stdio: bool,
    },
    /// Print completions for a shell
    #[command(
        after_help = "Example:\n  fa completions bash > ~/.local/share/bash-completion/completions/fa"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(crate) struct Check {
    /// Files, folders to search for .fa files, or - for standard input
    #[arg(value_name = "PATH", default_value = ".")]
    pub(crate) paths: Vec<PathBuf>,
    /// How to print what is found
    #[arg(long, value_enum, default_value_t = CheckFormat::Human)]
    pub(crate) format: CheckFormat,
    /// Fail on warnings too
    #[arg(long)]
    pub(crate) deny_warnings: bool,
    /// Do not say how to mend an automaton or regex whose claim fails
    #[arg(long, alias = "no-repair")]
    pub(crate) no_repairs: bool,
    #[command(flatten)]
    pub(crate) foreign: ForeignReading,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum CheckFormat {
    Human,
    Json,
    Github,
}

#[derive(Args)]
pub(crate) struct Grade {
    /// A .fa file with `exercise` lines, and claims about them
    pub(crate) sheet: PathBuf,
    /// A folder or a zip file, as Moodle or Canvas gives it, or with a folder or a .fa file for each student
    pub(crate) submissions: PathBuf,
    /// How to print the marks
    #[arg(long, value_enum, default_value_t = GradeFormat::Human)]
    pub(crate) format: GradeFormat,
    /// Write a page for each student into this folder, and index.html for the teacher
    #[arg(long, value_name = "FOLDER")]
    pub(crate) feedback: Option<PathBuf>,
    /// Give part of the marks for a language that is nearly right
    #[arg(long)]
    pub(crate) partial_credit: bool,
    /// SUBMISSIONS is a single student's file or folder
    #[arg(long)]
    pub(crate) one: bool,
    /// How to read another tool's file that can be read two ways
    #[arg(long, value_name = "READING", value_parser = ["literal", "lists", "zero_epsilon", "zero_symbol"])]
    pub(crate) with: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum GradeFormat {
    /// A table, and each exercise's mistakes
    Human,
    /// A row for each student, for a spreadsheet
    Csv,
    /// All the statuses, scores and witnesses
    Json,
    /// An autograder's results.json; implies --one
    Gradescope,
}

/// How a LANG is read.
#[derive(Args)]
pub(crate) struct Reading {
    /// The alphabet of a /regex/ or a description, as the items of an `alphabet` line
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    pub(crate) alphabet: Option<String>,
    /// What +, . and { } mean in a /regex/, and in a regex that is printed
    #[arg(long, value_enum)]
    pub(crate) notation: Option<Notation>,
    /// Read each /regex/ as this program does, with its flags after the last slash
    #[arg(long, value_parser = dialects())]
    pub(crate) dialect: Option<Dialect>,
    /// With --dialect: a match anywhere in a word will do
    #[arg(long, requires = "dialect")]
    pub(crate) search: bool,
    #[command(flatten)]
    pub(crate) foreign: ForeignReading,
}

fn dialects() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::ALL.map(Dialect::name))
        .try_map(|name| Dialect::named(&name).ok_or("no such dialect"))
}

/// How another tool's file is read, when the command line names it.
#[derive(Args)]
pub(crate) struct ForeignReading {
    /// How to read another tool's file that can be read two ways
    #[arg(long, value_name = "READING", value_parser = fa_formats::READINGS.map(|(name, ..)| name))]
    pub(crate) with: Vec<String>,
    /// The OpenFst symbol table of an AT&T file
    #[arg(long, value_name = "FILE")]
    pub(crate) symbols: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Notation {
    Textbook,
    Programming,
}

#[derive(Args)]
pub(crate) struct One {
    /// FILE:Name, FILE, -, /regex/ or { description }
    pub(crate) lang: String,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Compare {
    /// FILE:Name, FILE, -, /regex/ or { description }
    #[arg(value_name = "LANG")]
    pub(crate) left: String,
    /// The same
    #[arg(value_name = "LANG")]
    pub(crate) right: String,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = AnswerFormat::Human)]
    pub(crate) format: AnswerFormat,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum AnswerFormat {
    Human,
    Json,
}

#[derive(Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    pub(crate) input: One,
    /// The form to print
    #[arg(long, value_enum)]
    pub(crate) to: Form,
    /// With --to att: write an OpenFst symbol table to this file too
    #[arg(long, value_name = "FILE")]
    pub(crate) write_symbols: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Form {
    /// A short regex
    Regex,
    /// An NFA
    Nfa,
    /// A complete DFA
    Dfa,
    /// The smallest complete DFA
    Minimal,
    /// The automaton as it is
    Fa,
    /// JFLAP's format
    Jff,
    /// Mata's format
    Mata,
    /// AT&T's text format, for foma and OpenFst
    Att,
    /// A pattern for Python's re.fullmatch
    Python,
    /// A pattern for JavaScript, between ^(?: and )$
    Javascript,
    /// A pattern for Rust's regex crate, between ^(?: and )$
    Rust,
    /// A pattern for PCRE2 with UTF, between ^(?: and )\z
    Pcre,
    /// A pattern for grep -Ex
    Posix,
}

#[derive(Args)]
pub(crate) struct Run {
    #[command(flatten)]
    pub(crate) input: One,
    /// Words, as between double quotes in a file; '' or ε is the empty one
    #[arg(value_name = "WORD", required = true, allow_negative_numbers = true)]
    pub(crate) words: Vec<String>,
    /// Show the states passed
    #[arg(long)]
    pub(crate) trace: bool,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = AnswerFormat::Human)]
    pub(crate) format: AnswerFormat,
}

#[derive(Args)]
pub(crate) struct Show {
    #[command(flatten)]
    pub(crate) input: One,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = AnswerFormat::Human)]
    pub(crate) format: AnswerFormat,
}

#[derive(Args)]
pub(crate) struct Words {
    #[command(flatten)]
    pub(crate) input: One,
    /// List at most this many [default: 20, or all with --length]
    #[arg(long, value_name = "N")]
    pub(crate) limit: Option<usize>,
    /// List only the words of this length
    #[arg(long, value_name = "N")]
    pub(crate) length: Option<usize>,
    /// List the words that are not in the language
    #[arg(long)]
    pub(crate) rejected: bool,
    /// List the fewest words that between them take every move
    #[arg(long, conflicts_with_all = ["limit", "length", "random"])]
    pub(crate) cover: bool,
    /// Draw this many words: each length is as likely as another, and so is each word of a length
    #[arg(long, value_name = "N", conflicts_with = "limit")]
    pub(crate) random: Option<usize>,
    /// With --random: the same seed gives the same words [default: 0]
    #[arg(long, value_name = "S", requires = "random")]
    pub(crate) seed: Option<u64>,
    /// With --random: the greatest length [default: 20 more than the shortest word has]
    #[arg(long, value_name = "N", requires = "random", conflicts_with = "length")]
    pub(crate) max_length: Option<usize>,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = AnswerFormat::Human)]
    pub(crate) format: AnswerFormat,
}

#[derive(Args)]
pub(crate) struct Draw {
    #[command(flatten)]
    pub(crate) input: One,
    /// The format [default: by the ending of FILE, or dot]
    #[arg(long, value_enum)]
    pub(crate) to: Option<Picture>,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Leave out the trap, and the arrows to it
    #[arg(long)]
    pub(crate) hide_trap: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Picture {
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "tex")]
    Tikz,
    #[value(alias = "mmd")]
    Mermaid,
    Svg,
    Png,
    Pdf,
}

#[derive(Args)]
pub(crate) struct Fmt {
    /// Files, folders to search for .fa files, or - to filter standard input
    #[arg(value_name = "PATH", default_value = ".")]
    pub(crate) paths: Vec<PathBuf>,
    /// Change nothing: list the files that would change, and fail if there are any
    #[arg(long)]
    pub(crate) check: bool,
}

#[derive(Args)]
pub(crate) struct Explain {
    /// The construction
    #[arg(value_enum)]
    pub(crate) method: Method,
    #[command(flatten)]
    pub(crate) input: One,
    /// The second language of `product`, or the word of `pump`
    #[arg(value_name = "LANG|WORD")]
    pub(crate) second: Option<String>,
    /// For `eliminate`: the states to remove first
    #[arg(long, value_name = "P,Q", value_delimiter = ',')]
    pub(crate) order: Vec<String>,
    /// For `nonregular`: the kind of proof [default: the clearest that is found]
    #[arg(long, value_enum, value_name = "KIND")]
    pub(crate) by: Option<Proof>,
    /// How to print the steps [default: by the ending of -o, or markdown]
    #[arg(long, value_enum)]
    pub(crate) format: Option<StepsFormat>,
    /// Write to this file: .md, .tex or .html
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Method {
    /// From an NFA to a DFA
    Subset,
    /// From a regex to an NFA
    Thompson,
    /// To a regex, by removing states
    Eliminate,
    /// To a regex, by the tables R(i,j,k)
    Kleene,
    /// To a regex, by Arden's rule
    Equations,
    /// The intersection, union and difference of two languages
    Product,
    /// To the minimal DFA, round by round
    Minimize,
    /// To the minimal DFA, by marking pairs of states
    TableFilling,
    /// The Myhill–Nerode classes
    Nerode,
    /// The pumping lemma, on a word
    Pump,
    /// A proof that the language is not regular
    Nonregular,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Proof {
    /// A word that cannot be pumped
    Pumping,
    /// Infinitely many words, any two of which a suffix tells apart
    Fooling,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum StepsFormat {
    /// Text and tables
    Markdown,
    /// A whole document, with the pictures in TikZ
    Latex,
    /// A whole page, with the pictures
    Html,
}
