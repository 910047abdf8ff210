//! A quoted event in a claim, such as `'SYN-AKC'`, beside a language that has `'SYN-ACK'`. With no
//! alphabet declared it is a new symbol, so the claim may hold for no good reason.

use super::suspicion;
use super::typing::is_slip_for;
use crate::model::{Analysis, Claim, Diagnostic};
use fa_base::Span;
use fa_base::spelling::{excerpt, quote};
use fa_syntax::internal::{Assert, Expr, ExprKind, Piece, StatementKind, Tree};
use std::collections::BTreeSet;

/// Each is compared with the symbols of each language that its claim names.
const MOST_IN_A_CLAIM: usize = 100;
/// An alphabet may be huge.
const MOST_SYMBOLS_SEARCHED: usize = 1000;

/// `claims` are those of the file that `tree` is of.
pub(crate) fn doubts(tree: &Tree, claims: &[Claim], analysis: &Analysis) -> Vec<Diagnostic> {
    let mut doubts = Vec::new();
    for claim in claims {
        // Beside a program's regex, every word is meant letter by letter.
        if claim.question.is_none() || claim.is_declared || claim.alphabet.dialect().is_some() {
            continue;
        }

        let statements = &tree.statements;
        let position = statements.partition_point(|statement| statement.span < claim.statement);
        if let StatementKind::Assert(assert) = &statements[position].kind {
            doubts.extend(in_claim(assert, claim, analysis));
        }
    }
    doubts
}

fn in_claim(assert: &Assert, claim: &Claim, analysis: &Analysis) -> Vec<Diagnostic> {
    let operands = claim.operands.iter();
    let named: BTreeSet<_> = operands.flat_map(|operand| operand.term.names()).collect();
    let alphabets = || named.iter().map(|&id| &analysis.language(id).alphabet);

    let mut doubts = Vec::new();
    for (span, name) in quoted_symbols(assert).into_iter().take(MOST_IN_A_CLAIM) {
        // Numbered events, such as `'port1'` and `'port11'`, are alike on purpose.
        let is_known = alphabets().any(|alphabet| alphabet.find(name).is_some());
        if is_known || name.contains(char::is_numeric) {
            continue;
        }

        let known = alphabets().flat_map(|alphabet| alphabet.names());
        let mut searched = known.take(MOST_SYMBOLS_SEARCHED);
        if let Some(meant) = searched.find(|event| is_slip_for(name, event)) {
            doubts.push(warning(span, name, meant));
        }
    }
    doubts
}

/// Those in the claim's words and regexes, each with its name.
fn quoted_symbols(assert: &Assert) -> Vec<(Span, &str)> {
    let mut symbols = Vec::new();
    for expr in assert
        .claim
        .expressions()
        .into_iter()
        .flat_map(Expr::descendants)
    {
        match &expr.kind {
            ExprKind::Symbol(name) => symbols.push((expr.span, name.as_str())),
            ExprKind::Word(pieces) => {
                for piece in pieces {
                    if let Piece::Symbol(span, name) = piece {
                        symbols.push((*span, name.as_str()));
                    }
                }
            }
            _ => {}
        }
    }

    // One character is no event.
    symbols.retain(|(_, name)| name.chars().nth(1).is_some());
    symbols
}

fn warning(span: Span, name: &str, meant: &str) -> Diagnostic {
    let meant = quote(meant);
    let message = format!(
        "`{}` is a new symbol: did you mean `{}`?",
        excerpt(&quote(name)),
        excerpt(&meant)
    );

    let mut doubt = suspicion(span, message).write(meant);
    doubt
        .notes
        .push("if it is meant, put it in an `alphabet` line with the others".into());
    doubt
}
