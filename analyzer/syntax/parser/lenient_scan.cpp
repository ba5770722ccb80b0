#include "analyzer/syntax/parser/lenient_scan.h"

#include <algorithm>
#include <optional>
#include <span>

#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/parser/scanner.h"
#include "analyzer/text/characters.h"

namespace sparqlens::syntax {
namespace {

constexpr int most_faults = 16;

/// Without END.
std::vector<Node> scan_within_limits(std::string_view text) {
  try {
    std::vector<Node> tokens = scan(text);
    tokens.pop_back();
    return tokens;
  } catch (const OverLimit& limit) {
    if (limit.span.begin >= text.size()) return {};
    return scan_within_limits(text.substr(0, limit.span.begin));
  }
}

/// One token that takes the place of those from `first` on.
struct Mended {
  std::size_t first;
  Symbol symbol;
  std::size_t end;
};

class Mender {
 public:
  /// The last token is UNKNOWN.
  Mender(std::string_view text, std::span<const Node> tokens) : text_(text), tokens_(tokens) {}

  Mended mended() const {
    if (const auto found = iri()) return *found;
    if (const auto found = string()) return *found;
    if (const auto found = prefixed_name()) return *found;
    const Span unknown = tokens_.back().span;
    return {tokens_.size() - 1, Symbol::UNKNOWN, std::max(unknown.end, unknown.begin + 1)};
  }

 private:
  /// `<http://` is never a comparison.
  std::optional<Mended> iri() const {
    for (std::size_t i = 0; i + 1 < tokens_.size(); ++i) {
      if (!tokens_[i].is(Symbol::LESS)) continue;
      const std::size_t begin = tokens_[i].span.end;
      const std::string_view rest = text_.substr(begin);
      if (!rest.substr(first_word(rest).size()).starts_with("://")) continue;
      const std::size_t end = text_.find_first_of("<>\n", begin);
      if (end != npos && text_[end] == '>') return Mended{i, Symbol::IRIREF, end + 1};
    }
    return std::nullopt;
  }

  std::optional<Mended> string() const {
    std::size_t first = tokens_.size() - 1;
    const auto opens = [&](std::size_t i) { return contains("\"'", text_[tokens_[i].span.begin]); };
    if (first > 0 && tokens_[first - 1].is(Symbol::STRING)) --first;
    if (!opens(first)) return std::nullopt;
    const char quote = text_[tokens_[first].span.begin];
    std::size_t at = std::max(tokens_.back().span.begin, tokens_[first].span.begin + 1);
    for (; (at = text_.find(quote, at)) != npos; ++at) {
      const std::size_t next = text_.find_first_not_of(" \t\r\n", at + 1);
      if (next == npos || contains("@^.;,)}", text_[next])) {
        return Mended{first, Symbol::STRING, at + 1};
      }
    }
    return std::nullopt;
  }

  /// `dbr:Paris_(Texas)`
  std::optional<Mended> prefixed_name() const {
    for (std::size_t i = tokens_.size() - 1; i > 0; --i) {
      if (tokens_[i - 1].span.end != tokens_[i].span.begin) break;
      if (!tokens_[i - 1].is(Symbol::PNAME_LN)) continue;
      const std::size_t end = text_.find_first_of(" \t\r\n}", tokens_.back().span.end);
      return Mended{i - 1, Symbol::PNAME_LN, std::min(end, text_.size())};
    }
    return std::nullopt;
  }

  std::string_view text_;
  std::span<const Node> tokens_;
};

}  // namespace

std::vector<Node> scan_leniently(std::string_view text) {
  std::vector<Node> tokens = scan_within_limits(text);
  std::size_t settled = 0;
  for (int faults = 0; faults < most_faults; ++faults) {
    if (tokens.size() == settled || !tokens.back().is(Symbol::UNKNOWN)) break;
    const Mended term = Mender(text, std::span(tokens).subspan(settled)).mended();
    tokens.resize(settled + term.first + 1);
    Node& token = tokens.back();
    token.symbol = term.symbol;
    token.text = text.substr(token.span.begin, term.end - token.span.begin);
    settled = tokens.size();
    text.remove_prefix(term.end);
    const std::vector<Node> rest = scan_within_limits(text);
    tokens.insert(tokens.end(), rest.begin(), rest.end());
  }
  tokens.push_back({Symbol::END});
  return tokens;
}

}  // namespace sparqlens::syntax
