// The tokens that a regex cannot give: they depend on the next line, on the next character, or on a fence's length.
//
// A line end is a token wherever a statement or an automaton's line can end, and is otherwise a space. But a line
// that is half typed must not swallow the next. So, as in syntax/src/layout.rs, a line end is also a token if the next
// line begins like a statement or a row. The parser does not expect it, and its error ends there.

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <string.h>

// In the order of `externals` in grammar.js.
enum Token {
  STATEMENT_END,
  LINE_END,
  // A line break that ends nothing. It is a token so that the scanner is asked again after it.
  CONTINUATION,
  HASH_IN_REGEX,
  COUNT_SIGN,
  DIALECT,
  FENCED_TEXT,
  // No rule has it, so it is valid only while the parser recovers from an error and would take any token.
  ERROR_RECOVERY,
};

typedef struct {
  // Whether the last line ended inside an automaton.
  bool in_automaton;
  // See `repeat_line_end`.
  uint8_t repeats_left;
} Scanner;

// What a line begins like.
typedef enum { OPENS_STATEMENT, OPENS_AUTOMATON_LINE, OPENS_NOTHING } Opening;

// A name in lower case. One that does not fit is cut short, and is still longer than any keyword.
typedef struct {
  char text[16];
} Word;

static const char *const DECLARATIONS[] = {
    "dfa", "partial", "nfa", "gnfa", "regex", "let", "notation", "map", "exercise", "assert", NULL,
};

static const char *const HEADERS[] = {"alphabet", "states", "start", "accept", "positions", NULL};

// A name before one of these is a language's, even if it is spelt like a keyword.
static const char *const INFIXES[] = {
    "over", "accepts", "rejects", "is", "in", "not", "are", "distinguishes", "cannot", "worth", NULL,
};

// A fence this long may span lines.
enum { LONG_FENCE = 3 };

enum { MOST_REPEATS = 40 };

static bool is_line_break(int32_t c) { return c == '\n' || c == '\r'; }

static bool is_space(int32_t c) {
  bool is_wide_or_invisible = (c >= 0x2000 && c <= 0x200f) || c == 0x202f || c == 0x2060 || c == 0x3000 || c == 0xfeff;
  return c == ' ' || c == '\t' || c == '\f' || c == 0xa0 || c == 0xad || is_wide_or_invisible;
}

static bool is_ascii_letter(int32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

// Near enough to tell a name from an operator. `iswalpha` would depend on the editor's locale.
static bool is_name_character(int32_t c) {
  bool is_subscript = c >= 0x2080 && c <= 0x209c;
  bool is_sign = c >= 0x2000 && c <= 0x2bff && !is_subscript;
  bool is_other_letter = c >= 0xc0 && !is_sign && !is_space(c);
  return is_ascii_letter(c) || (c >= '0' && c <= '9') || c == '_' || is_other_letter;
}

static bool is_any_of(int32_t c, const char *characters) {
  for (; *characters != '\0'; characters++) {
    if (c == *characters) {
      return true;
    }
  }
  return false;
}

static bool is_word(const Word *word, const char *text) { return strncmp(word->text, text, sizeof word->text) == 0; }

static bool is_among(const Word *word, const char *const *list) {
  for (; *list != NULL; list++) {
    if (is_word(word, *list)) {
      return true;
    }
  }
  return false;
}

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool at_line_end(TSLexer *lexer) { return lexer->eof(lexer) || is_line_break(lexer->lookahead); }

static bool emit(TSLexer *lexer, enum Token token) {
  lexer->result_symbol = (TSSymbol)token;
  return true;
}

static void pass_spaces(TSLexer *lexer) {
  while (is_space(lexer->lookahead)) {
    advance(lexer);
  }
}

static void pass_quoted(TSLexer *lexer) {
  advance(lexer);
  while (!at_line_end(lexer) && lexer->lookahead != '\'') {
    if (lexer->lookahead == '\\') {
      advance(lexer);
    }
    advance(lexer);
  }

  if (lexer->lookahead == '\'') {
    advance(lexer);
  }
}

static Word read_word(TSLexer *lexer) {
  Word word = {{0}};
  size_t length = 0;

  while (is_name_character(lexer->lookahead) || (length > 0 && lexer->lookahead == '\'')) {
    if (length < sizeof word.text - 1) {
      word.text[length++] = is_ascii_letter(lexer->lookahead) ? (char)(lexer->lookahead | 0x20) : '?';
    }
    advance(lexer);
  }
  return word;
}

// Reads the first two tokens of a line.
static Opening read_opening(TSLexer *lexer, bool in_automaton) {
  if (lexer->lookahead == '\'') {
    pass_quoted(lexer);
  }
  Word first = read_word(lexer);
  pass_spaces(lexer);

  int32_t next = lexer->lookahead;
  Word second = read_word(lexer);
  bool name_follows = is_name_character(next) && !is_among(&second, INFIXES);
  bool list_follows = name_follows || is_any_of(next, "{['=");

  bool is_declaration = is_among(&first, DECLARATIONS) && name_follows;
  bool is_claim = is_word(&first, "assert") && is_any_of(next, "/\"({~");
  bool is_import = is_word(&first, "import") && next == '"';
  bool is_alphabet = is_word(&first, "alphabet") && list_follows && !in_automaton;
  if (is_declaration || is_claim || is_import || is_alphabet) {
    return OPENS_STATEMENT;
  }

  bool is_header = is_among(&first, HEADERS) && (list_follows || next == '*');
  if (in_automaton && (is_header || next == ':')) {
    return OPENS_AUTOMATON_LINE;
  }
  return OPENS_NOTHING;
}

// What the line break before `lexer` ends. It is at the first token of the next line.
static enum Token read_ending(const Scanner *scanner, TSLexer *lexer, const bool *valid) {
  bool is_recovering = valid[ERROR_RECOVERY];
  if (lexer->eof(lexer) || (valid[STATEMENT_END] && !is_recovering)) {
    return STATEMENT_END;
  }

  bool line_can_end = valid[LINE_END] && !is_recovering;
  bool in_automaton = scanner->in_automaton || line_can_end;
  Opening next = read_opening(lexer, in_automaton);
  if (next == OPENS_STATEMENT) {
    return STATEMENT_END;
  }
  if (line_can_end || next == OPENS_AUTOMATON_LINE) {
    return LINE_END;
  }

  // Neither an error nor a regex goes on in the next line.
  bool in_regex = valid[HASH_IN_REGEX];
  if (is_recovering || in_regex) {
    return in_automaton ? LINE_END : STATEMENT_END;
  }
  return CONTINUATION;
}

static bool scan_line_break(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  while (is_line_break(lexer->lookahead) || is_space(lexer->lookahead)) {
    advance(lexer);
  }
  lexer->mark_end(lexer);

  enum Token ending = read_ending(scanner, lexer, valid);
  if (ending != CONTINUATION) {
    bool is_expected = valid[ending] && !valid[ERROR_RECOVERY];
    scanner->in_automaton = ending == LINE_END;
    scanner->repeats_left = is_expected ? 0 : MOST_REPEATS;
  }
  return emit(lexer, ending);
}

// The parser recovers in the way that drops the least, and would rather drop a line end than the long line before it.
// So a line end that it did not expect comes again, with no width, until dropping the line is cheaper.
static bool repeat_line_end(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  if (valid[ERROR_RECOVERY]) {
    scanner->repeats_left--;
  } else {
    scanner->repeats_left = 0;
  }
  return emit(lexer, scanner->in_automaton ? LINE_END : STATEMENT_END);
}

// `#` is a symbol in a regex, a count in `#a(w)`, and otherwise starts a comment.
static bool scan_hash(TSLexer *lexer, const bool *valid) {
  advance(lexer);
  if (valid[HASH_IN_REGEX]) {
    return emit(lexer, HASH_IN_REGEX);
  }

  bool is_comment = at_line_end(lexer) || is_space(lexer->lookahead);
  return valid[COUNT_SIGN] && !is_comment && emit(lexer, COUNT_SIGN);
}

// `python` and `python.search` are names of languages, unless a backtick follows.
static bool scan_dialect(TSLexer *lexer) {
  while (is_ascii_letter(lexer->lookahead) || lexer->lookahead == '.') {
    advance(lexer);
  }
  return lexer->lookahead == '`' && emit(lexer, DIALECT);
}

static size_t read_backticks(TSLexer *lexer) {
  size_t count = 0;
  for (; lexer->lookahead == '`'; count++) {
    advance(lexer);
  }
  return count;
}

// As in Markdown, a run of backticks is closed by the next run of the same length.
static bool scan_fenced_text(TSLexer *lexer) {
  size_t fence = read_backticks(lexer);

  while (fence < LONG_FENCE ? !at_line_end(lexer) : !lexer->eof(lexer)) {
    if (lexer->lookahead != '`') {
      advance(lexer);
    } else if (read_backticks(lexer) == fence) {
      return emit(lexer, FENCED_TEXT);
    }
  }
  return false;
}

bool tree_sitter_fa_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  Scanner *scanner = payload;
  if (scanner->repeats_left > 0) {
    return repeat_line_end(scanner, lexer, valid);
  }

  while (is_space(lexer->lookahead)) {
    lexer->advance(lexer, true);
  }

  if (is_line_break(lexer->lookahead)) {
    return scan_line_break(scanner, lexer, valid);
  }
  if (valid[FENCED_TEXT] && lexer->lookahead == '`') {
    return scan_fenced_text(lexer);
  }
  if (valid[DIALECT] && is_ascii_letter(lexer->lookahead)) {
    return scan_dialect(lexer);
  }
  if (!valid[ERROR_RECOVERY] && lexer->lookahead == '#') {
    return scan_hash(lexer, valid);
  }
  return false;
}

void *tree_sitter_fa_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_fa_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_fa_external_scanner_serialize(void *payload, char *buffer) {
  const Scanner *scanner = payload;
  buffer[0] = (char)scanner->in_automaton;
  buffer[1] = (char)scanner->repeats_left;
  return 2;
}

void tree_sitter_fa_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  Scanner *scanner = payload;
  scanner->in_automaton = length > 0 && buffer[0] != 0;
  scanner->repeats_left = length > 1 ? (uint8_t)buffer[1] : 0;
}
