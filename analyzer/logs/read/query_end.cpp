#include <optional>

#include "analyzer/logs/read/query_shape.h"
#include "analyzer/text/lexemes.h"
#include "analyzer/text/next_word.h"

namespace sparqlens::logs {
namespace {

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
    Lexemes lexemes(text);
    std::ptrdiff_t depth = 0;
    while (const std::optional<Lexeme> next = lexemes.next()) {
      const std::string_view token = lexemes.source(next->span);
      depth += starts_with_any(token, "{(") ? 1 : starts_with_any(token, "})") ? -1 : 0;
      if (depth <= 0) return next->span.end;
    }
    return text.size();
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
    } else if (is_among(item, "construct insert delete where union optional minus")) {
      awaits_pattern_ = true;
    } else if (is_among(item, "values bindings from using")) {
      takes_terms_ = awaits_pattern_ = true;
    } else if (is_among(item, "by having filter bind")) {
      takes_terms_ = true;
    } else if (is_among(item, "limit offset")) {
      takes_terms_ = awaits_pattern_ = false;
    }
    last_ = item;
  }

  bool continues(std::string_view item, std::string_view after) const {
    if (is_among(last_, "limit offset order group")) return true;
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
    if (is_among(word, "limit offset")) return fits(starts_with_any(after, "0123456789"));
    if (is_among(word, "order group")) return fits(is_among(first_word(after), "by"));
    if (is_among(word, "from using")) {
      return after.starts_with('<') || is_among(first_word(after), "named") ||
             (awaits_pattern_ && starts_with_prefixed_name(after) && !is_digit(after.front()));
    }
    return is_among(
               word,
               "where insert delete values bindings having union optional minus filter bind") &&
           fits(starts_with_any(after, "{(?$"));
  }

  static bool is_term(std::string_view word, std::string_view after) {
    const bool is_call =
        after.starts_with('(') && (after.begin() == word.end() || word == to_upper(word));
    return (is_letter(word.front()) || word.front() == ':') &&
           (is_call || (contains(word, ':') && !word.ends_with(':')) ||
            is_among(word, "asc desc not exists named silent graph default all into to"));
  }

  std::string_view text_, last_;
  bool is_in_braces_;
  bool is_complete_ = false;
  /// Variables, IRIs and calls may follow; a pattern in braces may.
  bool takes_terms_ = false, awaits_pattern_ = false;
};

}  // namespace

std::size_t query_length(std::string_view text, bool is_in_braces) {
  return EndFinder(text, is_in_braces).run();
}

}  // namespace sparqlens::logs
