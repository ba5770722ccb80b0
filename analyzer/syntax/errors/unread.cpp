#include <fmt/core.h>

#include "analyzer/syntax/dialects/engines.h"
#include "analyzer/syntax/errors/expected.h"
#include "analyzer/syntax/errors/messages.h"
#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;

struct Unread {
  /// The first word or sign that the grammar refuses, in capitals.
  std::string_view start;
  /// A token that could have stood there, and the one before it, where that matters.
  Symbol expected, before;
  Dialect engine;
  std::string_view name;
};

constexpr Unread constructs[] = {
    {"PATHS", ASK, END, Dialect::stardog, "a path query (PATHS)"},
    {"VALIDATE", ASK, END, Dialect::stardog, "VALIDATE"},
    {"JSON", ASK, END, Dialect::jena, "the query form JSON"},
    {"AGG", AGGREGATE, END, Dialect::jena, "AGG"},
    {"FOLD", AGGREGATE, END, Dialect::jena, "FOLD"},
    {"SEMIJOIN", OPTIONAL, END, Dialect::jena, "SEMIJOIN"},
    {"ANTIJOIN", OPTIONAL, END, Dialect::jena, "ANTIJOIN"},
    {"MOD", AND, END, Dialect::jena, "the operator MOD"},
    {"IDIV", AND, END, Dialect::jena, "the operator IDIV"},
    {"MODIFY", INSERT, END, Dialect::virtuoso, "MODIFY"},
    {"DEFMACRO", ASK, END, Dialect::virtuoso, "a macro"},
    {"CASE", BUILT_IN, END, Dialect::virtuoso, "CASE"},
    {"ASSUME", FILTER, END, Dialect::virtuoso, "ASSUME"},
    {"ROLLUP", VAR, BY, Dialect::virtuoso, "ROLLUP"},
    {"CUBE", VAR, BY, Dialect::virtuoso, "CUBE"},
    {"GROUPING", VAR, BY, Dialect::virtuoso, "GROUPING SETS"},
    {"FROM", EXISTS, NOT, Dialect::virtuoso, "NOT FROM"},
    {"`", ANON, END, Dialect::virtuoso, "an expression in backquotes"},
    {"VIRTUAL", IRIREF, FROM, Dialect::blazegraph, "VIRTUAL GRAPH"},
    {"DEFAULT", IRIREF, FROM, Dialect::blazegraph, "FROM DEFAULT"},
    {"%", IRIREF, WITH, Dialect::qlever, "a named subquery before SELECT"},
    {"{", IRIREF, WITH, Dialect::qlever, "a named subquery before SELECT"},
};

/// `:s :p { :since 2010 } :o`, whose brace the grammar takes for a number of steps.
constexpr Unread edge_properties{"", INTEGER, LBRACE, Dialect::stardog,
                                 "a block of edge properties before the object"};

const Unread* construct_at(const Site& site) {
  const std::string_view word = first_word(site.rest());
  const std::string start = to_upper(word.empty() ? site.rest().substr(0, 1) : word);
  for (const Unread& construct : constructs) {
    if (start == construct.start && expects(site.mismatch, construct.expected) &&
        (construct.before == END || site.before().is(construct.before))) {
      return &construct;
    }
  }
  const bool begins_properties =
      site.mismatch.rules.front() == PathRange && site.before().is(LBRACE) && site.found().is_iri();
  return begins_properties ? &edge_properties : nullptr;
}

}  // namespace

std::optional<SyntaxError> unread_construct(const Site& site, Dialect dialect) {
  const Unread* construct = construct_at(site);
  if (construct == nullptr) return std::nullopt;
  const std::string_view engine = engine_of(construct->engine).name;
  const bool is_allowed = engine_of(dialect).name == engine;
  return SyntaxError{.span = site.found().span,
                     .message = fmt::format("{} is {}'s own syntax, which sparqlens does not read",
                                            construct->name, engine),
                     .help = is_allowed ? "this query is not checked"
                                        : fmt::format("with `--dialect {}` this is only a note",
                                                      name_of(construct->engine)),
                     .engine_allows = is_allowed};
}

}  // namespace sparqlens::syntax
