#include "analyzer/sources/recognition.h"

#include <algorithm>
#include <string>
#include <utility>

#include "analyzer/sources/templates/placeholders.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/next_word.h"
#include "analyzer/text/spelling.h"

namespace sparqlens::sources {
namespace {

constexpr std::string_view graph_operations = "load clear drop create copy move add";

/// A keyword, and what can follow it. Among the marks, `:` stands for a prefixed name.
struct Opening {
  std::string_view keyword, marks, words;
  /// What else can follow in a host's string: a hole, the quote that ends a piece, or an escape.
  std::string_view piece_marks;
};

constexpr Opening operations[] = {
    {"select", "?$*(", "distinct reduced count concat str sum min max avg", "{%#<@.\"'`\\"},
    {"ask", "{", "where from", "$%#\"'`\\"},
    {"construct", "{", "where from", "$%#\"'`\\"},
    {"describe", "?$<:*", "", "{%#@`\\"},
    {"insert", "{", "data in", ".\"'`\\"},
    {"delete", "{", "data where", ".\"'`\\"},
    {"load", "<", "silent"},
    {"clear", "<", "silent graph all default named"},
    {"drop", "<", "silent graph all default named"},
    {"create", "<", "silent graph"},
    {"copy", "<", "silent graph default"},
    {"move", "<", "silent graph default"},
    {"add", "<", "silent graph default"},
};

/// These come before an operation, and are no query by themselves.
constexpr Opening preludes[] = {{"prefix", ":"}, {"define", ":"}, {"base", "<"}, {"with", "<"}};

/// What is left to tell a query by where its first word is wrong.
constexpr Opening where_clause{"where", "{", "", ""};

bool may_follow(const Opening& opening, std::string_view next) {
  if (starts_with_prefixed_name(next) && contains(opening.marks, ':')) return true;
  return starts_with_any(next, opening.marks) || is_among(first_word(next), opening.words);
}

bool opens_in_host(const Opening& opening, std::string_view word, std::string_view rest) {
  if (!same_ignoring_case(word, opening.keyword)) return false;
  const std::size_t gap = rest.find_first_not_of(" \t\r\n");
  // `select(`, `"delete"` and the like are everywhere in programs.
  if (gap == npos || (gap == 0 && is_lower(word.back()) && !contains("?*{\\&", rest[0])))
    return false;
  // A margin, and XML's `<`.
  return may_follow(opening, rest.substr(gap)) || contains(opening.piece_marks, rest[gap]) ||
         rest[gap] == '|' || rest.substr(gap).starts_with("&lt;") ||
         rest.substr(gap).starts_with("&#");
}

bool is_hole(const Token& token) { return token.is_word() && contains(token.text, hole_mask); }

bool is_in_capitals(const Token& token) { return std::ranges::none_of(token.text, is_lower); }

/// `<name>` is how a help text writes an argument.
bool is_full_iri(const Token& token) {
  return token.is_iri() && (contains(token.text, ':') || contains(token.text, hole_mask));
}

/// Whether what follows an opening brace is a graph pattern.
bool opens_pattern(Tokens& tokens, bool is_likely) {
  constexpr int most_tokens = 12;
  for (int i = 0; i < most_tokens && !tokens.at_end(); ++i) {
    const Token token = tokens.take();
    if ((token.is_variable() && token.text[0] == '?') || is_full_iri(token)) return true;
    if (token.is_variable() || token.is_name() || token.is_iri()) {
      return is_likely || !tokens.peek().is("; } ,");
    }
    if (token.is_word() && !is_hole(token) &&
        !token.is("graph service optional filter bind values select distinct where a")) {
      return false;
    }
  }
  return is_likely;
}

/// Reads from the form's keyword to the first brace, where only SPARQL's own words may stand.
bool has_head_and_pattern(Tokens& tokens, const Token& keyword) {
  bool has_variable = false, has_column = false, has_where = false;
  for (int depth = 0; !tokens.at_end();) {
    const Token token = tokens.take();
    has_variable |= token.is_variable() && token.text[0] == '?';
    if (token.is("{")) {
      if (keyword.is("select") && !has_column) return false;
      return has_variable || opens_pattern(tokens, has_where || (is_in_capitals(keyword) &&
                                                                 !keyword.is("insert delete")));
    }
    depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    has_column |= token.is_variable() || token.is("* (") || is_hole(token);
    has_where |= token.is("where data");
    const bool belongs = depth > 0 || token.is_variable() || token.is_iri() || token.is_name() ||
                         is_hole(token) || tokens.peek().is("(") ||
                         token.is("* ) , distinct reduced from named where as data in into graph");
    // A query with a slip in its head is still one; a sentence about a query is not.
    if (!belongs && !(has_variable && (tokens.peek().is("{ where") || tokens.peek().is_variable())))
      return false;
  }
  return has_variable && keyword.is("select");
}

bool describes(Tokens& tokens, const Token& keyword) {
  const Token& first = tokens.peek();
  if (first.is("*") || first.is_variable() || is_hole(first)) {
    const bool is_alone = first.is_variable() && is_in_capitals(keyword);
    Tokens rest = tokens;
    rest.take();
    return rest.at_end() ? is_alone : has_head_and_pattern(tokens, keyword);
  }
  if (!is_full_iri(first) && !(first.is_name() && is_in_capitals(keyword))) return false;
  tokens.take();
  const Token& next = tokens.peek();
  return !next.is_word() || next.is_name() || next.is_variable() || is_hole(next) ||
         next.is("from where limit");
}

bool manages_graphs(Tokens& tokens, const Token& keyword) {
  tokens.take_if("silent");
  if (tokens.take_if("graph")) return is_full_iri(tokens.peek());
  if (!is_in_capitals(keyword)) return false;
  if (keyword.is("clear drop")) return tokens.take_if("all default named") && tokens.at_end();
  const Token source = tokens.take();
  return (is_full_iri(source) || source.is("default")) &&
         (keyword.is("load") || tokens.peek().is("to"));
}

bool is_near(const Token& token, std::initializer_list<std::string_view> keywords) {
  return token.is_word() && std::ranges::any_of(keywords, [&](std::string_view keyword) {
           return is_within_edits(trimmed(token.text, "@"), keyword, 1);
         });
}

/// Whether `WHERE {` and a graph pattern come after a short head, whatever is wrong with that.
bool reaches_where(Tokens tokens, const Token& keyword) {
  constexpr int most_tokens = 60;
  // A sentence may quote a pattern.
  int spare_words = is_in_capitals(keyword) ? 3 : 1;
  for (int i = 0; i < most_tokens && !tokens.at_end() && spare_words >= 0; ++i) {
    const Token token = tokens.take();
    if (token.is("where")) return tokens.take_if("{") && opens_pattern(tokens, false);
    spare_words -= token.is_word() && !token.is_variable() && !token.is_name() && !is_hole(token) &&
                           !tokens.peek().is("(") && !token.is("distinct reduced as from named")
                       ? 1
                       : 0;
  }
  return false;
}

bool has_operation(Tokens tokens) {
  const Token keyword = tokens.take();
  return keyword.is("select ask construct insert delete") && has_head_and_pattern(tokens, keyword);
}

/// Holes may stand for the head, for the first terms, or for the graph that an update manages.
bool is_query_but_for_holes(std::string_view plain) {
  Tokens tokens(plain);
  const bool has_hole = is_hole(tokens.peek());
  const bool has_prologue = skip_prologue(tokens);
  if ((has_hole || has_prologue) && tokens.peek().is("where from"))
    return reaches_where(tokens, tokens.peek());
  const Token keyword = tokens.take();
  if (keyword.is("ask") && tokens.take_if("{"))
    return tokens.take_if("bind filter") && tokens.peek().is("( not exists");
  if (!keyword.is(graph_operations)) return false;
  tokens.take_if("silent");
  if (!tokens.take_if("graph") || !is_hole(tokens.take())) return false;
  return tokens.at_end() || tokens.peek().is("; to");
}

/// With dotNetRDF's `@name` masked as a hole.
std::string without_at_names(std::string plain) {
  for (std::size_t at = 1; (at = plain.find('@', at)) != npos; ++at) {
    if (!is_space(plain[at - 1]) && !contains("{(,", plain[at - 1])) continue;
    const std::string_view name = first_word(std::string_view(plain).substr(at + 1));
    if (!is_among(name, "prefix base"))
      plain.replace(at, name.size() + 1, name.size() + 1, hole_mask);
  }
  return plain;
}

bool begins_as_query(std::string_view plain) {
  Tokens tokens(plain);
  const bool has_prologue = skip_prologue(tokens);
  if (tokens.take_if("with") && tokens.take().is_word() && !tokens.peek().is("insert delete")) {
    return false;
  }
  const Token keyword = tokens.take();
  if (keyword.is(graph_operations)) return has_prologue || manages_graphs(tokens, keyword);
  if (keyword.is("describe")) return has_prologue || describes(tokens, keyword);
  return keyword.is("select ask construct insert delete") &&
         (has_prologue || has_head_and_pattern(tokens, keyword));
}

/// A slip in a declaration, in the form's keyword or in the columns.
bool is_broken_query(std::string_view plain) {
  Tokens tokens(plain);
  const bool has_prologue = skip_prologue(tokens);
  Tokens head = tokens;
  const Token keyword = head.take();
  if (is_near(keyword, {"select", "construct", "describe"}) &&
      (!keyword.is("describe") || has_prologue) &&
      !is_among(keyword.text, "selects constructs describes elect") &&
      reaches_where(head, keyword)) {
    return true;
  }
  if (!has_prologue && !is_near(keyword, {"prefix"})) return false;
  // Only what belongs to declarations may come before the operation.
  for (int strays = 0; !tokens.at_end() && strays <= 3;) {
    if (has_operation(tokens)) return true;
    const Token token = tokens.take();
    if (token.is("{") || token.kind == Lexeme::Kind::string) return false;
    if (is_near(token, {"prefix", "base"})) strays = 0;
    strays += token.is_word() && !contains(token.text, '.') && !token.text.ends_with(':') &&
                      !tokens.peek().is("/ >")
                  ? 1
                  : 0;
  }
  return false;
}

/// What a host puts around the lines of a query, and its escapes for a line end.
std::string without_quoting(std::string_view text) {
  std::string plain(text);
  for (std::size_t at = 0; at < plain.size(); ++at) {
    if (plain[at] == '\\' && at + 1 < plain.size() && contains("nrt", plain[at + 1]))
      plain[at + 1] = ' ';
    if (contains("\"'`\\+|", plain[at])) plain[at] = ' ';
  }
  return without_at_names(std::move(plain));
}

}  // namespace

bool starts_like_query(std::string_view text) {
  text = after_comments(text);
  const std::string_view word = first_word(text), next = after_comments(text.substr(word.size()));
  const auto opens = [&](const Opening& opening) {
    return same_ignoring_case(word, opening.keyword) && may_follow(opening, next);
  };
  if (std::ranges::any_of(preludes, opens)) return !text.substr(word.size()).starts_with(':');
  // Virtuoso takes a call for a column.
  const auto calls = [&] {
    return starts_with_prefixed_name(next) && contains(next.substr(0, next.find(' ')), '(');
  };
  return std::ranges::any_of(operations, opens) || (is_among(word, "select") && calls());
}

bool resembles_query(std::string_view text) {
  if (starts_like_query(text)) return true;
  if (text.find_first_of("{}") == npos || trimmed(text).starts_with("{\"")) return false;
  const auto starts_variable = [](char a, char b) { return a == '?' && is_word_character(b); };
  return contains(text, "<http") || std::ranges::adjacent_find(text, starts_variable) != text.end();
}

bool may_hold_query(std::string_view text) {
  constexpr std::size_t shortest = 3, longest = 9;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t size = first_word(text.substr(at)).size();
    const bool follows_escape = at > 0 && text[at - 1] == '\\' && size > 0;
    const std::string_view word = text.substr(at, size).substr(follows_escape ? 1 : 0);
    at += std::max<std::size_t>(size, 1);
    if (word.size() < shortest || word.size() > longest) continue;
    const char first = to_lower(word[0]);
    if (first == 'w' && opens_in_host(where_clause, word, text.substr(at))) return true;
    for (const Opening& opening : operations) {
      if (opening.keyword[0] == first && opens_in_host(opening, word, text.substr(at))) return true;
    }
  }
  return false;
}

bool skip_prologue(Tokens& tokens) {
  bool declares = false;
  while (true) {
    Tokens rest = tokens;
    const Token first = rest.take();
    if (first.is("prefix base")) {
      // A hole may touch the name.
      Token iri = rest.take();
      if (first.is("prefix") && !contains(iri.text, std::string{':', hole_mask})) iri = rest.take();
      if (!iri.is_iri() && !is_hole(iri)) return declares;
      declares |= iri.is_iri();
    } else if (first.is("define") && rest.take().is_name()) {
      rest.take();
    } else if (!is_hole(first) &&
               !(first.is("version") && rest.take().kind == Lexeme::Kind::string)) {
      return declares;
    }
    tokens = rest;
  }
}

bool is_prologue(const EmbeddedText& text) {
  const std::string plain = masked(text.text(), find_placeholders(text));
  Tokens tokens(plain);
  return skip_prologue(tokens) && tokens.at_end();
}

bool looks_like_query(const EmbeddedText& text) {
  return begins_as_query(masked(text.text(), find_placeholders(text)));
}

bool recognise(FoundQuery& candidate) {
  const std::vector<Placeholder> placeholders = find_placeholders(candidate.content);
  std::string plain = masked(candidate.content.text(), placeholders);
  if (begins_as_query(plain)) return true;
  plain = without_at_names(std::move(plain));
  if (!begins_as_query(plain) && !is_query_but_for_holes(plain) && !is_broken_query(plain))
    return false;
  candidate.edition = rules::Edition::second;
  return true;
}

bool seems_to_hold_query(std::string_view text) {
  constexpr std::size_t window = 600;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view whole = first_word(text.substr(at));
    const std::size_t escape = at > 0 && text[at - 1] == '\\' && !whole.empty() ? 1 : 0;
    const std::size_t begin = at + escape;
    at += std::max<std::size_t>(whole.size(), 1);
    if (whole.size() < 3 || !contains("sacid", to_lower(text[begin])) ||
        !is_among(whole.substr(escape), "select ask construct insert delete")) {
      continue;
    }
    const std::string plain = without_quoting(text.substr(begin, window));
    const std::size_t brace = plain.find('{');
    if (brace == npos || !has_operation(Tokens(plain))) continue;
    for (Tokens pattern(std::string_view(plain).substr(brace)); !pattern.at_end();) {
      const Token token = pattern.take();
      if (is_full_iri(token) ||
          (token.is_variable() && token.text[0] == '?' && is_letter(token.text[1])))
        return true;
      if (token.is("}")) break;
    }
  }
  return false;
}

bool looks_finished(std::string_view text, Span error) {
  if (trimmed(text.substr(std::min<std::size_t>(error.begin, text.size()))).empty()) return false;
  int depth = 0;
  bool has_braces = false;
  for (Tokens tokens(text); !tokens.at_end();) {
    const Token token = tokens.take();
    depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
    has_braces |= depth > 0;
    const std::string_view rest = text.substr(token.span.begin);
    const bool is_at_error = token.span.begin <= error.end && error.begin <= token.span.end;
    const bool is_marked = token.is_word() && !token.is_variable() && !token.is_name() &&
                           token.text.find_first_of("%@$?_") != npos && token.text[0] != '@';
    const bool is_described = token.is("< [") && rest.size() > 1 && is_letter(rest[1]);
    if (rest.starts_with("...") || rest.starts_with("…") ||
        (is_at_error &&
         (is_marked || is_described || (token.is_variable() && has_braces && depth == 0)))) {
      return false;
    }
  }
  return has_braces && depth == 0;
}

}  // namespace sparqlens::sources
