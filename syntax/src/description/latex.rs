//! Set-builder notation in LaTeX, as it is pasted from an exercise sheet. It is refused, with a fix
//! that rewrites it.

use super::lexer::{Lexeme, Sign};
use crate::layout::starts_statement;
use crate::tree::Problem;
use fa_base::spelling::{excerpt, is_language_name};
use fa_base::{Span, apply_edits};

/// No exercise is longer, and each `\` of a text may start a search of this many bytes.
const LONGEST: usize = 2000;

const MATH_MARKS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];

/// The commands that take no argument, and what each is written as.
const COMMANDS: &[(&[&str], &str)] = &[
    // Braces and bars.
    (&["{", "lbrace"], "{"),
    (&["}", "rbrace"], "}"),
    (&["vert", "lvert", "rvert", "|"], "|"),
    (&["colon"], ":"),
    // Tests and arithmetic.
    (&["in"], " in "),
    (&["notin"], " not in "),
    (&["not", "neg", "lnot"], " not "),
    (&["nmid"], " does not divide "),
    (&["ge", "geq", "geqslant"], " >= "),
    (&["le", "leq", "leqslant"], " <= "),
    (&["gt"], " > "),
    (&["lt"], " < "),
    (&["ne", "neq"], " != "),
    (&["equiv"], " ≡ "),
    (&["mod", "bmod"], " mod "),
    (&["cdot", "times"], " * "),
    (&["min"], " min"),
    (&["max"], " max"),
    (&["gcd"], " gcd"),
    // Logic.
    (&["land", "wedge"], " and "),
    (&["lor", "vee"], " or "),
    (&["exists"], " exists "),
    (&["forall"], " forall "),
    (
        &[
            "implies",
            "Rightarrow",
            "Longrightarrow",
            "rightarrow",
            "to",
        ],
        " implies ",
    ),
    (
        &[
            "iff",
            "Leftrightarrow",
            "Longleftrightarrow",
            "leftrightarrow",
        ],
        " iff ",
    ),
    // Sets.
    (&["ast", "star"], "*"),
    (&["cup"], " ∪ "),
    (&["cap"], " ∩ "),
    (&["setminus"], " - "),
    (&["emptyset", "varnothing"], "∅"),
    (&["Sigma"], "Σ"),
    (&["N"], "ℕ"),
    // Letters and symbols.
    (&["epsilon", "varepsilon", "lambda", "Lambda"], "ε"),
    (&["prime"], "'"),
    (&["$"], "'$'"),
    (&["ell"], "l"),
    (&["alpha"], "α"),
    (&["beta"], "β"),
    (&["gamma"], "γ"),
    (&["sigma"], "σ"),
    (&["omega"], "ω"),
    // What only affects the layout.
    (&[",", ";", ":", " ", "\\", "quad", "qquad"], " "),
    (&["!", "(", ")", "left", "right", "middle"], ""),
    (
        &["big", "Big", "bigl", "bigr", "bigm", "Bigl", "Bigr", "Bigm"],
        "",
    ),
];

/// Commands that take one argument, and what is written around it.
struct Wrapper {
    names: &'static [&'static str],
    before: &'static str,
    after: &'static str,
}

const WRAPPERS: &[Wrapper] = &[
    Wrapper {
        names: &["text", "mbox", "textrm", "textit", "textnormal"],
        before: " ",
        after: " ",
    },
    Wrapper {
        names: &[
            "texttt",
            "textsf",
            "mathtt",
            "mathrm",
            "mathit",
            "mathsf",
            "mathbf",
            "mathcal",
            "operatorname",
        ],
        before: "",
        after: "",
    },
    Wrapper {
        names: &["pmod"],
        before: " (mod ",
        after: ")",
    },
];

/// What is tidied once the commands are gone, in this order.
const PHRASES: &[(&str, &str)] = &[
    ("^{*}", "*"),
    ("^*", "*"),
    ("^{+}", "^+"),
    ("^{'}", "'"),
    ("^'", "'"),
    (" not =", " !="),
    (" not ≡", " ≢"),
    (" such that ", " | "),
    (" s.t. ", " | "),
    (" in ℕ_0", " >= 0"),
    (" in ℕ_{0}", " >= 0"),
    (" in ℕ^+", " >= 1"),
];

/// Splits off the first character, if there is any.
fn split_first(text: &str) -> (&str, &str) {
    text.split_at(text.chars().next().map_or(0, char::len_utf8))
}

/// The name of the command after a backslash: letters, or else any one character.
fn command_name(rest: &str) -> &str {
    match rest.bytes().take_while(u8::is_ascii_alphabetic).count() {
        0 => split_first(rest).0,
        letters => &rest[..letters],
    }
}

fn plain_command(name: &str) -> Option<&'static str> {
    COMMANDS
        .iter()
        .find(|(names, _)| names.contains(&name))
        .map(|&(_, written)| written)
}

fn wrapper(name: &str) -> Option<&'static Wrapper> {
    WRAPPERS
        .iter()
        .find(|wrapper| wrapper.names.contains(&name))
}

/// Whether a description in plain braces has LaTeX commands in it.
pub(crate) fn has_command(source: &str, lexemes: &[Lexeme]) -> bool {
    let backslashes = lexemes
        .iter()
        .filter(|found| found.sign == Sign::Stray && &source[found.span.range()] == "\\");
    let mut names = backslashes.map(|backslash| command_name(&source[backslash.span.end()..]));
    names.any(|name| {
        name.len() > 1
            && (name == "mid" || plain_command(name).is_some() || wrapper(name).is_some())
    })
}

/// A set in LaTeX.
pub(crate) struct Pasted<'a> {
    pub(crate) span: Span,
    /// The `L` of `$L = \{…\}$`.
    name: Option<String>,
    set: &'a str,
}

/// The set that starts at `start`, with the marks of math mode around it.
pub(crate) fn find(source: &str, start: usize) -> Option<Pasted<'_>> {
    let text = &source[start..source.floor_char_boundary(start + LONGEST)];
    let (opener, closer) = MATH_MARKS
        .into_iter()
        .find(|(opener, _)| text.starts_with(opener))
        .unwrap_or(("", ""));

    // In math mode the set may be given a name.
    let mut rest = &text[opener.len()..];
    let mut name = None;
    if !opener.is_empty()
        && let Some((head, tail)) = rest.split_once('=')
    {
        let head = head.trim().replace(['{', '}'], "");
        if is_language_name(&head) {
            rest = tail;
            name = Some(head);
        }
    }

    let rest = rest.trim_start();
    let (set, mut after) = rest.split_at(set_length(rest)?);

    // A sentence's full stop may stand before the closing mark.
    if !closer.is_empty()
        && let Some(outside) = after.trim_start_matches([' ', '.']).strip_prefix(closer)
    {
        after = outside;
    }

    Some(Pasted {
        span: Span::new(start, start + text.len() - after.len()),
        name,
        set,
    })
}

/// The length of the set that `text` starts with, if its braces match within the statement.
fn set_length(text: &str) -> Option<usize> {
    // Each open brace, and whether it has a backslash.
    let mut open: Vec<bool> = Vec::new();
    let mut offset = 0;
    loop {
        let character = text[offset..].chars().next()?;
        offset += character.len_utf8();
        let is_command = character == '\\';
        let written = if is_command {
            let name = command_name(&text[offset..]);
            offset += name.len();
            plain_command(name).unwrap_or(name)
        } else {
            &text[offset - character.len_utf8()..offset]
        };

        match written {
            "{" => open.push(is_command),
            "}" if open.pop()? != is_command => return None,
            "}" if open.is_empty() => return Some(offset),
            // `\left`
            "" => {}
            _ if open.is_empty() => return None,
            "\n" | "\r" if starts_statement(text, offset) => return None,
            _ => {}
        }
    }
}

/// The set in this language's notation. `\mid` after the bar becomes `later_mid`. The error is an
/// unknown command.
fn translate<'a>(set: &'a str, later_mid: &str) -> Result<String, &'a str> {
    let mut result = String::new();
    let mut rest = set;
    let mut has_bar = false;
    // For each open brace, what its `}` becomes.
    let mut closers: Vec<&str> = Vec::new();

    while !rest.is_empty() {
        let (character, after) = split_first(rest);
        let name = if character == "\\" {
            command_name(after)
        } else {
            ""
        };
        rest = &after[name.len()..];

        // An argument is in braces, or else one character.
        if let Some(wrapper) = wrapper(name) {
            result += wrapper.before;
            rest = rest.trim_start();
            if let Some(inner) = rest.strip_prefix('{') {
                closers.push(wrapper.after);
                rest = inner;
            } else {
                let (argument, after) = split_first(rest);
                result.extend([argument, wrapper.after]);
                rest = after;
            }
            continue;
        }

        let written = match (character, name) {
            ("\\", "mid") if has_bar => later_mid,
            ("\\", "mid") => " | ",
            ("\\", "#") if is_count(rest) => "#",
            ("\\", "#") => "'#'",
            ("\\", "mathbb") => {
                let after_naturals = rest.strip_prefix("{N}").or(rest.strip_prefix(" N"));
                rest = after_naturals.ok_or(name)?;
                "ℕ"
            }
            ("\\", _) => plain_command(name).ok_or(name)?,
            ("~", _) => " ",
            ("$", _) => "",
            _ => character,
        };

        has_bar |= matches!(written.trim(), "|" | ":");
        match written {
            "{" => {
                closers.push("}");
                result += written;
            }
            "}" => result += closers.pop().unwrap_or("}"),
            _ => result += written,
        }
    }
    Ok(tidied(&result))
}

/// Whether a `\#` is a count, as in `\#_a(w)` and `\#a(w)`, and not a symbol.
fn is_count(after_hash: &str) -> bool {
    let after_counted = after_hash.trim_start_matches(char::is_alphanumeric);
    after_hash.starts_with('_') || after_counted.starts_with('(')
}

fn tidied(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    let mut text = words.join(" ");
    for (phrase, meant) in PHRASES {
        text = text.replace(phrase, meant);
    }
    text
}

/// The description with its English translated too, and laid out. `None` if it still cannot be
/// read.
fn mended(description: &str) -> Option<String> {
    const HEAD: &str = "let L = ";
    const MOST_FIXES: usize = 8;

    // Apply the parser's own fixes, as long as there is no choice between them.
    let mut text = format!("{HEAD}{description}");
    for _ in 0..=MOST_FIXES {
        let tree = crate::parser::parse(&text, None);
        let Some(problem) = tree.problems.first() else {
            return Some(crate::format(&text).trim_end().strip_prefix(HEAD)?.into());
        };
        let [only] = &problem.fixes[..] else {
            return None;
        };
        text = apply_edits(&text, &only.edits);
    }
    None
}

impl Pasted<'_> {
    /// `is_statement` says that nothing stands before it.
    pub(crate) fn problem(&self, is_statement: bool) -> Problem {
        let message =
            "this is LaTeX: a description is written as in `{ w in {0, 1}* | |w| is even }`";

        // A second `\mid` says "divides", or else is a bar of a length.
        let plain = translate(self.set, " divides ");
        let with_bars = translate(self.set, "|");
        let (plain, with_bars) = match (plain, with_bars) {
            (Ok(plain), Ok(with_bars)) => (plain, with_bars),
            (Err(name), _) | (_, Err(name)) => {
                let message = format!("{message}, and has nothing for `\\{}`", excerpt(name));
                return Problem::syntax(self.span, message);
            }
        };

        let head = if is_statement {
            format!("let {} = ", self.name.as_deref().unwrap_or("L"))
        } else {
            String::new()
        };
        // Books disagree on whether 0 is a natural number.
        let bounds = if plain.contains(" in ℕ") {
            &[" >= 0", " >= 1"][..]
        } else {
            &[""]
        };

        let mut problem = Problem::syntax(self.span, message);
        for bound in bounds {
            let plain = plain.replace(" in ℕ", bound);
            let with_bars = with_bars.replace(" in ℕ", bound);
            // What is left to mend gets errors of its own.
            let meant = mended(&plain)
                .or_else(|| mended(&with_bars))
                .unwrap_or(plain);
            problem = problem.write(format!("{head}{meant}"));
        }
        problem
    }
}
