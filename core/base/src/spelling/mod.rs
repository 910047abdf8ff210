//! What characters mean, and how to spell any name so that it reads back as itself.

mod characters;
mod names;
mod nearest;
mod normalize;
mod quoting;

pub use characters::{
    Special, characters, is_invisible, is_space, is_superscript, is_unprintable, only_char, plain,
    special, special_text,
};
pub use names::{is_epsilon_word, is_language_name, is_name, is_name_char};
pub use nearest::{edit_distance, nearest};
pub use normalize::{composed, normalized, sorting_key, unnormalized_char};
pub use quoting::{excerpt, quote, spell_state, spell_symbol, visible};
