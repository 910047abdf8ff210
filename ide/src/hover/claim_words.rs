//! The word at a place in a claim, and the sides of that claim that it can be run on.

use fa_automata::Word;
use fa_core::Span;
use fa_core::internal::model::{Analysis, Claim, Operand, Question, Term};
use fa_syntax::internal::{Expr, ExprKind, Operator, StatementKind, verbatim_words};

pub(super) struct ClaimWord<'a> {
    pub(super) span: Span,
    /// In the claim's alphabet.
    pub(super) word: Word,
    pub(super) claim: &'a Claim,
    pub(super) languages: Vec<&'a Operand>,
}

pub(super) fn word_at(analysis: &Analysis, offset: usize) -> Option<ClaimWord<'_>> {
    let file = analysis.file();
    let claim = file
        .claims
        .iter()
        .find(|claim| claim.span.range().contains(&offset))?;
    let statement = file
        .tree
        .statements
        .iter()
        .find(|statement| statement.span == claim.statement)?;
    let StatementKind::Assert(assert) = &statement.kind else {
        return None;
    };

    let sides = assert.claim.expressions();
    let side = sides
        .iter()
        .position(|side| side.span.range().contains(&offset))?;
    let finder = Finder {
        text: analysis.text(),
        claim,
        offset,
    };

    let (span, word) = match claim.question.as_ref()? {
        // The first side is the language, and each of the others is a word.
        Question::Membership { words, .. } => {
            let word = words.get(side.checked_sub(1)?)?;
            finder.in_word(sides[side], Some(word))?
        }
        Question::Languages(_) | Question::Disjoint | Question::Distinguishes => {
            finder.in_list(sides[side], &claim.operands[side].term)?
        }
        Question::Numbers(..) | Question::Property { .. } | Question::CannotPump => return None,
    };

    let is_membership = matches!(claim.question, Some(Question::Membership { .. }));
    let others = claim
        .operands
        .iter()
        .enumerate()
        .filter(|&(position, _)| is_membership || position != side);
    let languages: Vec<&Operand> = others.map(|(_, operand)| operand).collect();
    Some(ClaimWord {
        span,
        word,
        claim,
        languages,
    })
}

/// Looks for the word at `offset` in one side of a claim.
struct Finder<'a> {
    text: &'a str,
    claim: &'a Claim,
    offset: usize,
}

impl Finder<'_> {
    /// A word under any operator but a union is only a part of the words of its side, and has
    /// no run of its own.
    fn in_list(&self, mut expr: &Expr, mut term: &Term) -> Option<(Span, Word)> {
        loop {
            expr = expr.ungrouped();
            match (&expr.kind, term) {
                (ExprKind::Chain(Operator::Union, parts), Term::Union(terms)) => {
                    let part = parts
                        .iter()
                        .position(|part| part.span.range().contains(&self.offset))?;
                    expr = &parts[part];
                    term = terms.get(part)?;
                }
                (_, Term::Word(word)) => return self.in_word(expr, Some(word)),
                _ => return self.in_word(expr, None),
            }
        }
    }

    fn in_word(&self, expr: &Expr, lowered: Option<&Word>) -> Option<(Span, Word)> {
        if !matches!(
            expr.kind,
            ExprKind::Word(_) | ExprKind::OddWord(_) | ExprKind::Epsilon
        ) {
            return None;
        }
        if self.claim.alphabet.dialect().is_some() {
            return self.in_verbatim_words(expr.span);
        }
        Some((expr.span, lowered?.clone()))
    }

    /// Beside a pattern, `"it's", "o'clock"` is one token and two words, so positions in the
    /// claim's list do not match.
    fn in_verbatim_words(&self, token: Span) -> Option<(Span, Word)> {
        let words = verbatim_words(self.text, token).ok()?;
        let reaches_cursor = |word: &&Vec<(Span, char)>| {
            word.last()
                .is_some_and(|(last, _)| self.offset <= last.end())
        };
        let characters = words.iter().find(reaches_cursor).or(words.last())?;

        let symbol =
            |(_, character): &(Span, char)| self.claim.alphabet.find(&character.to_string());
        let word: Word = characters.iter().map(symbol).collect::<Option<_>>()?;
        match (characters.first(), characters.last()) {
            (Some((first, _)), Some((last, _))) if words.len() > 1 => Some((first.to(*last), word)),
            _ => Some((token, word)),
        }
    }
}
