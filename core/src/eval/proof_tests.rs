//! Each proof is replayed on numbers with the plain twin, and one that was tampered with must be refused.

use crate::eval;
use crate::lower::{NoImports, Purpose, Source, analyze};
use fa_automata::testing::unlimited_meter;
use fa_automata::{Meter, Nfa, Symbol};
use fa_logic::regularity::*;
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
        let (analysis, meter) = (
            analyze(
                Source::new("", format!("alphabet {{0, 1}}\nlet L = {text}")),
                &NoImports,
                Purpose::Checking,
            ),
            unlimited_meter(),
        );
        let id = analysis.find("L").unwrap();
        let (term, set) = (
            crate::model::Term::Named(id),
            eval::set(&analysis, id, &meter).unwrap(),
        );
        let description = &analysis.descriptions_in(&term)[0].1.formula;
        let Ok(Settled::NotRegular(first)) = eval::automaton(&set, &meter) else {
            panic!("{text}")
        };
        let other = if first.kind() == Kind::Fooling {
            Kind::Pumping
        } else {
            Kind::Fooling
        };
        let second = meter
            .within(20_000_000, || {
                clearest_proof(&set, (*first).clone(), Some(other), &meter)
            })
            .unwrap()
            .flatten();
        for proof in second.into_iter().chain([*first]) {
            check(
                &proof,
                &set,
                &|word| Some(plain::contains(description, &[Nfa::universal(2)], word, 0)),
                &meter,
            );
        }
    }
}

fn tampered(proof: &Certificate) -> Vec<Certificate> {
    let number = Polynomial::from(Var::PARAMETER);
    let changed = |template: &Template| {
        let longer = [0, 1].map(|letter| {
            template
                .clone()
                .then(Template::word(&[Symbol::new(letter)]).pieces())
        });
        [&number + 1, &number * 2, 2.into()]
            .map(|value| template.substituted(Var::PARAMETER, &value))
            .into_iter()
            .chain(longer)
            .collect::<Vec<_>>()
    };
    let other = |which: Which| {
        if which == Which::Smaller {
            Which::Larger
        } else {
            Which::Smaller
        }
    };
    let mut arguments = Vec::new();
    match &proof.argument {
        Argument::Fooling(own) => {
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
            all.extend(changed(&own.family).into_iter().map(|family| Fooling {
                family,
                ..own.clone()
            }));
            all.extend(changed(&own.suffix).into_iter().map(|suffix| Fooling {
                suffix,
                ..own.clone()
            }));
            arguments.extend(all.into_iter().map(Argument::Fooling));
        }
        Argument::Pumping(own) => {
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
            all.extend(changed(&own.word).into_iter().map(|word| Pumping {
                word,
                ..own.clone()
            }));
            for times in 0..4 {
                all.push(own.clone());
                all.last_mut().unwrap().cases[0].power = Power::Times(times.into());
            }
            arguments.extend(all.into_iter().map(Argument::Pumping));
        }
    }
    let wider = Domain {
        least: (proof.domain.least - 1).max(0),
        has_only_primes: false,
    };
    arguments
        .into_iter()
        .map(|argument| Certificate {
            argument,
            ..proof.clone()
        })
        .chain([Certificate {
            domain: wider,
            ..proof.clone()
        }])
        .collect()
}

#[test]
fn proofs_replay_and_those_that_were_tampered_with_are_refused() {
    let (mut kinds, mut refused) = (Vec::new(), 0);
    for_proofs(|proof, set, has, meter| {
        replay(proof, has);
        assert_eq!(proof.is_valid(set, meter), Ok(true));
        kinds.push(proof.kind());
        for wrong in tampered(proof)
            .iter()
            .filter(|changed| fault(changed, has).is_some())
        {
            assert_eq!(wrong.is_valid(set, meter), Ok(false), "{wrong:?}");
            refused += 1;
        }
    });
    assert!(
        [Kind::Fooling, Kind::Pumping].iter().all(|kind| kinds
            .iter()
            .filter(|own| *own == kind)
            .count()
            >= 10),
        "{kinds:?}"
    );
    assert!(refused > 150, "{refused}");
}
