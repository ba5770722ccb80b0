#include "analyzer/syntax/errors/remedies.h"

#include <fmt/core.h>

#include "analyzer/syntax/errors/expected.h"
#include "analyzer/syntax/parser/keywords.h"
#include "analyzer/syntax/parser/terminals.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;

bool expects(const Site& site, Symbol symbol) { return syntax::expects(site.mismatch, symbol); }

bool touches(const Node& left, const Node& right) { return left.span.end == right.span.begin; }

bool is_word(const Node& token) { return token.is(UNKNOWN) && is_letter(token.text[0]); }

std::size_t line_of(const Site& site, const Node& token) {
  if (site.options.line_at) return site.options.line_at(token.span.begin);
  std::size_t line = 1;
  for (std::size_t at = 0; at < token.span.begin; ++at) {
    line += site.text[at] == '\n' || (site.text[at] == '\r' && site.text[at + 1] != '\n') ? 1 : 0;
  }
  return line;
}

/// One letter added, dropped or changed, or two swapped.
bool one_slip_apart(std::string_view a, std::string_view b) {
  for (; !a.empty() && b.starts_with(a.front()); a.remove_prefix(1)) b.remove_prefix(1);
  for (; !a.empty() && b.ends_with(a.back()); a.remove_suffix(1)) b.remove_suffix(1);
  if (a.size() == 2 && b.size() == 2) return a[0] == b[1] && a[1] == b[0];
  return a.size() <= 1 && b.size() <= 1;
}

std::string misspelt_keyword(const Site& site) {
  if (!is_word(site.found()) || site.found().text.size() < 3) return {};
  const std::string word = to_upper(site.found().text);
  std::vector<std::string_view> candidates;
  for (const auto& keyword : grammar::keywords) {
    if (expects(site, keyword.symbol)) candidates.push_back(keyword.text);
  }
  const bool is_call = site.rest().substr(word.size()).starts_with('(');
  if (is_call) {
    for (const BuiltIn& function : built_ins()) candidates.push_back(function.name);
    for (const AggregateName& function : aggregate_names()) candidates.push_back(function.name);
  }
  for (const std::string_view candidate : candidates) {
    if (one_slip_apart(word, candidate)) return fmt::format("did you mean {}?", candidate);
  }
  return is_call && expects(site, BUILT_IN) ? "SPARQL has no function of this name" : "";
}

std::string other_language(const Site& site) {
  const std::string_view rest = site.rest();
  const std::string word = to_upper(site.found().text);
  if (rest.starts_with("--") || rest.starts_with("//") || rest.starts_with("/*")) {
    return "a comment begins with `#`";
  }
  if (rest.starts_with("${") || site.found().is(SET_NAME) || rest.starts_with("%")) {
    return "if this is a placeholder, fill it in";
  }
  if (word == "@PREFIX" || word == "@BASE") return "write it without `@`, and with no `.` after it";
  if (expects(site, AND) && word == "&") return "write `&&`";
  if (expects(site, OR) && word == "|") return "write `||`";
  if (site.found().is(EQUAL) && site.before().is(EQUAL)) return "write a single `=`";
  if (word == "<>" && expects(site, NOT_EQUAL)) return "write `!=`";
  if (site.before().is(NOT) && expects(site, EXISTS)) return "negate a condition with `!`";
  if (site.found().is(SEMICOLON) && expects(site, END)) return "a query does not end with `;`";
  if (site.found().is(DOT) && expects(site, PREFIX)) return "a PREFIX line does not end with `.`";
  return {};
}

/// `"Letters "From Afar""`, whose inner words may be keywords that fit for a token or two.
std::string inner_quote(const Site& site) {
  constexpr std::size_t most_words = 3;
  for (std::size_t back = 1; back <= most_words; ++back) {
    const Node &string = site.before(back), &next = site.before(back - 1);
    if (!string.is(STRING)) continue;
    const char quote = string.text.back();
    const std::string_view rest = site.text.substr(string.span.end);
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    if (!touches(string, next) || !contains(line, quote) || contains("@^.,;)}]=!<>|&", line[0]) ||
        string.span.end + line.size() < site.found().span.begin) {
      return {};
    }
    return fmt::format(
        "the string ends at the quote before `{}`; escape a quote inside it as `\\{}`",
        first_word(line).empty() ? line.substr(0, first_character(line).length) : first_word(line),
        quote);
  }
  return {};
}

std::string unquoted_iri(const Site& site) {
  const Node& name = site.before().is(SLASH) ? site.before(2) : site.before();
  if (name.is(PNAME_NS) && site.text.substr(name.span.end).starts_with("//")) {
    return "write a full IRI in angle brackets: `<http://...>`";
  }
  if (site.found().is(IRIREF) && expects(site, LESS) && !expects(site, WHERE)) {
    return "if `<` is meant as less than, put a space after it";
  }
  return {};
}

std::string unbalanced(const Site& site) {
  std::vector<const Node*> open;
  for (std::size_t i = 0; i < site.mismatch.token; ++i) {
    const Node& token = site.tokens[i];
    if (closer_of(token.symbol) != END) open.push_back(&token);
    if (!open.empty() && token.is(closer_of(open.back()->symbol))) open.pop_back();
  }
  const Node& found = site.found();
  const bool is_closing = is_closer(found.symbol);
  if (open.empty()) return is_closing ? "it closes nothing: remove it" : "";
  const Node& last = *open.back();
  const bool is_modifier =
      found.is(GROUP) || found.is(HAVING) || found.is(ORDER) || found.is(LIMIT) || found.is(OFFSET);
  const bool leaves_open = found.is(END) || (is_closing && !found.is(closer_of(last.symbol))) ||
                           (is_modifier && (expects(site, OPTIONAL) || expects(site, RPAREN)));
  if (!leaves_open) return {};
  return fmt::format("the `{}` on line {} is not closed", last.text, line_of(site, last));
}

std::string misplaced_clause(const Site& site) {
  const Node& found = site.found();
  if ((found.is(GROUP) || found.is(HAVING) || found.is(ORDER)) && expects(site, VALUES)) {
    return "the clauses after the pattern come once each: GROUP BY, HAVING, ORDER BY, LIMIT, "
           "OFFSET";
  }
  if (found.is(SELECT) && expects(site, OPTIONAL)) return "put a subquery in braces of its own";
  if (found.is(SELECT) && expects(site, END)) return "a text holds one query";
  if (found.is(UNION)) return "UNION stands between two groups: `{ ... } UNION { ... }`";
  if (found.is(PREFIX) || found.is(BASE)) return "move it above the query";
  if (found.is(FROM)) return "FROM stands before WHERE";
  if ((found.is(FILTER) || found.is(OPTIONAL) || found.is(BIND)) && expects(site, LIMIT)) {
    return "move it inside the braces of WHERE";
  }
  if (site.before().is(FILTER)) return "put the condition in brackets: `FILTER(...)`";
  if (site.before().is(OPTIONAL) || site.before().is(MINUS)) return "put the pattern in braces";
  if (site.before().is(ASC) || site.before().is(DESC)) return "put the key in brackets: `DESC(?x)`";
  if (site.before(2).is(VALUES)) return "write `VALUES ?x { 1 2 }` or `VALUES (?x ?y) { (1 2) }`";
  if (site.before().is(PREFIX)) return "write `PREFIX name: <iri>`";
  if (site.before().is(CONSTRUCT)) return "put the template in braces";
  if (found.is(COMMA) && (expects(site, UNDEF) || expects(site, VAR))) return "remove the comma";
  return {};
}

std::string bad_variable(const Site& site) {
  const Node& found = site.found();
  const Node& dash = found.is(DASH) ? found : site.before();
  const Node& name = found.is(DASH) ? site.before() : site.before(2);
  if (dash.is(DASH) && name.is(VAR) && touches(name, dash) && (found.is(DASH) || is_word(found))) {
    return "a variable's name cannot hold `-`: use `_`";
  }
  if (found.is(QUESTION) && expects(site, VAR))
    return "a variable's name follows `?` with no space";
  if (is_word(found) && expects(site, VAR) &&
      (!expects(site, STRING) || site.before().is(SELECT))) {
    return expects(site, IS_A) ? "" : "a variable begins with `?`";
  }
  const bool is_path_sign =
      found.is(SLASH) || found.is(PIPE) || found.is(STAR) || found.is(PLUS) || found.is(QUESTION);
  if ((found.is(VAR) && expects(site, IS_A)) ||
      (is_path_sign && site.before().is(VAR) && expects(site, ANON) && !expects(site, DOT))) {
    return "a path cannot hold a variable: write two triple patterns";
  }
  return {};
}

/// `?b a :Book . :title ?t`, and `?b a :Book ; ?c :title ?t`.
std::string wrong_separator(const Site& site) {
  const Node& found = site.found();
  const bool lacks_object =
      expects(site, ANON) && !expects(site, DOT) &&
      (found.is(SEMICOLON) || found.is(DOT) || found.is(COMMA) || found.is(RBRACE));
  const bool lacks_predicate = expects(site, IS_A) && !expects(site, DOT) && !found.is(UNKNOWN) &&
                               !found.is(DOT) && !found.is(RBRACE) && !found.is(END);
  const std::size_t terms = lacks_object ? 2 : lacks_predicate ? 1 : 0;
  const Node& first = site.before(terms);
  if (site.before(terms + 1).is(DOT) && !is_closer(site.before(terms + 2).symbol) &&
      (terms > 0 ? first.is_iri() : first.is(IS_A))) {
    return fmt::format(
        "if `{}` is a predicate of the subject before it, write `;` in place of the `.` on line {}",
        first.text, line_of(site, site.before(terms + 1)));
  }
  if (site.before(3).is(SEMICOLON) && site.before(2).is(VAR) && expects(site, COMMA) &&
      (found.is(VAR) || found.is_iri() || found.is(STRING))) {
    return fmt::format("if {} is a new subject, write `.` in place of the `;` on line {}",
                       site.before(2).text, line_of(site, site.before(3)));
  }
  return {};
}

std::string unfinished_triple(const Site& site) {
  const Node& found = site.found();
  const bool begins_term =
      found.is(VAR) || found.is_iri() || found.is(IS_A) || found.is(BLANK_LABEL) || found.is(ANON);
  if (begins_term && expects(site, SEMICOLON) && expects(site, COMMA)) {
    return "end the triple pattern before it with `.`, or with `;` to keep the subject";
  }
  if (expects(site, SEMICOLON) && found.is(CARET)) return "a datatype follows `^^`";
  if (found.is(CARETS) || found.is(LANGTAG)) return "put the value before it in quotes";
  if (found.is(SIGNED_NUMBER) && site.before().is(INTEGER) && touches(site.before(), found)) {
    return "write a date as `\"2001-02-03\"^^xsd:date`";
  }
  if (found.text == "A" && expects(site, IS_A)) return "write `a` in lower case";
  if (is_word(found) && (expects(site, STRING) || expects(site, IS_A))) {
    return "write a variable with `?`, a string in quotes, and an IRI with a prefix or in `<>`";
  }
  if ((found.is(DOT) || found.is(RBRACE) || found.is(SEMICOLON)) && !expects(site, BUILT_IN) &&
      expects(site, VAR) && (expects(site, IS_A) || expects(site, PIPE))) {
    return "a triple pattern has a subject, a predicate and an object";
  }
  return {};
}

}  // namespace

std::string likely_remedy(const Site& site) {
  for (const auto guess : {inner_quote, unquoted_iri, other_language, misspelt_keyword, unbalanced,
                           misplaced_clause, bad_variable, wrong_separator, unfinished_triple}) {
    if (std::string remedy = guess(site); !remedy.empty()) return remedy;
  }
  return {};
}

}  // namespace sparqlens::syntax
