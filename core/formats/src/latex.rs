//! Any text as LaTeX that LuaLaTeX compiles, and pdflatex too with its base fonts alone.

use fa_automata::chars::is_readable;
use std::collections::BTreeSet;

/// In the order of Unicode, from `α` to `ω`.
const GREEK: [&str; 25] = [
    "\\alpha",
    "\\beta",
    "\\gamma",
    "\\delta",
    "\\varepsilon",
    "\\zeta",
    "\\eta",
    "\\theta",
    "\\iota",
    "\\kappa",
    "\\lambda",
    "\\mu",
    "\\nu",
    "\\xi",
    "o",
    "\\pi",
    "\\rho",
    "\\varsigma",
    "\\sigma",
    "\\tau",
    "\\upsilon",
    "\\varphi",
    "\\chi",
    "\\psi",
    "\\omega",
];

/// How math mode writes a character that text mode lacks, or would get wrong.
fn math(character: char) -> Option<String> {
    let command = match character {
        'α'..='ω' => GREEK[character as usize - 'α' as usize],
        '₀'..='₉' => return Some(format!("{{}}_{}", character as u32 - '₀' as u32)),
        'Σ' => "\\Sigma",
        'Γ' => "\\Gamma",
        'Δ' => "\\Delta",
        'Λ' => "\\Lambda",
        'Φ' => "\\Phi",
        'Ω' => "\\Omega",
        '∅' => "\\emptyset",
        '∪' => "\\cup",
        '∈' => "\\in",
        '×' => "\\times",
        '∩' => "\\cap",
        '−' => "-",
        '·' => "\\cdot",
        '→' => "\\rightarrow",
        '≤' => "\\le",
        '≥' => "\\ge",
        '…' => "\\ldots",
        '✓' => "\\surd",
        '*' => "{}^*",
        '|' => "|",
        '<' => "<",
        '>' => ">",
        '{' => "\\{",
        '}' => "\\}",
        _ => return None,
    };
    Some(command.into())
}

/// How to write a character with the base fonts. `None` if they lack it.
fn spelling(character: char) -> Option<String> {
    if let Some(math) = math(character) {
        return Some(format!("\\ensuremath{{{math}}}"));
    }

    let spelt = match character {
        '#' | '%' | '&' | '_' => format!("\\{character}"),
        '\\' | '$' | '^' | '~' | '"' | '`' => format!("\\texttt{{\\char{}}}", u32::from(character)),
        // The straight quote has another place in the fonts of LuaLaTeX.
        '\'' => "\\texttt{\\char\\ifdefined\\Umathchar39\\else13\\fi}".into(),
        // Braces keep these out of ligatures and optional arguments.
        '[' | ']' | '-' => format!("{{{character}}}"),
        '–' => "--".into(),
        '—' => "---".into(),
        ' '..='~' => character.into(),
        'À'..='ÿ' if !"Ð×Þð÷þ".contains(character) => character.into(),
        _ => return None,
    };
    Some(spelt)
}

/// What no font could show is spelt out as its code point.
pub(crate) fn is_spelt_out(character: char) -> bool {
    spelling(character).is_none() && !is_readable(character)
}

/// A letter that pdflatex lacks stays as it is, so the document needs its [`font_setup`].
pub fn escape(text: &str) -> String {
    let escaped = |character: char| match spelling(character) {
        Some(spelt) => spelt,
        None if is_readable(character) => character.into(),
        None => format!("\\texttt{{\\scriptsize U+{:04X}}}", u32::from(character)),
    };
    text.chars().map(escaped).collect()
}

/// In order, and each once.
pub fn letters_that_pdflatex_lacks(latex: &str) -> Vec<char> {
    let is_lacking = |&character: &char| !character.is_ascii() && spelling(character).is_none();
    let lacking: BTreeSet<char> = latex.chars().filter(is_lacking).collect();
    lacking.into_iter().collect()
}

/// It ends inside its `\else`, for [`font_setup`] to declare the letters there.
const FONT_SETUP_START: &str = r"\ifdefined\Umathchar
  % LuaLaTeX and XeLaTeX set any script, if these fonts have its letters.
  \usepackage{fontspec}
  \IfFontExistsTF{DejaVu Sans}{\setmainfont{DejaVu Sans}}{}
  \IfFontExistsTF{DejaVu Sans Mono}{\setmonofont{DejaVu Sans Mono}}{}
  \tracinglostchars=2
\else
  % pdflatex lacks these letters, and shows the code point of each.
  \newcommand{\codepoint}[2]{\resizebox{0.8em}{!}{\ttfamily\shortstack{#1\\#2}}}
";

/// The lines of a preamble that `body` needs for its letters, after the package `tikz`.
pub fn font_setup(body: &str) -> String {
    let lacking = letters_that_pdflatex_lacks(body);
    if lacking.is_empty() {
        return String::new();
    }

    let mut setup = FONT_SETUP_START.to_owned();
    for letter in lacking {
        // The digits stand in two rows, to take about the room of one letter.
        let code = format!("{:04X}", u32::from(letter));
        let (upper, lower) = code.split_at(code.len() / 2);
        setup += &format!(
            "  \\DeclareUnicodeCharacter{{{code}}}{{\\codepoint{{{upper}}}{{{lower}}}}}\n"
        );
    }
    setup + "\\fi\n"
}
