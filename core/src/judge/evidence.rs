//! What is found out about a claim. Operands are given by their position in it, and words in
//! its alphabet.

use crate::model::Verdict;
use fa_automata::decide::{Change, Confusion, Family};
use fa_automata::regex::Regex;
use fa_automata::{Extra, State, Stopped, Symbol, Word};
use fa_base::Relation;
use fa_formats::machine::{Machine, Trace};
use fa_logic::direct::Reason;
use fa_logic::regularity::{Certificate, PumpingFlaw};
use fa_syntax::internal::Property;
use num_bigint::BigUint;

/// A verdict with its evidence.
#[derive(Debug)]
pub enum Outcome {
    Holds,
    Fails(Failure),
    Undecided(Stopped, Option<Cleared>),
    Skipped,
}

/// What is known of the words up to a length, where the rest is undecided.
#[derive(Clone, Copy, Debug)]
pub struct Cleared {
    pub known: Known,
    pub length: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Known {
    /// These two operands have the same words.
    Agree(usize, usize),
    /// Each word of the first of these operands is in the second.
    Within(usize, usize),
    /// The only operand has none of them.
    NoneIn,
    /// It has them all.
    AllIn,
}

/// Why a claim is false.
#[derive(Debug)]
pub enum Failure {
    Difference(Difference),
    /// This operand and the next should differ.
    SameWords {
        left: usize,
    },
    Membership {
        witness: Witness,
        is_in: bool,
    },
    /// These operands should be disjoint.
    Shared {
        pair: [usize; 2],
        witness: Witness,
        others: Overlaps,
    },
    NotEmpty(Witness),
    NotUniversal(Witness),
    Infinite(Family),
    InfiniteAndNotRegular,
    /// With its number of words.
    Finite(Extra<BigUint>),
    Flawed(Property, Flaw),
    /// It has a property that the claim denies.
    Has(Property),
    Numbers(Relation, [Quantity; 2]),
    NotRegular(Box<Certificate>),
    /// With its smallest complete DFA.
    Regular(Extra<Machine>),
    /// No suffix tells these apart.
    Alike([Word; 2]),
    Pumping(PumpingFlaw),
}

/// The pairs after the first that share a word.
#[derive(Debug, Default)]
pub struct Overlaps {
    /// Each with a shortest such word.
    pub found: Vec<Extra<([usize; 2], Word)>>,
    /// How many pairs are not known either way.
    pub unchecked: usize,
}

/// A word that the operand `has` has and `lacks` lacks, against the claim.
#[derive(Debug)]
pub struct Difference {
    pub witness: Witness,
    pub has: usize,
    pub lacks: usize,
    /// A shortest word that shows a difference the other way round, if there is one.
    pub converse: Extra<Option<Word>>,
}

/// A word that refutes a claim, and what the operands make of it.
#[derive(Debug)]
pub struct Witness {
    pub word: Word,
    /// One for each operand that is a declared automaton.
    pub runs: Vec<Extra<Run>>,
    pub reasons: Vec<Extra<Option<Why>>>,
}

/// What one of an operand's [descriptions](crate::model::Analysis::descriptions_in) makes of the
/// witness.
#[derive(Debug)]
pub struct Why {
    pub operand: usize,
    pub index: usize,
    pub reason: Reason,
}

#[derive(Debug)]
pub struct Run {
    pub operand: usize,
    pub trace: Trace,
}

/// Why an automaton is not deterministic, complete or minimal.
#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    SeveralStarts,
    /// Each state with a symbol on which it has several moves, or with [`Symbol::EPSILON`].
    Forks(Vec<(State, Symbol)>),
    RegexLabel(State),
    /// The states that lack a move.
    Gaps(Vec<State>),
    NotDeclaredDfa,
    Spare(Vec<Spare>),
}

/// A state that a DFA can do without.
#[derive(Debug, PartialEq, Eq)]
pub enum Spare {
    Unreached(State),
    Dead(State),
    Equivalent { state: State, to: State },
}

/// The order of the variants makes infinity the largest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Number {
    Finite(BigUint),
    Infinite,
}

/// One side of a claim about numbers, worked out.
#[derive(Clone, Debug)]
pub struct Quantity {
    pub side: usize,
    pub value: Number,
    /// It is an index, and one of its states is the trap.
    pub counts_trap: bool,
}

/// What is worked out about a failed comparison after its diagnostic is out.
#[derive(Debug, Default)]
pub struct Advice {
    /// For each direction that matters, all the words that differ, if a short regex says them.
    pub differences: Vec<Extra<Option<AllDiffering>>>,
    pub mending: Option<Mending>,
}

/// All the words that the operand `has` has and `lacks` lacks.
#[derive(Debug)]
pub struct AllDiffering {
    pub has: usize,
    pub lacks: usize,
    pub regex: Regex,
}

/// How the operand `patient` could come to stand as it should to `target`.
#[derive(Debug)]
pub struct Mending {
    pub patient: usize,
    pub target: usize,
    pub cure: Extra<Cure>,
    /// The claims that hold now and would fail after the cure, by their positions in the file.
    pub breaks: Extra<Vec<usize>>,
}

/// Moves for the gaps of a `dfa`, with which no claim that holds would fail. Its other gaps lead
/// to a trap.
#[derive(Debug)]
pub struct Completion {
    pub moves: Vec<(State, Symbol, State)>,
    /// The claims that fail now and would hold, by their positions in the file.
    pub mended: Vec<usize>,
}

/// What would make the patient meet its target, or what it lacks for that.
#[derive(Debug)]
pub enum Cure {
    Changes(Changes),
    /// The new text of a regex, with its slashes.
    Regex(String),
    /// The target uses this symbol, which the patient's alphabet lacks.
    MoreSymbols(String),
    /// No DFA with as few states as the patient has the target's words.
    MoreStates {
        needed: usize,
        counts_trap: bool,
        confusion: Option<Confusion>,
    },
}

/// Edits to an automaton.
#[derive(Debug)]
pub struct Changes {
    /// As it is before them. Its alphabet also has the symbols that they bring.
    pub machine: Machine,
    pub list: Vec<Change>,
}

impl Outcome {
    pub fn verdict(&self) -> Verdict {
        match self {
            Outcome::Holds => Verdict::Holds,
            Outcome::Fails(_) => Verdict::Fails,
            Outcome::Undecided(..) => Verdict::Undecided,
            Outcome::Skipped => Verdict::Skipped,
        }
    }

    pub fn witness(&self) -> Option<&Witness> {
        let Outcome::Fails(failure) = self else {
            return None;
        };
        match failure {
            Failure::Difference(Difference { witness, .. })
            | Failure::Membership { witness, .. } => Some(witness),
            Failure::NotEmpty(witness)
            | Failure::NotUniversal(witness)
            | Failure::Shared { witness, .. } => Some(witness),
            Failure::SameWords { .. } | Failure::Infinite(_) | Failure::Finite(_) => None,
            Failure::Flawed(..) | Failure::Has(_) | Failure::Numbers(..) => None,
            Failure::InfiniteAndNotRegular | Failure::NotRegular(_) | Failure::Regular(_) => None,
            Failure::Alike(_) | Failure::Pumping(_) => None,
        }
    }
}
