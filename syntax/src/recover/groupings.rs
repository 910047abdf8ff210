//! The two readings of a difference beside a union or an intersection, each as a fix.

use crate::tree::Problem;
use fa_base::spelling::excerpt;
use fa_base::{Edit, Span};

/// The problem at the operator `minus`. Parentheses around either of `groups` would settle it.
pub(crate) fn problem(source: &str, minus: Span, groups: [Span; 2]) -> Problem {
    let mut problem = Problem::syntax(minus, "a difference beside `|` or `&` needs parentheses");
    for group in groups {
        let title = format!("Write `({})`", excerpt(&source[group.range()]));
        let edits = vec![
            Edit::new(Span::at(group.start()), "("),
            Edit::new(Span::at(group.end()), ")"),
        ];
        problem = problem.with_edits(title, edits);
    }
    problem
}
