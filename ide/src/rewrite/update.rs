//! Does a conversion again, in the place of its stale result.

use super::{Needless, NoEdits, Refusal, Rewriter};
use crate::conversions::{Conversion, to_update};
use fa_core::Edit;
use fa_formats::fa_text::Place;

impl Rewriter<'_> {
    pub(super) fn update(&self) -> Result<Vec<Edit>, NoEdits> {
        let conversions = to_update(self.session, self.id);
        if conversions.is_empty() {
            let name = self.session.analysis().language(self.id).name.clone();
            return Err(NoEdits::Needless {
                name,
                why: Needless::NothingStale,
            });
        }

        let mut edits = Vec::new();
        for conversion in conversions {
            edits.extend(self.redo(conversion)?);
        }
        Ok(edits)
    }

    fn redo(&self, conversion: Conversion) -> Result<Vec<Edit>, Refusal> {
        let source = Rewriter {
            id: conversion.source,
            ..*self
        };
        let result = Rewriter {
            id: conversion.result,
            ..*self
        };

        // The alphabet and the notation in force are those where the result stands.
        let place = Place {
            may_infer: source.place().may_infer,
            ..result.place()
        };
        let name = &self.session.analysis().language(conversion.result).name;
        let declaration = source.converted(conversion.rewrite, name, place)?;
        Ok(result.replace(&declaration))
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{InMemory, checked, session_at_cursor};
    use crate::offers::offers;
    use crate::quick_fixes::{Remedy, quick_fixes};
    use crate::rewrite::{NoEdits, Request, Rewrite};
    use fa_automata::Meter;
    use fa_automata::regex::Effort;
    use fa_base::apply_edits;
    use fa_core::internal::session::{Pace, ThisThread};
    use fa_core::{Span, Verdict};

    const NFA: &str = "nfa M { start p; accept q; p: a -> {p, q}; q: b -> q }";

    fn rewritten(text: &str, rewrite: Rewrite) -> Result<String, NoEdits> {
        let (session, offset) = session_at_cursor(text);
        let request = Request::at(session.analysis(), rewrite, offset)?;
        let edits = request.edits(&session, &InMemory(&[]), Effort::Full, &Meter::default())?;
        Ok(apply_edits(session.analysis().text(), &edits))
    }

    fn updates_on_offer(text: &str) -> Vec<String> {
        let (session, offset) = session_at_cursor(text);
        let titles = offers(&session, offset, &[])
            .into_iter()
            .map(|offer| offer.title);
        titles.filter(|title| title.starts_with("Update")).collect()
    }

    #[test]
    fn an_update_gives_what_a_fresh_conversion_would() {
        let change = |text: &str| text.replacen("q: b -> q", "q: c -> p", 1);
        for rewrite in Rewrite::all()
            .filter(|rewrite| rewrite.suffix().is_some() && *rewrite != Rewrite::ToNfa)
        {
            let converted = rewritten(&format!("$0{NFA}"), rewrite).unwrap();
            assert_eq!(updates_on_offer(&format!("$0{converted}")), [""; 0]);

            let fresh = rewritten(&format!("$0{}", change(NFA)), rewrite).unwrap();
            let name = format!("M{}", rewrite.suffix().unwrap());
            let at_source = format!("$0{}", change(&converted));
            let at_result = change(&converted).replacen(&name, &format!("$0{name}"), 1);
            for text in [at_source, at_result] {
                assert_eq!(updates_on_offer(&text), [format!("Update {name} from M")]);
                assert_eq!(rewritten(&text, Rewrite::Update).unwrap(), fresh);
            }
        }
    }

    #[test]
    fn the_source_updates_all_its_results_and_comments_stay() {
        let text = "regex $0R' = /ab/\n# Why.\nregex RPattern2' = rust`a` # note\nassert RPattern2' == R'\n\
                    nfa RNfa' { start p; accept p }\nassert R' == RNfa'";
        assert_eq!(
            updates_on_offer(text),
            ["Update RPattern2' and RNfa' from R'"]
        );

        let updated = rewritten(text, Rewrite::Update).unwrap();
        assert!(
            updated.contains("# Why.\nregex RPattern2' = rust`ab` # note\n"),
            "{updated}"
        );
        assert!(
            checked(&updated)
                .claims
                .iter()
                .all(|claim| claim.verdict == Verdict::Holds),
            "{updated}"
        );
    }

    #[test]
    fn a_result_with_a_symbol_that_is_gone_is_updated() {
        let text = format!("alphabet {{a, b}}\n{NFA}\nregex $0MRegex = /ac/\nassert M == MRegex");
        assert_eq!(updates_on_offer(&text), ["Update MRegex from M"]);
        assert_eq!(
            checked(&rewritten(&text, Rewrite::Update).unwrap()).diagnostics,
            []
        );
    }

    #[test]
    fn the_failed_claim_offers_it_first_unless_the_regex_may_be_a_specification() {
        let dfa = "dfa M { start p; accept p; p: a -> q; q: a -> q }";
        let is_update = |name: &str| {
            let (session, offset) = session_at_cursor(&format!(
                "{dfa}\nregex {name} = /(aa)*/\n$0assert M == {name}"
            ));
            session.run(&ThisThread, Pace::Straight, &|| {});
            let fixes = quick_fixes(&session, None, Span::at(offset));
            let flags: Vec<bool> = fixes
                .iter()
                .map(|fix| matches!(fix.remedy, Remedy::Offer(_)))
                .collect();
            flags
        };
        assert!(matches!(is_update("MRegex")[..], [true, false, ..]));
        assert!(matches!(is_update("Spec")[..], [false, .., true]));
    }

    #[test]
    fn nothing_else_is_taken_for_a_conversion() {
        for text in [
            format!("$0{NFA}\nregex Spec = /a/\nassert M == Spec"),
            format!("regex $0Spec = /a/\n{NFA}\nassert M == Spec"),
            format!("$0{NFA}\nregex MRegex = /a/\nassert M <= MRegex"),
            format!("$0{NFA}\nlet MRegex = /a/ | /b/\nassert M == MRegex"),
            "alphabet {a, b}\nlet $0M = { a^n b^n }\nregex MRegex = /a/\nassert M == MRegex".into(),
        ] {
            assert_eq!(updates_on_offer(&text), [""; 0], "{text}");
            assert!(
                matches!(
                    rewritten(&text, Rewrite::Update),
                    Err(NoEdits::Needless { .. })
                ),
                "{text}"
            );
        }
    }
}
