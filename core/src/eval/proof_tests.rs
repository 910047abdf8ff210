//! Each proof is replayed on numbers with the plain twin, and one that was tampered with must be
//! refused.

use crate::eval;
use crate::lower::{NoImports, Purpose, Source, analyze};
use crate::model::Term;
use fa_automata::testing::unlimited_meter;
use fa_automata::{Meter, Nfa, Symbol};
use fa_logic::regularity::{
    Argument, Certificate, Domain, Fooling, Kind, Power, Pumping, Which, clearest_proof,
};
use fa_logic::testing::plain;
use fa_logic::testing::replay::{Twin, fault, replay};
use fa_logic::{Polynomial, Set, Settled, Template, Var};

const LANGUAGES: [&str; 14] = [
    "{ 0^n 1^m | n != m }",
    "{ 0^n 1^m | n > 2m + 1 }",
    "{ (01)^n (10)^n }",
    "{ 1 0^n 1^n }",
    "{ w | #0(w) = #1(w) }",
    "{ w | w = w^R }",
    "{ ww | w in Σ* }",
    "{ 0^n 1^m | n = m or n < 3 }",
    "{ 0^p | p is prime }",
    "{ 0^{n^2} }",
    "{ 0^{2^n} }",
    "{ 0^m 1^n | gcd(m, n) = 1 }",
    "{ 0^i 1 0^j | j divides i }",
    "{ 0^n 1^{n^2} }",
];

/// Calls `check` with each proof of each kind that is found.
fn for_proofs(mut check: impl FnMut(&Certificate, &Set, Twin, &Meter)) {
    for text in LANGUAGES {
        let source = Source::new("", format!("alphabet {{0, 1}}\nlet L = {text}"));
        let analysis = analyze(source, &NoImports, Purpose::Checking);
        let meter = unlimited_meter();
        let id = analysis.find("L").unwrap();
        let set = eval::set(&analysis, id, &meter).unwrap();

        let Ok(Settled::NotRegular(first)) = eval::automaton(&set, &meter) else {
            panic!("{text}")
        };
        let other_kind = if first.kind() == Kind::Fooling {
            Kind::Pumping
        } else {
            Kind::Fooling
        };
        let search = || clearest_proof(&set, (*first).clone(), Some(other_kind), &meter);
        let second = meter.within(20_000_000, search).unwrap().flatten();

        let term = Term::Named(id);
        let description = &analysis.descriptions_in(&term)[0].1.formula;
        let has =
            |word: &[Symbol]| Some(plain::contains(description, &[Nfa::universal(2)], word, 0));
        for proof in second.into_iter().chain([*first]) {
            check(&proof, &set, &has, &meter);
        }
    }
}

/// The template with another number for its parameter, or with one more letter.
fn tampered_templates(template: &Template) -> Vec<Template> {
    let number = Polynomial::from(Var::PARAMETER);
    let mut all = Vec::new();
    for value in [&number + 1, &number * 2, 2.into()] {
        all.push(template.substituted(Var::PARAMETER, &value));
    }
    for letter in [0, 1] {
        let ending = Template::word(&[Symbol::new(letter)]);
        all.push(template.clone().then(ending.pieces()));
    }
    all
}

fn tampered_fooling(own: &Fooling) -> Vec<Argument> {
    let other = |which: Which| {
        if which == Which::Smaller {
            Which::Larger
        } else {
            Which::Smaller
        }
    };
    let mut all = vec![
        Fooling {
            member: other(own.member),
            ..own.clone()
        },
        Fooling {
            suffix_of: other(own.suffix_of),
            ..own.clone()
        },
    ];
    for family in tampered_templates(&own.family) {
        all.push(Fooling {
            family,
            ..own.clone()
        });
    }
    for suffix in tampered_templates(&own.suffix) {
        all.push(Fooling {
            suffix,
            ..own.clone()
        });
    }
    all.into_iter().map(Argument::Fooling).collect()
}

fn tampered_pumping(own: &Pumping) -> Vec<Argument> {
    let mut all = vec![
        Pumping {
            is_of_complement: !own.is_of_complement,
            ..own.clone()
        },
        Pumping {
            cases: own.cases[1..].to_vec(),
            ..own.clone()
        },
    ];
    for word in tampered_templates(&own.word) {
        all.push(Pumping {
            word,
            ..own.clone()
        });
    }
    for times in 0..4 {
        let mut changed = own.clone();
        changed.cases[0].power = Power::Times(times.into());
        all.push(changed);
    }
    all.into_iter().map(Argument::Pumping).collect()
}

/// Copies with one part changed. Some of them are still right.
fn tampered(proof: &Certificate) -> Vec<Certificate> {
    let arguments = match &proof.argument {
        Argument::Fooling(own) => tampered_fooling(own),
        Argument::Pumping(own) => tampered_pumping(own),
    };
    let mut all = Vec::new();
    for argument in arguments {
        all.push(Certificate {
            argument,
            ..proof.clone()
        });
    }

    let wider = Domain {
        least: (proof.domain.least - 1).max(0),
        has_only_primes: false,
    };
    all.push(Certificate {
        domain: wider,
        ..proof.clone()
    });
    all
}

#[test]
fn proofs_replay_and_those_that_were_tampered_with_are_refused() {
    let mut kinds = Vec::new();
    let mut refused = 0;
    for_proofs(|proof, set, has, meter| {
        replay(proof, has);
        assert_eq!(proof.is_valid(set, meter), Ok(true));
        kinds.push(proof.kind());

        for changed in tampered(proof) {
            if fault(&changed, has).is_some() {
                assert_eq!(changed.is_valid(set, meter), Ok(false), "{changed:?}");
                refused += 1;
            }
        }
    });

    for kind in [Kind::Fooling, Kind::Pumping] {
        let count = kinds.iter().filter(|own| **own == kind).count();
        assert!(count >= 10, "{kinds:?}");
    }
    assert!(refused > 150, "{refused}");
}
