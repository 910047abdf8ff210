//! A statement's alphabet: where it comes from, and what may be done with it.

mod inherit;
mod nested;
mod ranges;

use super::slips::split_events::SplitRun;
use super::slips::{alphabets, columns};
use crate::model::{Analysis, Code, Diagnostic, File, Mention, Severity, Spelling, Target};
use fa_automata::pattern::Pattern;
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::{excerpt, nearest, quote, spell_symbol, visible};
use fa_base::{Edit, Fix, Notation, Span};
use fa_formats::fa_text::alphabet_set;
use fa_syntax::internal::*;
use std::sync::Arc;

/// The file being checked.
pub(super) struct Context<'a> {
    pub(super) source: &'a str,
    pub(super) tree: &'a Tree,
    pub(super) analysis: &'a mut Analysis,
    pub(super) file: File,
    pub(super) with_mentions: bool,
    /// An import failed, so an unknown name may be no slip of its own.
    pub(super) has_lost_names: bool,
    /// The members of its classes that NFC would replace, once they have been asked for.
    pub(super) unnormalized_members: Option<rustc_hash::FxHashSet<char>>,
    pub(super) split_runs: Vec<SplitRun>,
    /// Regexes such as `/hello world/`, whose spaces may have been meant to match.
    pub(super) spaced_prose: Vec<Span>,
}

impl Context<'_> {
    #[inline]
    pub(super) fn mention(&mut self, span: Span, target: Target, is_declaration: bool) {
        if self.with_mentions {
            self.file.mentions.push(Mention {
                span,
                target,
                spelling: Spelling::Name,
                is_declaration,
            });
        }
    }

    #[inline]
    pub(super) fn mention_symbol(
        &mut self,
        span: Span,
        name: &str,
        spelling: Spelling,
        is_declaration: bool,
    ) {
        if self.with_mentions {
            let target = Target::Symbol(self.file.symbols.intern(name));
            self.file.mentions.push(Mention {
                span,
                target,
                spelling,
                is_declaration,
            });
        }
    }

    fn mention_range(&mut self, (span, low, high): (Span, char, char), is_declaration: bool) {
        if low == high {
            self.mention_symbol(span, &low.to_string(), Spelling::InClass, is_declaration);
        } else {
            self.mention(span, Target::Range(low, high), is_declaration);
        }
    }
}

pub(super) enum Top {
    None,
    Broken,
    Declared(Declared),
}

impl Top {
    pub(super) fn alphabet(&self) -> Option<Arc<Alphabet>> {
        if let Top::Declared(declared) = self {
            Some(declared.alphabet.clone())
        } else {
            None
        }
    }
}

#[derive(Clone)]
pub(super) struct Declared {
    alphabet: Arc<Alphabet>,
    /// `None` if the text has no list of it.
    list: Option<Span>,
    last_item: Option<Span>,
}

pub(super) fn too_many_symbols(span: Span, count: usize) -> Diagnostic {
    Diagnostic::new(
        Code::LimitExceeded,
        span,
        format!("this makes an alphabet of {count} symbols, and the limit is 65,536"),
    )
}

fn class_size(class: &Class) -> usize {
    let mut ranges: Vec<(char, char)> = class
        .ranges
        .iter()
        .map(|&(_, low, high)| (low, high))
        .collect();
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        next.0 <= kept.1 && {
            kept.1 = kept.1.max(next.1);
            true
        }
    });
    ranges
        .into_iter()
        .map(|(low, high)| (low..=high).count())
        .sum()
}

fn unescaped_member(source: &str, span: Span) -> Diagnostic {
    let text = &source[span.range()];
    let message = format!(
        "`{}` in a class seldom means itself: if it does, write `\\{0}`",
        visible(text)
    );
    Diagnostic::new(Code::Syntax, span, message)
        .with_fixes([Fix::replace("Remove it", span, "")])
        .write(format!("\\{text}"))
}

impl Declared {
    /// Reads the items of an `alphabet` or `over`. Gives `None` after an error.
    pub(super) fn read(context: &mut Context, list: &List<Label>) -> Option<Declared> {
        if let Some(doubt) = columns::doubt_alphabet(context.source, list) {
            let is_error = doubt.code.severity() == Severity::Error;
            context.file.sink.push(doubt);
            if is_error {
                return None;
            }
        }
        let mut alphabet = Alphabet::default();
        for (index, item) in list.items.iter().enumerate() {
            if matches!(&item.kind, LabelKind::Class(class) if ranges::is_all_of_unicode(class)) {
                alphabet = alphabet.cut(0, &[]);
            } else if let Err(diagnostic) = Declared::add(context, item, &mut alphabet) {
                context.file.sink.push(
                    alphabets::listed_epsilon(context.source, &list.items, index)
                        .unwrap_or(diagnostic),
                );
                return None;
            }
        }
        if let [only] = &list.items[..]
            && let Some(doubt) = alphabets::run_together(context.source, only.span)
        {
            context.file.sink.push(doubt);
        }
        Some(Declared {
            alphabet: Arc::new(alphabet),
            list: Some(list.span),
            last_item: list.items.last().map(|item| item.span),
        })
    }

    pub(super) fn add(
        context: &mut Context,
        item: &Label,
        alphabet: &mut Alphabet,
    ) -> Result<(), Diagnostic> {
        let text = &context.source[item.span.range()];
        let refuse = |message: String| Diagnostic::new(Code::Syntax, item.span, message);
        match &item.kind {
            LabelKind::Symbol => {
                let name = name_text(context.source, item.span);
                context.mention_symbol(item.span, &name, Spelling::Name, true);
                alphabet.add(&name);
            }
            LabelKind::Class(class) if !class.negated => {
                class
                    .doubtful
                    .map_or(Ok(()), |span| Err(unescaped_member(context.source, span)))?;
                if class_size(class) > Alphabet::LIMIT {
                    return Err(too_many_symbols(item.span, class_size(class)));
                }
                for &range in &class.ranges {
                    context.mention_range(range, true);
                    (range.1..=range.2).for_each(|member| _ = alphabet.add(&member.to_string()));
                }
            }
            LabelKind::Class(_) | LabelKind::Regex(_) => {
                return Err(refuse(
                    "an alphabet lists symbols, and classes such as `[a-z]`".into(),
                ));
            }
            _ => {
                return Err(refuse(format!(
                    "`{text}` has a meaning of its own: as a symbol, it is `'{text}'`"
                ))
                .write(quote(text)));
            }
        }
        if alphabet.len() > Alphabet::LIMIT {
            Err(too_many_symbols(item.span, alphabet.len()))
        } else {
            Ok(())
        }
    }
}

/// What lowering a statement settled.
pub(super) struct Lowered {
    pub(super) alphabet: Arc<Alphabet>,
    pub(super) is_declared: bool,
    pub(super) fault: Option<String>,
}

pub(super) struct Scope<'s, 'a> {
    pub(super) context: &'s mut Context<'a>,
    pub(super) statement: Span,
    pub(super) notation: Option<Notation>,
    /// The regex that is being lowered.
    pub(super) regex: Option<RegexText<'a>>,
    /// The classes so far that have the shape of a column, such as `[01]`.
    columns: Vec<Span>,
    has_refused_column: bool,
    /// The statement's own symbols, and then any others of the languages it names.
    pub(super) alphabet: Arc<Alphabet>,
    written: Option<Declared>,
    /// Whether each language named so far has a declared alphabet, if one is named.
    inherits_declared: Option<bool>,
    /// How many symbols are declared or inherited. The rest are spelt.
    known: usize,
    /// A named language with a symbol that the written alphabet lacks, and where it stands.
    wider: Option<(String, Span)>,
    /// An earlier error hides the alphabet, so nothing is blamed on it.
    pub(super) is_uncertain: bool,
    pub(super) has_space: bool,
    /// Where `over {…}` or an `alphabet` line would go, and the text around its set.
    pub(super) declaration_site: (Span, String, String),
    /// The `alphabet-needed` error, which waits until its fix can list every symbol.
    needed: Option<Diagnostic>,
    pub(super) blamed_symbols: rustc_hash::FxHashSet<String>,
    /// Those of the descriptions that it lies inside.
    pub(super) outer_variables: Arc<rustc_hash::FxHashSet<String>>,
    fault: Option<String>,
    /// Its programs' regexes by their places. One that has an error is `None`.
    pub(super) patterns: rustc_hash::FxHashMap<Span, Option<Arc<Pattern>>>,
    /// Its alphabet is that of a line above it.
    pub(super) has_outer_alphabet: bool,
    is_nested: bool,
    /// The symbols of the ranges met so far.
    ranges: rustc_hash::FxHashMap<(char, char), Vec<Symbol>>,
}

impl<'s, 'a> Scope<'s, 'a> {
    pub(super) fn new(
        context: &'s mut Context<'a>,
        own: Option<&List<Label>>,
        top: &Top,
        exprs: &[&Expr],
        statement: &Statement,
    ) -> Self {
        let (written, is_uncertain) = match (own.map(|list| Declared::read(context, list)), top) {
            (Some(read), _) => (read.clone(), read.is_none()),
            (None, Top::Declared(declared)) => (Some(declared.clone()), false),
            (None, top) => (None, matches!(top, Top::Broken)),
        };
        let mut scope = Scope::bare(context, written, statement.span, statement.notation);
        scope.has_outer_alphabet = own.is_none() && scope.written.is_some();
        // All of Unicode is cut as the statement needs, just as if it came from a named language.
        if scope.alphabet.has_ranges() {
            (scope.written, scope.inherits_declared) = (None, Some(true));
        }
        if let Some(list) = own {
            scope.declaration_site = (list.span, String::new(), String::new());
        }
        if is_uncertain {
            scope.is_uncertain = true;
            scope.fail("its alphabet has an error");
        }
        scope.take_in(exprs);
        scope
    }

    fn bare(
        context: &'s mut Context<'a>,
        written: Option<Declared>,
        statement: Span,
        notation: Option<Notation>,
    ) -> Self {
        let alphabet = written
            .as_ref()
            .map(|declared| declared.alphabet.clone())
            .unwrap_or_default();
        Scope {
            context,
            statement,
            notation,
            regex: None,
            columns: Vec::new(),
            has_refused_column: false,
            known: alphabet.len(),
            alphabet,
            written,
            inherits_declared: None,
            wider: None,
            is_uncertain: false,
            has_space: false,
            declaration_site: (Span::at(statement.end()), " over ".into(), String::new()),
            needed: None,
            ranges: Default::default(),
            blamed_symbols: Default::default(),
            outer_variables: Default::default(),
            fault: None,
            patterns: Default::default(),
            has_outer_alphabet: false,
            is_nested: false,
        }
    }

    pub(super) fn is_declared(&self) -> bool {
        self.written.is_some() || self.inherits_declared == Some(true)
    }

    /// How many symbols the statement's own alphabet has so far.
    pub(super) fn width(&self) -> usize {
        self.written
            .as_ref()
            .map_or(self.alphabet.len(), |declared| declared.alphabet.len())
    }

    pub(super) fn is_known(&self, name: &str) -> bool {
        self.alphabet
            .find(name)
            .is_some_and(|symbol| symbol.index() < self.known)
            || self.equivalent_symbol(name).is_some()
    }

    pub(super) fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    pub(super) fn fail(&mut self, reason: &str) {
        self.fault.get_or_insert_with(|| reason.into());
    }

    pub(super) fn restate_fault(&mut self, reason: &str) {
        self.fault = Some(reason.into());
    }

    pub(super) fn error(&mut self, make: impl FnOnce(&Self) -> Diagnostic) {
        let mut sink = std::mem::take(&mut self.context.file.sink);
        let mut reason = None;
        sink.report(Severity::Error, || {
            let diagnostic = make(self);
            reason = Some(diagnostic.message.clone());
            diagnostic
        });
        self.context.file.sink = sink;
        self.fail(reason.as_deref().unwrap_or("it has an error"));
    }

    /// Counts moves or symbols that are about to be stored, and says whether there is room for them. Classes, `Σ` and
    /// inherited alphabets can make a short text mean more than memory holds.
    pub(super) fn has_room(&mut self, count: usize, span: Span) -> bool {
        let (before, limit) = (
            self.context.analysis.written_out,
            self.context.analysis.most_written_out,
        );
        let (total, millions) = (before.saturating_add(count), limit / 1_000_000);
        self.context.analysis.written_out = total;
        if before <= limit && total > limit {
            let message = format!(
                "written out, the text has {total} moves and symbols by here, and the limit is {millions} million"
            );
            self.error(|_| Diagnostic::new(Code::LimitExceeded, span, message));
        } else if total > limit {
            self.fail(&format!(
                "the text is past the limit of {millions} million moves and symbols"
            ));
        }
        total <= limit
    }

    /// The alphabet is shared with other statements until this one adds to it.
    fn own_alphabet(&mut self, span: Span) -> Option<&mut Alphabet> {
        let is_shared = Arc::strong_count(&self.alphabet) > 1;
        (!is_shared || self.has_room(self.alphabet.len(), span))
            .then(|| Arc::make_mut(&mut self.alphabet))
    }

    pub(super) fn symbol(&mut self, name: &str, span: Span, spelling: Spelling) -> Option<Symbol> {
        let member = self.spelt_member(name, span);
        let name = member.as_deref().unwrap_or(name);
        self.context.mention_symbol(span, name, spelling, false);
        self.unmentioned_symbol(name, span, spelling)
    }

    pub(super) fn unmentioned_symbol(
        &mut self,
        name: &str,
        span: Span,
        spelling: Spelling,
    ) -> Option<Symbol> {
        if let Some(symbol) = self
            .alphabet
            .find(name)
            .filter(|symbol| symbol.index() < self.width())
        {
            return Some(symbol);
        }
        if let Some(symbol) = self.equivalent_symbol(name) {
            return Some(symbol);
        }
        if self.is_declared() && !self.is_uncertain {
            self.blame_symbol(name, span, spelling);
        } else if self.alphabet.len() < Alphabet::LIMIT {
            return self.own_alphabet(span).map(|own| own.add(name));
        } else if !self.has_fault() {
            self.error(|_| too_many_symbols(span, Alphabet::LIMIT + 1));
        }
        None
    }

    pub(super) fn blame_symbol(&mut self, name: &str, span: Span, spelling: Spelling) {
        if !self.blamed_symbols.insert(name.into()) {
            return self.fail("it has a symbol outside its alphabet");
        }
        self.error(|scope| {
            let own = || scope.alphabet.names().take(scope.width());
            let (spelt, set) = (
                spell_symbol(name),
                excerpt(&alphabet_set(&own().take(1000).collect())),
            );
            let mut diagnostic = Diagnostic::new(
                Code::UnknownSymbol,
                span,
                format!("`{}` is not in the alphabet {set}", excerpt(&spelt)),
            );
            let only_item = scope
                .written
                .as_ref()
                .and_then(|written| written.last_item)
                .filter(|_| scope.width() == 1);
            let joined = only_item.filter(|item| {
                name.chars()
                    .all(|c| scope.context.source[item.range()].contains(c))
            });
            let doubt = joined.and_then(|item| alphabets::run_together(scope.context.source, item));
            diagnostic
                .fixes
                .extend(doubt.and_then(|doubt| doubt.fixes.into_iter().next()));
            if let Some(near) = nearest(name, own()).filter(|_| spelling != Spelling::InClass) {
                diagnostic = diagnostic.write(spell_symbol(near));
            }
            if spelling != Spelling::InClass {
                let fix = scope
                    .sign_fix(name, span)
                    .or_else(|| scope.digit_fix(name, span));
                diagnostic
                    .fixes
                    .extend(fix.or_else(|| scope.dash_fix(span)));
            }
            diagnostic.with_fixes(scope.adding_symbol(name))
        });
    }

    /// The fix that adds a symbol to the alphabet, unless that is a map's.
    pub(super) fn adding_symbol(&self, name: &str) -> Option<Fix> {
        let spelt = spell_symbol(name);
        let edit = match &self.written {
            Some(Declared {
                last_item: Some(last),
                ..
            }) => Edit::new(Span::at(last.end()), format!(", {spelt}")),
            Some(Declared { list, .. }) => Edit::new((*list)?, format!("{{{spelt}}}")),
            None => self.declaration(
                &self
                    .alphabet
                    .names()
                    .take(self.width())
                    .chain([name])
                    .collect(),
            ),
        };
        Some(Fix::new(
            format!("Add `{}` to the alphabet", excerpt(&spelt)),
            vec![edit],
        ))
    }

    /// The symbols that a class lists, ascending. It is for the caller to negate them.
    pub(super) fn class_members(&mut self, class: &Class, span: Span) -> Vec<Symbol> {
        let source = self.context.source;
        let text = &source[span.range()];
        if self.has_all_of_unicode() {
            return self.pieces_of(class);
        }
        if let Some(symbols) = self.long_symbols_in_class(class, span) {
            return symbols;
        }
        let doubtful = class
            .doubtful
            .filter(|_| !self.is_declared() && !self.is_uncertain);
        if let Some(member) = doubtful {
            self.error(|_| match columns::doubt(source, &[span], |_| false) {
                Some(column) => Diagnostic {
                    code: Code::Syntax,
                    ..column
                },
                None => unescaped_member(source, member),
            });
        } else if columns::has_shape(text) {
            self.columns.push(span);
            let lacks_member = || {
                class
                    .ranges
                    .iter()
                    .any(|&(_, member, _)| !self.is_known(&member.to_string()))
            };
            // It is refused as a class, and `finish` says that it is a symbol.
            if self.is_declared() && !self.is_uncertain && self.is_known(text) && lacks_member() {
                self.has_refused_column = true;
                self.fail("it has a column without its quotes");
                return self.alphabet.find(text).into_iter().collect();
            }
        }
        if class_size(class) > Alphabet::LIMIT {
            self.error(|_| too_many_symbols(span, class_size(class)));
            return Vec::new();
        }
        if !self.has_room(
            class
                .ranges
                .iter()
                .map(|&(_, low, high)| high as usize + 1 - low as usize)
                .sum(),
            span,
        ) {
            return Vec::new();
        }
        if class.negated {
            self.need_alphabet(span, "`[^…]`");
        }
        let mut symbols = Vec::new();
        for &(span, low, high) in &class.ranges {
            self.context.mention_range((span, low, high), false);
            if let Some(known) = self.ranges.get(&(low, high)) {
                symbols.extend(known);
                continue;
            }
            let each = |member: char| {
                self.unmentioned_symbol(member.encode_utf8(&mut [0; 4]), span, Spelling::InClass)
            };
            let members: Vec<Symbol> = (low..=high).map_while(each).collect();
            symbols.extend(&members);
            if !self.has_fault() {
                self.ranges.insert((low, high), members);
            }
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    /// Notes that `what` ranges over the whole alphabet.
    pub(super) fn need_alphabet(&mut self, span: Span, what: &str) {
        if self.is_uncertain || self.needed.is_some() {
            return;
        }
        let message = match self.wider_language() {
            Some((name, _, symbol)) => {
                let symbol = excerpt(&spell_symbol(symbol));
                format!(
                    "{what} ranges over the alphabet, which lacks the symbol `{symbol}` of {name}"
                )
            }
            None if self.written.is_none() && self.inherits_declared.is_none() => {
                format!("{what} needs an alphabet, and none is declared")
            }
            None => return,
        };
        self.need_declaration(Diagnostic::new(Code::AlphabetNeeded, span, message));
    }

    pub(super) fn need_declaration(&mut self, diagnostic: Diagnostic) {
        self.fail(&diagnostic.message);
        self.needed.get_or_insert(diagnostic);
    }

    fn declaration(&self, alphabet: &Alphabet) -> Edit {
        let (span, before, after) = &self.declaration_site;
        Edit::new(*span, format!("{before}{}{after}", alphabet_set(alphabet)))
    }

    pub(super) fn finish(mut self) -> Lowered {
        if let Some(mut doubt) = columns::doubt(self.context.source, &self.columns, |text| {
            self.is_known(text)
        }) {
            if self.has_refused_column {
                doubt.code = Code::UnknownSymbol;
            }
            self.context.file.sink.push(doubt);
        }
        if let Some(diagnostic) = self.needed.take() {
            self.error(|scope| {
                let title = format!(
                    "Declare the alphabet {}",
                    excerpt(&alphabet_set(&scope.alphabet))
                );
                if scope.alphabet.is_empty()
                    || matches!(scope.written, Some(Declared { list: None, .. }))
                {
                    return diagnostic;
                }
                diagnostic.with_fixes([Fix::new(title, vec![scope.declaration(&scope.alphabet)])])
            });
        }
        Lowered {
            is_declared: self.is_declared(),
            alphabet: self.alphabet,
            fault: self.fault,
        }
    }
}
