//! Descriptions: `{ pattern | condition }`.
//!
//! A description has tokens (`lexer`) and a grammar of its own. `scan` finds where it ends,
//! `brackets` settles what its bars and commas mean, and the grammar builds its `tree` with the
//! help of `nodes`. If that fails, `hints` and `refusal` say why.
//!
//! Words and numbers share one grammar here, since only the alphabet tells them apart.

mod brackets;
mod comparisons;
mod english;
mod hints;
pub(crate) mod latex;
mod letters;
mod lexer;
mod nodes;
mod refusal;
mod scan;
mod spacing;
mod tree;

lalrpop_util::lalrpop_mod!(
    #[expect(clippy::type_complexity, reason = "the code is generated")]
    grammar,
    "/description/grammar.rs"
);

pub use english::english_problem;
pub use hints::bare_regex;
pub use letters::{Letter, letters, levelled, raised};
pub use lexer::{KEYWORDS, Lexeme, Sign};
pub use nodes::bracketing;
pub use scan::{is_description, lexemes, on_one_line, operand_tokens};
pub use tree::{
    Atom, Builtin, Class, Clause, ClauseKind, Connective, DEPTH_LIMIT, Description, Factor, Link,
    Operation, Polarity, Predicate, Quantifier, Quantity, Range, Suffix, SuffixKind, TOO_DEEP,
    Value, ValueKind, Verb,
};

pub(crate) use hints::unclosed;
pub(crate) use scan::{is_set_of_words, scan};
pub(crate) use spacing::tidying;

use crate::lexer::Kind;
use crate::nodes::Builder;
use crate::recover::hints::Unit;
use crate::tree::{Expr, Problem};
use fa_base::Span;
use lalrpop_util::ParseError;

/// The description at `span`, which is closed. It has one problem at most.
pub(crate) fn parse(builder: &mut Builder, span: Span) -> Result<Description, Problem> {
    let source = builder.source;
    let code = code(source, span);
    if let Some(problem) = hints::before_parsing(source, &code) {
        return Err(problem);
    }

    // The grammar sees each language after an `in` as one token, so those are parsed first.
    let mut operands = Vec::new();
    for lexeme in code.iter().filter(|lexeme| lexeme.sign == Sign::Operand) {
        operands.push(operand(builder, lexeme.span)?);
    }

    let read = brackets::settle(source, &code)?;

    // An implied token has an empty span, so only a count tells which one the grammar refused.
    let mut taken = 0;
    let terminals = read
        .iter()
        .inspect(|_| taken += 1)
        .map(|found| (found.span.start(), found.sign, found.span.end()));
    let nodes = nodes::Nodes {
        source,
        operands: &operands,
    };
    match grammar::DescriptionParser::new().parse(&nodes, terminals) {
        Ok(description) => Ok(Description {
            operands,
            ..description
        }),
        Err(ParseError::User { error }) => Err(error),
        Err(ParseError::UnrecognizedToken { expected, .. }) => {
            Err(refusal::problem(source, &read, taken - 1, &expected))
        }
        Err(_) => Err(refusal::problem(source, &read, read.len() - 1, &[])),
    }
}

/// The tokens of the description at `span`, without comments and line ends.
fn code(source: &str, span: Span) -> Vec<Lexeme> {
    let mut code = lexemes(source, span);
    code.retain(|lexeme| !lexeme.sign.is_trivia());
    code
}

/// The language after an `in`, which is an expression like those outside.
fn operand(builder: &mut Builder, span: Span) -> Result<Expr, Problem> {
    let source = builder.source;
    let mut tokens = operand_tokens(source, span);
    tokens.retain(|token| !scan::is_trivia(token.kind));
    for token in &mut tokens {
        if token.kind == Kind::Name && source[token.span.range()].starts_with(char::is_numeric) {
            token.kind = Kind::Number;
        }
    }

    let parsed =
        crate::grammar::ExprParser::new().parse(builder, crate::parser::terminals(&tokens));
    let parsed = parsed.map_err(|refusal| {
        crate::recover::hints::operand(
            Unit {
                source,
                tokens: &tokens,
            },
            refusal,
        )
    });
    parsed
        .and_then(crate::claims::language)
        .map_err(|problem| hints::in_operand(source, span, problem))
}
