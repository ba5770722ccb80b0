#include "analyzer/syntax/errors/expected.h"

#include <initializer_list>
#include <string_view>
#include <vector>

#include "analyzer/syntax/parse.h"
#include "analyzer/text/words.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;

TokenSet set_of(std::initializer_list<Symbol> symbols) {
  TokenSet set;
  for (const Symbol symbol : symbols) set.set(static_cast<std::size_t>(symbol));
  return set;
}

/// Where all of `signs` are expected, `words` stand for them and for `covered`.
struct Phrase {
  TokenSet signs, covered;
  std::string_view words;
};

const std::vector<Phrase>& phrases() {
  static const std::vector<Phrase> table = [] {
    const TokenSet iri = set_of({IRIREF, PNAME_LN, PNAME_NS});
    const TokenSet literal = set_of({STRING, INTEGER, NUMBER, SIGNED_NUMBER, BOOLEAN});
    const TokenSet call = iri | set_of({VAR, LPAREN, BUILT_IN, AGGREGATE, NOT, EXISTS});
    const TokenSet expression = call | literal | set_of({BANG, PLUS, DASH, NIL, SELECT});
    const TokenSet term = iri | literal | set_of({VAR, BLANK_LABEL, ANON, NIL, LPAREN, LBRACKET});
    const TokenSet path_signs = set_of({SLASH, PIPE, STAR, PLUS, QUESTION, LBRACE});
    return std::vector<Phrase>{
        {set_of({LANGTAG, CARETS}), {}, ""},
        {set_of({SELECT, LOAD}),
         set_of({CONSTRUCT, ASK, DESCRIBE, BASE, END, CLEAR, DROP, CREATE, ADD, MOVE, COPY, INSERT,
                 DELETE, WITH}),
         "a query (SELECT, ASK, CONSTRUCT or DESCRIBE), an update"},
        {set_of({LOAD}), set_of({BASE, CLEAR, DROP, CREATE, ADD, MOVE, COPY, INSERT, DELETE, WITH}),
         "an update operation"},
        {set_of({BUILT_IN, STRING, WHERE}),
         expression | set_of({AND, OR, EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL,
                              IN, STAR, SLASH, AS, COMMA, WITH}),
         "a variable, `(expression AS ?name)`, WHERE"},
        {set_of({AND, OR}),
         set_of({EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, IN, NOT, PLUS, DASH,
                 STAR, SLASH, SIGNED_NUMBER, NIL}),
         "an operator"},
        {set_of({BUILT_IN, STRING}), expression, "an expression"},
        {set_of({BUILT_IN, VAR}), call | set_of({INTEGER, COMMA, NIL}),
         "a variable, an expression in brackets"},
        {set_of({BUILT_IN}), call, "a condition in brackets, a function call"},
        {set_of({PIPE, ANON}), term | path_signs, "an object"},
        {set_of({PIPE, SLASH}), path_signs, "a path operator"},
        {set_of({IS_A, VAR}), iri | set_of({CARET, BANG, LPAREN}), "a predicate"},
        {set_of({IS_A}), iri | set_of({CARET, BANG, LPAREN, NIL}), "the IRI of a step"},
        {set_of({ANON, RBRACE}), term | set_of({DOT, SELECT}), "a triple pattern"},
        {set_of({ANON}), term, "a variable, an IRI, a literal"},
        {set_of({OPTIONAL}), set_of({LBRACE, MINUS, GRAPH, SERVICE, FILTER, BIND, VALUES}),
         "a clause such as FILTER"},
        {set_of({UNDEF}), iri | literal, "an IRI, a literal, UNDEF"},
        {set_of({VAR}), {}, "a variable"},
        {set_of({PNAME_LN}), iri, "an IRI"},
        {set_of({IRIREF}), {}, "an IRI in angle brackets"},
        {set_of({PNAME_NS}), {}, "a prefix with its colon"},
        {set_of({STRING}), {}, "a string"},
        {set_of({INTEGER}), {}, "a whole number"},
        {set_of({SET_NAME}), {}, "a name such as `%result`"},
        {set_of({OPTION_NAME}), {}, "one of Virtuoso's options"},
    };
  }();
  return table;
}

using Spelling = std::pair<Symbol, std::string_view>;

/// In the order in which they are listed, after the other keywords.
constexpr Spelling spellings[] = {
    {GROUP, "GROUP BY"},
    {HAVING, "HAVING"},
    {ORDER, "ORDER BY"},
    {LIMIT, "LIMIT"},
    {OFFSET, "OFFSET"},
    {VALUES, "VALUES"},
    {DOT, "`.`"},
    {SEMICOLON, "`;`"},
    {COMMA, "`,`"},
    {STAR, "`*`"},
    {EQUAL, "`=`"},
    {ASSIGN, "`:=`"},
    {PIPE, "`|`"},
    {LPAREN, "`(`"},
    {RPAREN, "`)`"},
    {RBRACKET, "`]`"},
    {QUOTE_CLOSE, "`>>`"},
    {TERM_CLOSE, "`)>>`"},
    {ANNOTATION_CLOSE, "`|}`"},
    {LBRACE, "`{`"},
    {RBRACE, "`}`"},
    {END, "the end of the query"},
};

/// The grammar takes AS in any brackets, the standard only in the outermost of SELECT and GROUP BY.
bool takes_alias(const Mismatch& mismatch) {
  int brackets = 0;
  for (const Symbol rule : mismatch.rules) {
    if (rule == Arguments || rule == Symbol::Aggregate || rule == Symbol::Group) return false;
    if (rule == SelectClause || rule == GroupClause) return brackets == 1;
    if (rule == Bracketed) ++brackets;
  }
  return false;
}

}  // namespace

std::string describe_expected(const Mismatch& mismatch) {
  if (mismatch.rules.front() == SelectClause && !expects(mismatch, WHERE)) {
    return "a variable, `(expression AS ?name)` or `*`";
  }
  TokenSet left = mismatch.expected &
                  ~set_of({BINDINGS, DEFINE, INCLUDE, LET, LIKE, OPTION, QUAD, SPARQL, LANG_PREFIX,
                           INTERNAL, LATERAL, TEXTLIMIT, UNFOLD, UNNEST, VERSION});
  if (expects(mismatch, OPTIONAL)) left &= ~set_of({NOT, EXISTS});
  if (!expects(mismatch, CONSTRUCT)) left &= ~set_of({ASK});
  if (expects(mismatch, INTO) && expects(mismatch, IN)) left &= ~set_of({IN, INTO, FROM});
  if (expects(mismatch, FROM)) left &= ~set_of({WITH});
  if (expects(mismatch, RPAREN) && !takes_alias(mismatch)) left &= ~set_of({AS});
  if (mismatch.rules.front() == Symbol::OrderKey) left &= ~set_of({INTEGER});
  std::vector<std::string_view> parts;
  for (const Phrase& phrase : phrases()) {
    if ((left & phrase.signs) != phrase.signs) continue;
    left &= ~(phrase.signs | phrase.covered);
    if (!phrase.words.empty()) parts.push_back(phrase.words);
  }
  for (const auto& keyword : grammar::keywords) {
    const bool has_spelling = std::ranges::count(spellings, keyword.symbol, &Spelling::first) > 0;
    if (!has_spelling && left[static_cast<std::size_t>(keyword.symbol)])
      parts.push_back(keyword.text);
  }
  for (const auto& [symbol, words] : spellings) {
    if (left[static_cast<std::size_t>(symbol)]) parts.push_back(words);
  }
  return alternatives(parts);
}

}  // namespace sparqlens::syntax
