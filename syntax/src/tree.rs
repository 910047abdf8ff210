//! The syntax tree. Names are spans: [`crate::literals::name_text`] reads one.

use crate::description::Description;
use crate::lexer::{Token, tokens_from};
use crate::marking::{Form, Marks};
use crate::pattern::PatternText;
use fa_base::spelling::excerpt;
use fa_base::{Count, Edit, Fix, Notation, Relation, Span};
use smallvec::SmallVec;

/// Problems past this many are counted and not kept.
pub const PROBLEM_LIMIT: usize = 500;

/// A parsed text. Its statements, comments and descriptions are in the order of the text.
#[derive(Debug, Default)]
pub struct Tree {
    pub statements: Vec<Statement>,
    pub problems: Vec<Problem>,
    /// How many more problems there are, past [`PROBLEM_LIMIT`].
    pub omitted_problems: usize,
    pub comments: Vec<Span>,
    /// The outermost ones, closed or not, and those in LaTeX.
    pub descriptions: Vec<Token>,
}

impl Tree {
    /// The tokens of a part of its text, where a description is one token. The last may reach past
    /// the part.
    pub fn tokens<'a>(&'a self, source: &'a str, part: Span) -> impl Iterator<Item = Token> + 'a {
        let source = &source[..part.end()];
        let is_before = |description: &Token| description.span.start() < part.start();
        let first = self.descriptions.partition_point(is_before);
        let mut descriptions = self.descriptions[first..].iter().peekable();

        let mut tokens = tokens_from(source, part.start());
        std::iter::from_fn(move || {
            let token = tokens.next()?;
            let begun = descriptions.next_if(|next| next.span.start() < token.span.end());
            let Some(&description) = begun else {
                return Some(token);
            };

            // The lexer does not know the rules inside a description, so it starts anew after it.
            tokens = tokens_from(source, description.span.end().min(source.len()));
            Some(description)
        })
    }
}

/// An error in a text, with the fixes to offer for it.
#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: ProblemKind,
    pub span: Span,
    pub message: String,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    Syntax,
    /// The text has two readings.
    Ambiguous,
    /// The text is past a limit, such as that on nesting.
    Limit,
}

impl Problem {
    pub fn syntax(span: Span, message: impl Into<String>) -> Problem {
        Problem {
            kind: ProblemKind::Syntax,
            span,
            message: message.into(),
            fixes: Vec::new(),
        }
    }

    /// Adds the fix that writes `text` in the place of `span`.
    pub fn with_fix(
        mut self,
        title: impl Into<String>,
        span: Span,
        text: impl Into<String>,
    ) -> Problem {
        self.fixes.push(Fix::replace(title, span, text));
        self
    }

    /// Adds a fix of several edits.
    pub(crate) fn with_edits(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Problem {
        self.fixes.push(Fix::new(title, edits));
        self
    }

    /// Adds the fix that writes `text` in the place of the problem itself.
    pub fn write(self, text: impl Into<String>) -> Problem {
        let span = self.span;
        let text = text.into();
        self.with_fix(format!("Write `{}`", excerpt(&text)), span, text)
    }

    /// Adds such a fix for each of `guesses`.
    pub(crate) fn write_each(self, guesses: impl IntoIterator<Item: Into<String>>) -> Problem {
        guesses.into_iter().fold(self, Problem::write)
    }
}

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub kind: StatementKind,
    /// It has a syntax problem, so its tree may lack parts.
    pub broken: bool,
    /// The notation in force at it.
    pub notation: Option<Notation>,
}

#[derive(Debug)]
pub enum StatementKind {
    Alphabet(List<Label>),
    Notation(Span),
    Import(Import),
    Automaton(Automaton),
    Definition(Definition),
    Assert(Assert),
    Map(MapDeclaration),
    Exercise(ExerciseDeclaration),
    Unparsed(Unparsed),
}

/// What a statement that could not be parsed set out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unparsed {
    Alphabet,
    Notation,
    Import,
    Assert,
    Declaration(Span),
    Map(Span),
    Other,
}

impl Statement {
    /// The name of the language that it declares.
    pub fn name(&self) -> Option<Span> {
        match &self.kind {
            StatementKind::Automaton(automaton) => automaton.name,
            StatementKind::Definition(definition) => Some(definition.name),
            StatementKind::Import(import) => import.name,
            StatementKind::Exercise(exercise) => Some(exercise.name),
            StatementKind::Unparsed(Unparsed::Declaration(name)) => Some(*name),
            _ => None,
        }
    }

    /// The body of a `regex` or `let`, or the regex labels of a `gnfa`.
    pub fn declared_expressions(&self) -> Vec<&Expr> {
        match &self.kind {
            StatementKind::Definition(definition) => vec![&definition.body],
            StatementKind::Automaton(automaton) if automaton.kind == AutomatonKind::Gnfa => {
                automaton.regex_labels()
            }
            _ => Vec::new(),
        }
    }
}

/// `import "path" as name with reading`
#[derive(Debug)]
pub struct Import {
    pub path: String,
    pub path_span: Span,
    pub name: Option<Span>,
    pub reading: Option<Span>,
}

/// `map h { a -> "01", b, c -> ε }`
#[derive(Debug)]
pub struct MapDeclaration {
    pub name: Span,
    /// With its braces.
    pub body: Span,
    /// Symbols, and the word that each of them becomes.
    pub rules: Vec<(Few<Label>, Expr)>,
}

/// `exercise Q1: dfa`
#[derive(Debug)]
pub struct ExerciseDeclaration {
    pub name: Span,
    pub form: Option<Form>,
    pub over: Option<List<Label>>,
}

/// A list that most often has one item, which it then holds without allocating.
pub type Few<T> = SmallVec<[T; 1]>;

/// Items between commas. The span includes the braces, if there are any.
#[derive(Debug)]
pub struct List<T> {
    pub span: Span,
    pub items: Few<T>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AutomatonKind {
    Dfa,
    PartialDfa,
    Nfa,
    Gnfa,
}

impl AutomatonKind {
    pub fn keyword(self) -> &'static str {
        match self {
            AutomatonKind::Dfa => "dfa",
            AutomatonKind::PartialDfa => "partial dfa",
            AutomatonKind::Nfa => "nfa",
            AutomatonKind::Gnfa => "gnfa",
        }
    }

    pub fn is_deterministic(self) -> bool {
        matches!(self, AutomatonKind::Dfa | AutomatonKind::PartialDfa)
    }
}

#[derive(Debug)]
pub struct Automaton {
    pub kind: AutomatonKind,
    pub keyword: Span,
    pub name: Option<Span>,
    /// From its `{` to its `}`.
    pub body: Span,
    /// Without its `}`, the body ends with its last line.
    pub is_closed: bool,
    pub lines: Vec<Line>,
    /// The states of the plain rows that were left out of `lines`, and follow all the rows there.
    /// See [`Row::read_plain`].
    pub skipped_rows: Vec<Span>,
}

impl Automaton {
    /// Its rows, each with the index of its line.
    pub fn rows(&self) -> impl Iterator<Item = (usize, &Row)> {
        self.lines
            .iter()
            .enumerate()
            .filter_map(|(index, line)| match &line.kind {
                LineKind::Row(row) => Some((index, row)),
                _ => None,
            })
    }

    fn regex_labels(&self) -> Vec<&Expr> {
        let transitions = self.rows().flat_map(|(_, row)| &row.transitions);
        let mut regexes = Vec::new();
        for label in transitions.flat_map(|transition| &transition.labels) {
            if let LabelKind::Regex(regex) = &label.kind {
                regexes.push(regex.as_ref());
            }
        }
        regexes
    }

    pub fn positions(&self) -> impl Iterator<Item = &Position> {
        self.lines.iter().flat_map(|line| match &line.kind {
            LineKind::Positions(positions) => &positions[..],
            _ => &[],
        })
    }

    /// The star of its `accept *`.
    pub fn accepting_star(&self) -> Option<Span> {
        self.lines.iter().find_map(|line| match line.kind {
            LineKind::AllAccept(star) => Some(star),
            _ => None,
        })
    }

    /// The states that each header line of one sort lists.
    pub fn headers(&self, wanted: Header) -> impl Iterator<Item = &List<Span>> {
        self.lines.iter().filter_map(move |line| match &line.kind {
            LineKind::States(header, list) if *header == wanted => Some(list),
            _ => None,
        })
    }
}

/// A line in an automaton's block.
#[derive(Debug)]
pub struct Line {
    pub span: Span,
    pub kind: LineKind,
}

#[derive(Debug)]
pub enum LineKind {
    Alphabet(List<Label>),
    States(Header, List<Span>),
    /// `accept *`, with the place of the star.
    AllAccept(Span),
    Row(Row),
    Positions(Vec<Position>),
    Unparsed,
}

/// `p (1.5, -1)`
#[derive(Debug)]
pub struct Position {
    pub span: Span,
    pub state: Span,
    /// In tenths of a step, to the right and down.
    pub x: i32,
    pub y: i32,
}

/// The keyword of a line that lists states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Header {
    States,
    Start,
    Accept,
}

/// `p: a -> q, b -> r`
#[derive(Debug, Default)]
pub struct Row {
    pub state: Span,
    pub transitions: Vec<Transition>,
}

/// `a, b -> {p, q}`
#[derive(Debug)]
pub struct Transition {
    pub labels: Few<Label>,
    pub targets: List<Span>,
}

impl Transition {
    pub fn span(&self) -> Span {
        self.labels[0].span.to(self.targets.span)
    }
}

/// What a transition reads, or an item of an alphabet.
#[derive(Debug)]
pub struct Label {
    pub span: Span,
    pub kind: LabelKind,
}

#[derive(Debug)]
pub enum LabelKind {
    Symbol,
    Epsilon,
    Any,
    Else,
    Class(Box<Class>),
    Regex(Box<Expr>),
}

/// `[a-z_]` or `[^ab]`
#[derive(Debug, Default)]
pub struct Class {
    pub negated: bool,
    /// The place of each range, and its first and last character. A lone member is a range too.
    pub ranges: Vec<(Span, char, char)>,
    /// The first member that must be escaped unless an alphabet is declared.
    pub doubtful: Option<Span>,
}

/// A `regex` or a `let`.
#[derive(Debug)]
pub struct Definition {
    pub is_regex: bool,
    pub name: Span,
    pub body: Expr,
    pub over: Option<List<Label>>,
}

/// An expression over languages, or a part of a regex.
#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
    /// How many levels of nesting it has.
    pub(crate) depth: u32,
}

#[derive(Debug)]
pub enum ExprKind {
    /// A language's name. In a regex the expression's span has the angle brackets, and this one
    /// does not.
    Name(Span),
    /// A regex, with the first space in it that could be taken for a symbol.
    Regex(Box<Expr>, Option<Span>),
    Pattern(Box<PatternText>),
    Word(Vec<Piece>),
    /// A word that has this problem, unless it stands beside a program's regex and is read
    /// character by character.
    OddWord(Box<Problem>),
    /// Letters and digits in a regex: the alphabet decides how they split.
    Run,
    Symbol(String),
    /// A character in a regex that is a symbol only if a declared alphabet has it.
    Stray,
    Class(Box<Class>),
    Epsilon,
    Empty,
    Any,
    Group(Box<Expr>),
    Chain(Operator, Vec<Expr>),
    Complement(Box<Expr>),
    Repeat(Box<Expr>, Count),
    Call(Function, Vec<Expr>),
    Description(Box<Description>),
    /// `h(A)`, with the name of the map. Nothing says yet that there is such a map.
    Image(Span, Box<Expr>),
    Preimage(Span, Box<Expr>),
    Number,
    /// Stands for text whose problem is already reported.
    Invalid,
}

impl Expr {
    pub fn children(&self) -> &[Expr] {
        match &self.kind {
            ExprKind::Regex(inner, _) | ExprKind::Group(inner) => std::slice::from_ref(inner),
            ExprKind::Complement(inner) | ExprKind::Repeat(inner, _) => std::slice::from_ref(inner),
            ExprKind::Chain(_, parts) | ExprKind::Call(_, parts) => parts,
            ExprKind::Image(_, inner) | ExprKind::Preimage(_, inner) => std::slice::from_ref(inner),
            ExprKind::Description(description) => &description.operands,
            _ => &[],
        }
    }

    /// Itself and all that is inside it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Expr> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.children().iter().rev());
            Some(next)
        })
    }

    /// Whether it is a call that gives a number.
    pub(crate) fn is_measure(&self) -> bool {
        use Function::{Count, Index, States};
        matches!(self.kind, ExprKind::Call(States | Index | Count, _))
    }

    /// What is inside any parentheses around it.
    pub fn ungrouped(&self) -> &Expr {
        let mut expr = self;
        while let ExprKind::Group(inner) = &expr.kind {
            expr = inner;
        }
        expr
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Union,
    Difference,
    Intersection,
    Concatenation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Reverse,
    Prefixes,
    Suffixes,
    Substrings,
    Shuffle,
    LeftQuotient,
    RightQuotient,
    States,
    Index,
    Count,
}

/// Each function's name and how it is called.
pub const FUNCTIONS: [(&str, Function, &str); 10] = [
    ("reverse", Function::Reverse, "reverse(A)"),
    ("prefixes", Function::Prefixes, "prefixes(A)"),
    ("suffixes", Function::Suffixes, "suffixes(A)"),
    ("substrings", Function::Substrings, "substrings(A)"),
    ("shuffle", Function::Shuffle, "shuffle(A, B)"),
    (
        "left_quotient",
        Function::LeftQuotient,
        "left_quotient(A, B)",
    ),
    (
        "right_quotient",
        Function::RightQuotient,
        "right_quotient(A, B)",
    ),
    ("states", Function::States, "states(M)"),
    ("index", Function::Index, "index(A)"),
    ("count", Function::Count, "count(A) or count(A, 5)"),
];

/// A part of a word in double quotes.
#[derive(Debug)]
pub enum Piece {
    Run(Span),
    Symbol(Span, String),
    Space(Span),
}

#[derive(Debug)]
pub struct Assert {
    /// The claim, without `assert`, `over` and `worth`.
    pub span: Span,
    pub claim: Claim,
    pub over: Option<List<Label>>,
    /// With the place of `worth` and its number.
    pub worth: Option<(Span, Marks)>,
}

#[derive(Debug)]
pub enum Claim {
    /// More than two sides only with [`Relation::Equal`].
    Languages(Relation, Vec<Expr>),
    Numbers(Relation, Vec<Expr>),
    Membership {
        language: Expr,
        accepts: bool,
        words: Vec<Expr>,
    },
    Property {
        language: Expr,
        negated: bool,
        property: Property,
    },
    Disjoint(Vec<Expr>),
    /// A language, and a set of words.
    Distinguishes([Expr; 2]),
    /// A language, and a set of words.
    CannotPump([Expr; 2]),
}

impl Claim {
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            Claim::Disjoint(sides) | Claim::Languages(_, sides) | Claim::Numbers(_, sides) => {
                sides.iter().collect()
            }
            Claim::Membership {
                language, words, ..
            } => std::iter::once(language).chain(words).collect(),
            Claim::Property { language, .. } => vec![language],
            Claim::Distinguishes(sides) | Claim::CannotPump(sides) => sides.iter().collect(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Property {
    Empty,
    Universal,
    Finite,
    Infinite,
    Deterministic,
    Complete,
    Minimal,
    Regular,
}

/// The word for each property, which follows `is` in a claim.
pub const PROPERTIES: [(&str, Property); 8] = [
    ("empty", Property::Empty),
    ("universal", Property::Universal),
    ("finite", Property::Finite),
    ("infinite", Property::Infinite),
    ("deterministic", Property::Deterministic),
    ("complete", Property::Complete),
    ("minimal", Property::Minimal),
    ("regular", Property::Regular),
];

impl Property {
    pub fn name(self) -> &'static str {
        let entry = PROPERTIES.iter().find(|(_, known)| *known == self);
        let (name, _) = entry.expect("every property is in the table");
        name
    }

    /// Whether it is about how an automaton is built, and not about its language.
    pub fn is_structural(self) -> bool {
        matches!(
            self,
            Property::Deterministic | Property::Complete | Property::Minimal
        )
    }
}
