//! Set-builder notation in LaTeX, as it is pasted from an exercise sheet. It is refused, with a fix that rewrites it.

use super::lexer::{Lexeme, Sign};
use crate::layout::starts_statement;
use crate::tree::Problem;
use fa_base::spelling::{excerpt, is_language_name};
use fa_base::{Span, apply_edits};

/// No exercise is longer, and each `\` of a text may start a search of this many bytes.
const LONGEST: usize = 2000;

const MATH_MARKS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];

/// The commands that take no argument, and what each is written as.
#[rustfmt::skip]
const COMMANDS: &[(&[&str], &str)] = &[
    (&["{", "lbrace"], "{"), (&["}", "rbrace"], "}"), (&["vert", "lvert", "rvert", "|"], "|"), (&["colon"], ":"),
    (&["in"], " in "), (&["notin"], " not in "), (&["not", "neg", "lnot"], " not "), (&["nmid"], " does not divide "),
    (&["ge", "geq", "geqslant"], " >= "), (&["le", "leq", "leqslant"], " <= "), (&["gt"], " > "), (&["lt"], " < "),
    (&["ne", "neq"], " != "), (&["equiv"], " ≡ "), (&["mod", "bmod"], " mod "), (&["cdot", "times"], " * "),
    (&["land", "wedge"], " and "), (&["lor", "vee"], " or "), (&["exists"], " exists "), (&["forall"], " forall "),
    (&["implies", "Rightarrow", "Longrightarrow", "rightarrow", "to"], " implies "),
    (&["iff", "Leftrightarrow", "Longleftrightarrow", "leftrightarrow"], " iff "),
    (&["min"], " min"), (&["max"], " max"), (&["gcd"], " gcd"), (&["ast", "star"], "*"), (&["prime"], "'"),
    (&["cup"], " ∪ "), (&["cap"], " ∩ "), (&["setminus"], " - "), (&["emptyset", "varnothing"], "∅"),
    (&["Sigma"], "Σ"), (&["epsilon", "varepsilon", "lambda", "Lambda"], "ε"), (&["N"], "ℕ"), (&["$"], "'$'"),
    (&["ell"], "l"), (&["alpha"], "α"), (&["beta"], "β"), (&["gamma"], "γ"), (&["sigma"], "σ"), (&["omega"], "ω"),
    (&[",", ";", ":", " ", "\\", "quad", "qquad"], " "),
    (&["!", "(", ")", "left", "right", "middle", "big", "Big", "bigl", "bigr", "bigm", "Bigl", "Bigr", "Bigm"], ""),
];

/// The commands that take one argument, and what is written around it.
#[rustfmt::skip]
const WRAPPERS: &[(&[&str], &str, &str)] = &[
    (&["text", "mbox", "textrm", "textit", "textnormal"], " ", " "),
    (&["texttt", "textsf", "mathtt", "mathrm", "mathit", "mathsf", "mathbf", "mathcal", "operatorname"], "", ""),
    (&["pmod"], " (mod ", ")"),
];

/// What is tidied once the commands are gone.
#[rustfmt::skip]
const PHRASES: &[(&str, &str)] = &[
    ("^{*}", "*"), ("^*", "*"), ("^{+}", "^+"), ("^{'}", "'"), ("^'", "'"), (" not =", " !="), (" not ≡", " ≢"),
    (" such that ", " | "), (" s.t. ", " | "),
    (" in ℕ_0", " >= 0"), (" in ℕ_{0}", " >= 0"), (" in ℕ^+", " >= 1"),
];

/// The name of the command after a backslash.
fn command_name(rest: &str) -> &str {
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    &rest[..if letters > 0 {
        letters
    } else {
        rest.chars().next().map_or(0, char::len_utf8)
    }]
}

fn plain_command(name: &str) -> Option<&'static str> {
    COMMANDS
        .iter()
        .find(|(names, _)| names.contains(&name))
        .map(|&(_, written)| written)
}

fn wrapper(name: &str) -> Option<(&'static str, &'static str)> {
    WRAPPERS
        .iter()
        .find(|(names, ..)| names.contains(&name))
        .map(|&(_, before, after)| (before, after))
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
    let (mut rest, mut name) = (&text[opener.len()..], None);
    if let Some((head, tail)) = rest.split_once('=').filter(|_| !opener.is_empty()) {
        let head = head.trim().replace(['{', '}'], "");
        if is_language_name(&head) {
            (rest, name) = (tail, Some(head));
        }
    }
    let rest = rest.trim_start();
    let set = &rest[..set_length(rest)?];
    let after = &rest[set.len()..];
    let after = after
        .trim_start_matches([' ', '.'])
        .strip_prefix(closer)
        .filter(|_| !closer.is_empty())
        .unwrap_or(after);
    Some(Pasted {
        span: Span::new(start, start + text.len() - after.len()),
        name,
        set,
    })
}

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

/// The set in this language's notation. `\mid` after the bar becomes `later_mid`. The error is an unknown command.
fn translate<'a>(set: &'a str, later_mid: &str) -> Result<String, &'a str> {
    let (mut result, mut rest, mut has_bar) = (String::new(), set, false);
    let mut closers: Vec<&str> = Vec::new();
    while let Some(character) = rest.chars().next() {
        let (own, after) = rest.split_at(character.len_utf8());
        let name = if own == "\\" { command_name(after) } else { "" };
        rest = &after[name.len()..];
        if let Some((before, closer)) = wrapper(name) {
            result += before;
            rest = rest.trim_start();
            if let Some(inner) = rest.strip_prefix('{') {
                closers.push(closer);
                rest = inner;
            } else {
                let (argument, after) =
                    rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
                result.extend([argument, closer]);
                rest = after;
            }
            continue;
        }
        let written = match (own, name) {
            ("\\", "mid") if has_bar => later_mid,
            ("\\", "mid") => " | ",
            ("\\", "#")
                if rest.starts_with('_')
                    || rest
                        .trim_start_matches(char::is_alphanumeric)
                        .starts_with('(') =>
            {
                "#"
            }
            ("\\", "#") => "'#'",
            ("\\", "mathbb") => {
                rest = rest
                    .strip_prefix("{N}")
                    .or(rest.strip_prefix(" N"))
                    .ok_or(name)?;
                "ℕ"
            }
            ("\\", _) => plain_command(name).ok_or(name)?,
            ("~", _) => " ",
            ("$", _) => "",
            _ => own,
        };
        has_bar |= matches!(written.trim(), "|" | ":");
        if written == "{" {
            closers.push("}");
        }
        result += if written == "}" {
            closers.pop().unwrap_or("}")
        } else {
            written
        };
    }
    let spaced = result.split_whitespace().collect::<Vec<_>>().join(" ");
    Ok(PHRASES
        .iter()
        .fold(spaced, |text, (phrase, meant)| text.replace(phrase, meant)))
}

/// The description with its English translated too, and laid out. `None` if it still cannot be read.
fn mended(description: &str) -> Option<String> {
    const HEAD: &str = "let L = ";
    const MOST_FIXES: usize = 8;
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
        let (plain, with_bars) = match (translate(self.set, " divides "), translate(self.set, "|"))
        {
            (Ok(plain), Ok(with_bars)) => (plain, with_bars),
            (Err(name), _) | (_, Err(name)) => {
                return Problem::syntax(
                    self.span,
                    format!("{message}, and has nothing for `\\{}`", excerpt(name)),
                );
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
            let [plain, with_bars] = [&plain, &with_bars].map(|text| text.replace(" in ℕ", bound));
            // What is left to mend gets errors of its own.
            let meant = mended(&plain)
                .or_else(|| mended(&with_bars))
                .unwrap_or(plain);
            problem = problem.write(format!("{head}{meant}"));
        }
        problem
    }
}
