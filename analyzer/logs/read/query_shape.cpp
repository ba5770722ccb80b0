#include "analyzer/logs/read/query_shape.h"

#include <algorithm>
#include <initializer_list>

#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

bool is_any_of(std::string_view word, std::initializer_list<std::string_view> keywords) {
  return std::ranges::any_of(keywords, [&](auto each) { return same_ignoring_case(word, each); });
}

std::size_t comment_length(std::string_view text) {
  return std::min(text.find_first_of("\r\n"), text.size());
}

std::string_view after_comments(std::string_view text) {
  text = trimmed(text);
  while (text.starts_with('#')) text = trimmed(text.substr(comment_length(text)));
  return text;
}

bool starts_with_any(std::string_view text, std::string_view characters) {
  return !text.empty() && contains(characters, text.front());
}

bool starts_with_prefixed_name(std::string_view text) {
  const auto is_part = [](char c) {
    return is_word_character(c) || c == '-' || c == '.' || (c & 0x80);
  };
  const auto* end = std::ranges::find_if_not(text, is_part);
  return end != text.end() && *end == ':';
}

/// The length of the IRI that the text starts with, or 1 for a mere "less than".
std::size_t iri_length(std::string_view text) {
  const std::size_t end = text.find_first_of("<>\"{}|^` \t\r\n", 1);
  return end != npos && text[end] == '>' ? end + 1 : 1;
}

std::size_t string_length(std::string_view text) {
  const bool is_long = text.starts_with("'''") || text.starts_with("\"\"\"");
  const std::string_view quote = text.substr(0, is_long ? 3 : 1);
  const std::size_t end = find_unescaped(text, quote, quote.size());
  return end == npos ? text.size() : end + quote.size();
}

bool starts_parameter(std::string_view after_ampersand) {
  const auto* end = std::ranges::find_if_not(after_ampersand, [](char c) {  //
    return is_word_character(c) || c == '-' || c == '.';
  });
  return end != after_ampersand.begin() && end != after_ampersand.end() && *end == '=';
}

bool needs_no_braces(std::string_view keyword) {
  return is_any_of(keyword, {"describe", "load", "clear", "drop", "create", "add", "move", "copy"});
}

class Outliner {
 public:
  explicit Outliner(std::string_view text) : text_(text) {}

  Outline run() {
    std::size_t at = 0;
    while (at < text_.size() && !(text_[at] == '&' && starts_parameter(text_.substr(at + 1)))) {
      at += std::min(step(text_.substr(at)), text_.size() - at);
    }
    outline_.end = at;
    outline_.is_complete = has_body_ && depth_ == 0;
    return outline_;
  }

 private:
  /// Takes in one token, and gives its length.
  std::size_t step(std::string_view rest) {
    switch (rest.front()) {
      case '"':
      case '\'': return string_length(rest);
      case '<': return iri_length(rest);
      case '#': return comment(rest.substr(0, comment_length(rest)));
      case '&': return rest.starts_with("&&") ? 2 : 1;
      case '\\': outline_.is_escaped |= starts_with_any(rest.substr(1), "nrt\""); return 2;
      case '?':
      case '$':
      case ':': return 1 + first_word(rest.substr(1)).size();
      case '{': has_body_ = true; [[fallthrough]];
      case '(': ++depth_; return 1;
      case '}':
      case ')': --depth_; return 1;
      default: return word(rest);
    }
  }

  std::size_t comment(std::string_view comment) {
    outline_.is_escaped |= contains(comment, "\\n") && !contains(text_, '\n');
    return comment.size();
  }

  std::size_t word(std::string_view rest) {
    const std::string_view word = first_word(rest);
    if (depth_ == 0 && !rest.substr(word.size()).starts_with(':')) {
      outline_.forms += is_form_keyword(word) ? 1 : 0;
      has_body_ |= needs_no_braces(word);
    }
    return std::max<std::size_t>(word.size(), 1);
  }

  std::string_view text_;
  Outline outline_;
  std::ptrdiff_t depth_ = 0;
  bool has_body_ = false;
};

/// Walks over what stands outside all brackets.
class EndFinder {
 public:
  EndFinder(std::string_view text, bool is_in_braces) : text_(text), is_in_braces_(is_in_braces) {}

  std::size_t run() {
    for (std::string_view rest = after_comments(text_); !rest.empty();) {
      const std::string_view item = rest.substr(0, item_length(rest));
      const std::string_view after = after_comments(rest.substr(item.size()));
      if (is_complete_ && !continues(item, after)) {
        const std::string_view before(text_.begin(), rest.begin());
        return before.find_last_not_of(" \t\r\n") + 1;
      }
      note(item);
      rest = after;
    }
    return text_.size();
  }

 private:
  /// A token, or a bracket with all that is in it.
  static std::size_t item_length(std::string_view text) {
    std::size_t at = 0;
    std::ptrdiff_t depth = 0;
    do {
      const std::string_view rest = text.substr(at);
      depth += starts_with_any(rest, "{(") ? 1 : starts_with_any(rest, "})") ? -1 : 0;
      at += token_length(rest);
    } while (depth > 0 && at < text.size());
    return at;
  }

  static std::size_t token_length(std::string_view text) {
    if (starts_with_any(text, "\"'")) return string_length(text);
    if (text.starts_with('<')) return iri_length(text);
    if (text.starts_with('#')) return comment_length(text);
    if (text.starts_with('\\')) return std::min<std::size_t>(2, text.size());
    const auto is_part = [&](std::size_t at) {
      return at < text.size() &&
             (is_word_character(text[at]) || contains(":-%", text[at]) || (text[at] & 0x80) != 0);
    };
    if (!starts_with_any(text, "?$") && !is_part(0)) return 1;
    std::size_t at = 1;
    for (bool is_name = text.front() == ':'; at < text.size(); ++at) {
      is_name |= text[at] == ':';
      if (is_name && text[at] == '\\' && at + 1 < text.size()) {
        ++at;
      } else if (!is_part(at) && !(is_name && text[at] == '.' && is_part(at + 1))) {
        break;
      }
    }
    return at;
  }

  void note(std::string_view item) {
    if (item.starts_with('{')) {
      // Blazegraph's named subqueries stand before the body.
      is_complete_ |= !same_ignoring_case(last_, "with");
      awaits_pattern_ = awaits_pattern_ && same_ignoring_case(last_, "construct");
      takes_terms_ = false;
    } else if (item == ";") {
      is_complete_ = false;
    } else if (needs_no_braces(item)) {
      is_complete_ = takes_terms_ = awaits_pattern_ = true;
    } else if (is_any_of(item, {"construct", "insert", "delete", "where", "union", "optional",
                                "minus"})) {
      awaits_pattern_ = true;
    } else if (is_any_of(item, {"values", "bindings", "from", "using"})) {
      takes_terms_ = awaits_pattern_ = true;
    } else if (is_any_of(item, {"by", "having", "filter", "bind"})) {
      takes_terms_ = true;
    } else if (is_any_of(item, {"limit", "offset"})) {
      takes_terms_ = awaits_pattern_ = false;
    }
    last_ = item;
  }

  bool continues(std::string_view item, std::string_view after) const {
    if (is_any_of(last_, {"limit", "offset", "order", "group"})) return true;
    switch (item.front()) {
      case '{': return awaits_pattern_ || same_ignoring_case(last_, "exists");
      case '}': return !is_in_braces_;
      case ';': return after.empty() || starts_like_query(after);
      case '(':
        return takes_terms_ && (item.find_first_of("?$*") != npos || is_letter(last_.front()));
      case ',': return takes_terms_ && starts_with_any(after, "?$<");
      case '?':
      case '$':
      case '*':
      case '<': return takes_terms_;
      default: return starts_clause(item, after) || (takes_terms_ && is_term(item, after));
    }
  }

  /// Prose has these words too, but not in capitals, and not before these signs.
  bool starts_clause(std::string_view word, std::string_view after) const {
    const auto fits = [&](bool is_likely) { return is_likely || word == to_upper(word); };
    if (is_any_of(word, {"limit", "offset"})) return fits(starts_with_any(after, "0123456789"));
    if (is_any_of(word, {"order", "group"})) return fits(is_any_of(first_word(after), {"by"}));
    if (is_any_of(word, {"from", "using"})) {
      return after.starts_with('<') || is_any_of(first_word(after), {"named"}) ||
             (awaits_pattern_ && starts_with_prefixed_name(after) && !is_digit(after.front()));
    }
    return is_any_of(word, {"where", "insert", "delete", "values", "bindings", "having", "union",
                            "optional", "minus", "filter", "bind"}) &&
           fits(starts_with_any(after, "{(?$"));
  }

  static bool is_term(std::string_view word, std::string_view after) {
    const bool is_call =
        after.starts_with('(') && (after.begin() == word.end() || word == to_upper(word));
    return (is_letter(word.front()) || word.front() == ':') &&
           (is_call || (contains(word, ':') && !word.ends_with(':')) ||
            is_any_of(word, {"asc", "desc", "not", "exists", "named", "silent", "graph", "default",
                             "all", "into", "to"}));
  }

  std::string_view text_, last_;
  bool is_in_braces_;
  bool is_complete_ = false;
  /// Variables, IRIs and calls may follow; a pattern in braces may.
  bool takes_terms_ = false, awaits_pattern_ = false;
};

}  // namespace

bool starts_like_query(std::string_view text) {
  text = after_comments(text);
  const std::string_view keyword = first_word(text);
  const std::string_view rest = after_comments(text.substr(keyword.size()));
  const auto followed_by = [&](std::string_view characters,
                               std::initializer_list<std::string_view> words) {
    return starts_with_any(rest, characters) || is_any_of(first_word(rest), words);
  };
  if (is_any_of(keyword, {"prefix", "define"})) {
    return starts_with_prefixed_name(rest) && !text.substr(keyword.size()).starts_with(':');
  }
  if (is_any_of(keyword, {"select"})) {
    return followed_by("?$*(",
                       {"distinct", "reduced", "count", "min", "max", "sum", "avg", "str"}) ||
           (starts_with_prefixed_name(rest) && contains(rest.substr(0, rest.find(' ')), '('));
  }
  if (is_any_of(keyword, {"describe"})) {
    return followed_by("<?$*", {}) || starts_with_prefixed_name(rest);
  }
  if (is_any_of(keyword, {"ask", "construct"})) return followed_by("{", {"where", "from"});
  if (is_any_of(keyword, {"insert", "delete"})) return followed_by("{", {"data", "where"});
  if (is_any_of(keyword, {"base", "load", "with"})) return followed_by("<", {"silent"});
  return is_any_of(keyword, {"clear", "drop", "create", "add", "move", "copy"}) &&
         followed_by("<", {"silent", "graph", "default", "named", "all"});
}

bool resembles_query(std::string_view text) {
  if (starts_like_query(text)) return true;
  if (text.find_first_of("{}") == npos || trimmed(text).starts_with("{\"")) return false;
  const auto starts_variable = [](char a, char b) { return a == '?' && is_word_character(b); };
  return contains(text, "<http") || std::ranges::adjacent_find(text, starts_variable) != text.end();
}

bool is_form_keyword(std::string_view word) {
  return is_any_of(word, {"select", "ask", "construct", "describe"});
}

bool is_mere_start(std::string_view text) {
  text = after_comments(text);
  const std::string_view word = first_word(text);
  return text.empty() ||
         (is_form_keyword(word) && after_comments(text.substr(word.size())).empty());
}

std::size_t find_query(std::string_view line) {
  constexpr std::size_t longest_lead = 1024;
  for (std::size_t at = 0; at < std::min(line.size(), longest_lead); ++at) {
    if (line[at] == '\\') {
      ++at;  // The `n` of an escaped line end is no part of the next word.
      continue;
    }
    if (!is_letter(line[at])) continue;
    const std::string_view rest = line.substr(at);
    // Not SQL, and not a sentence that begins with "ask where".
    if (starts_like_query(rest) &&
        (at == 0 || rest.find_first_of("{<?") != npos || rest.starts_with("DESCRIBE")))
      return at;
    at += first_word(rest).size();
  }
  return npos;
}

std::size_t query_length(std::string_view text, bool is_in_braces) {
  return EndFinder(text, is_in_braces).run();
}

bool ends_in_mark_of_cut(std::string_view query) {
  // What is shorter is a sketch that someone has typed.
  constexpr std::size_t shortest = 60;
  if (query.size() < shortest) return false;
  const std::string_view end = trimmed(query.substr(query.size() - 16), " \t\r\n\"')]>");
  return end.ends_with("...") || end.ends_with("\u2026") || lowered(end).ends_with("truncated");
}

bool starts_like_modifier(std::string_view text) {
  return is_any_of(first_word(trimmed(text)),
                   {"where", "limit", "offset", "order", "group", "having", "values"});
}

bool is_mere_comment(std::string_view line) {
  return trimmed(line).starts_with('#') && !contains(line, '{');
}

Outline outline_of(std::string_view text) { return Outliner(text).run(); }

}  // namespace sparqlens::logs
