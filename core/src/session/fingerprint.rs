//! The keys of the memory. Each holds all that its answer depends on, and nothing of where in the
//! text it stands.

use crate::model::{Analysis, Automaton, Body, Claim, Described, LanguageId, Term};
use std::hash::Hash;
use std::mem::discriminant;
use xxhash_rust::xxh3::Xxh3Default as Hasher;

/// A hash so wide that two questions with the same one are taken to be the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fingerprint(u128);

pub(super) struct Fingerprints {
    /// `None` for a language with a fault, about which nothing is asked.
    languages: Vec<Option<Fingerprint>>,
    pub(super) claims: Vec<Fingerprint>,
}

impl Fingerprints {
    /// `settings` is whatever else can change an answer.
    pub(super) fn of(analysis: &Analysis, settings: impl Hash) -> Fingerprints {
        let mut ids: Vec<LanguageId> = analysis.all_languages().collect();
        let mut all = Fingerprints {
            languages: vec![None; ids.len()],
            claims: Vec::new(),
        };

        // A fingerprint takes in those of the languages that are named, so these come first.
        ids.sort_unstable_by_key(|&id| analysis.language(id).rank);
        for id in ids {
            if analysis.language(id).fault.is_none() {
                all.languages[id.0] = Some(all.of_language(analysis, id, &settings));
            }
        }

        for claim in &analysis.file().claims {
            let fingerprint = all.of_claim(analysis.text(), claim, &settings);
            all.claims.push(fingerprint);
        }
        all
    }

    pub(super) fn language(&self, id: LanguageId) -> Option<Fingerprint> {
        self.languages[id.0]
    }

    /// For an answer that also depends on these claims, and refers to them by their positions.
    pub(super) fn beside(&self, own: Fingerprint, claims: &[usize]) -> Fingerprint {
        let mut hasher = Hasher::new();
        own.hash(&mut hasher);
        for &position in claims {
            (position, self.claims[position]).hash(&mut hasher);
        }
        Fingerprint(hasher.digest128())
    }

    pub(super) fn all_languages(&self) -> Vec<Fingerprint> {
        self.languages.iter().flatten().copied().collect()
    }

    fn of_language(&self, analysis: &Analysis, id: LanguageId, settings: impl Hash) -> Fingerprint {
        let language = analysis.language(id);
        let mut hasher = Hasher::new();

        // A repair depends on which language is meant, on whether it is written in this file, and
        // on a regex's text.
        analysis.file_of(id).key.hash(&mut hasher);
        language.name.hash(&mut hasher);
        analysis.written_out(id).is_some().hash(&mut hasher);
        let regex = analysis.written_regex(id).map(|span| {
            let text = &analysis.text()[span.range()];
            (text, analysis.statement_of(id).notation)
        });
        regex.hash(&mut hasher);

        settings.hash(&mut hasher);
        language.alphabet.hash(&mut hasher);
        language.is_declared.hash(&mut hasher);

        discriminant(&language.body).hash(&mut hasher);
        match &language.body {
            Body::Missing => {}
            Body::Term(term) => self.add_term(term, &mut hasher),
            Body::Automaton(automaton) => self.add_automaton(automaton, &mut hasher),
        }
        Fingerprint(hasher.digest128())
    }

    fn of_claim(&self, text: &str, claim: &Claim, settings: impl Hash) -> Fingerprint {
        let mut hasher = Hasher::new();
        settings.hash(&mut hasher);
        claim.question.hash(&mut hasher);
        claim.alphabet.hash(&mut hasher);
        claim.is_declared.hash(&mut hasher);

        for operand in &claim.operands {
            // The repair of a regex is an edit of its text.
            let regex = operand
                .regex
                .map(|span| (&text[span.range()], claim.notation));
            regex.hash(&mut hasher);
            self.add_term(&operand.term, &mut hasher);
        }
        Fingerprint(hasher.digest128())
    }

    fn add_automaton(&self, automaton: &Automaton, hasher: &mut Hasher) {
        // Every field is named, so that a new one cannot be forgotten. Those that are left out only
        // say where its parts are written and drawn.
        let Automaton {
            kind,
            names,
            nfa,
            width,
            labels,
            positions: _,
            written: _,
            sites: _,
            homes: _,
        } = automaton;

        (kind, names, nfa, width).hash(hasher);
        for (from, term, to) in labels {
            (from, to).hash(hasher);
            self.add_term(term, hasher);
        }
    }

    /// The nodes in order, each with its number of children, determine the tree.
    fn add_term(&self, whole: &Term, hasher: &mut Hasher) {
        for term in whole.descendants() {
            (discriminant(term), term.children().len()).hash(hasher);
            match term {
                Term::Empty | Term::Union(_) | Term::Concat(_) => {}
                Term::Word(symbols) | Term::OneOf(symbols) | Term::AllBut(symbols) => {
                    symbols.hash(hasher)
                }
                Term::Named(id) => self.language(*id).hash(hasher),
                Term::Repeat(_, count) => count.hash(hasher),
                Term::Unary(operation, _) => operation.hash(hasher),
                Term::Binary(operation, _) => operation.hash(hasher),
                Term::Described(described) => {
                    // The operands are its children, and the texts are only for messages.
                    let Described {
                        formula,
                        letters,
                        operand_alphabets,
                        operands: _,
                        texts: _,
                    } = &**described;
                    (formula, letters, operand_alphabets).hash(hasher);
                }
                Term::Pattern(pattern, width) => (pattern, width).hash(hasher),
                Term::Mapped(mapped) => {
                    (&mapped.map, mapped.direction, &mapped.operand_alphabet).hash(hasher)
                }
            }
        }
    }
}
