//! What a text declares and claims, as data. The layers above build it, and ask questions of it.

mod analysis;
mod automaton;
mod claim;
mod declared;
mod dependencies;
mod described;
mod diagnostic;
mod exercise;
mod file;
mod headline;
mod symbol_list;
mod term;

pub use analysis::Analysis;
pub use automaton::Automaton;
pub(crate) use automaton::{Site, Written};
pub use claim::{Claim, Measure, Operand, Question, Verdict};
pub use declared::{Body, DeclaredMap, Language, LanguageId, MapId};
pub use described::{Described, Direction, Map, Mapped, Texts};
pub(crate) use diagnostic::Sink;
pub use diagnostic::{Code, Diagnostic, Related, Severity};
pub use exercise::{Check, Exercise};
pub(crate) use file::{Binding, MapBinding};
pub use file::{File, Mention, Spelling, Target, VariableSite};
pub(crate) use headline::{NARROWEST_PART, fits_headline, shortened, split_sentence};
pub use headline::{WIDEST_HEADLINE, with_headline};
pub(crate) use symbol_list::all_symbols;
pub(crate) use term::all_but;
pub use term::{Binary, Term, Unary};
