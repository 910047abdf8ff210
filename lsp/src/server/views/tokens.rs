//! The colours of a document, as semantic tokens.
//!
//! The server sends a legend of names once. A token then gives its type as an index in that, and
//! its modifiers as a set of bits.

use crate::server::positions::range;
use crate::server::snapshot::Snapshot;
use fa_ide::highlight::{Role, highlights};
use tower_lsp::lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensLegend, SemanticTokensResult,
};

/// Each role goes by one of the protocol's own names, since those are what themes have colours for.
const TOKEN_TYPES: [(Role, &str); 12] = [
    (Role::Keyword, "keyword"),
    (Role::Comment, "comment"),
    (Role::Operator, "operator"),
    (Role::Number, "number"),
    (Role::Function, "function"),
    (Role::Language, "type"),
    (Role::State, "variable"),
    (Role::Symbol, "enumMember"),
    (Role::Constant, "macro"),
    (Role::Regex, "regexp"),
    (Role::Text, "string"),
    (Role::Variable, "parameter"),
];

/// In the order of a highlight's marks.
const TOKEN_MODIFIERS: [&str; 3] = ["declaration", "start", "accepting"];

pub(in crate::server) fn token_legend() -> SemanticTokensLegend {
    let types = TOKEN_TYPES.map(|(_, name)| SemanticTokenType::new(name));
    let modifiers = TOKEN_MODIFIERS.map(SemanticTokenModifier::new);
    SemanticTokensLegend {
        token_types: types.into(),
        token_modifiers: modifiers.into(),
    }
}

pub(in crate::server) fn semantic_tokens(snapshot: &Snapshot) -> SemanticTokensResult {
    let mut tokens = Vec::new();
    let mut previous = Position::default();
    for found in highlights(snapshot.analysis()) {
        // A token is placed from the start of the one before, or from the start of a new line.
        let Range { start, end } = range(&snapshot.rope, found.span);
        let delta_start = if start.line == previous.line {
            start.character - previous.character
        } else {
            start.character
        };

        tokens.push(SemanticToken {
            delta_line: start.line - previous.line,
            delta_start,
            // No highlight crosses the end of a line.
            length: end.character - start.character,
            token_type: token_type(found.role),
            token_modifiers_bitset: modifier_bits(found.marks),
        });
        previous = start;
    }

    SemanticTokensResult::Tokens(SemanticTokens {
        result_id: None,
        data: tokens,
    })
}

fn token_type(role: Role) -> u32 {
    let index = TOKEN_TYPES.iter().position(|(known, _)| *known == role);
    index.expect("every role has a token type") as u32
}

fn modifier_bits(marks: [bool; 3]) -> u32 {
    let mut bits = 0;
    for (index, is_marked) in marks.into_iter().enumerate() {
        bits |= u32::from(is_marked) << index;
    }
    bits
}
