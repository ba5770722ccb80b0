#include "analyzer/syntax/errors/recovery.h"

#include <algorithm>
#include <optional>

#include "analyzer/syntax/errors/messages.h"
#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/parser/terminals.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;

constexpr std::size_t most_rounds = 10;
constexpr std::size_t most_strays = 200;
/// Each round parses the whole text again.
constexpr std::size_t most_tokens = 100'000;
/// A mismatch this near after the last may be of its making.
constexpr std::size_t safe_distance = 2;

bool is_among(const Node& token, std::initializer_list<Symbol> symbols) {
  return std::ranges::find(symbols, token.symbol) != symbols.end();
}

bool begins_element(const Node& token) {
  return is_among(token, {FILTER, OPTIONAL, MINUS, GRAPH, SERVICE, BIND, VALUES, LATERAL});
}

bool begins_clause(const Node& token) {
  return is_among(token, {PREFIX, BASE, SELECT, CONSTRUCT, ASK, DESCRIBE, FROM, WITH, WHERE, LBRACE,
                          GROUP, HAVING, ORDER, LIMIT, OFFSET, VALUES});
}

/// Where scanning can go on after a stray: past a string that it opens, if that ends on its line.
std::size_t end_of_stray(std::string_view text, const Node& stray) {
  if (stray.text != "\"" && stray.text != "'") return stray.span.end;
  const std::size_t line_end = std::min(find_line_end(text, stray.span.end), text.size());
  const std::size_t quote = find_unescaped(text.substr(0, line_end), stray.text, stray.span.end);
  return quote != npos && quote > stray.span.end ? quote + 1 : text.size();
}

class Repair {
 public:
  Repair(std::string_view text, std::vector<Node>& tokens) : text_(text), tokens_(tokens) {}

  /// Scans what follows the strays. False if the braces then do not tell the parts apart.
  bool scan_to_end(ScanOptions options) {
    for (std::size_t strays = 0; tokens_.size() > 1 && tokens_.end()[-2].is(UNKNOWN); ++strays) {
      options.from = end_of_stray(text_, tokens_.end()[-2]);
      const std::vector<Node> more = scan(text_, options);
      if (strays == most_strays || tokens_.size() + more.size() > most_tokens) return false;
      if (more.size() == 1) break;
      tokens_.pop_back();
      tokens_.insert(tokens_.end(), more.begin(), more.end());
    }
    int depth = 0;
    return std::ranges::all_of(tokens_, [&](const Node& t) { return (depth += step(t)) >= 0; }) &&
           depth == 0 && tokens_.size() <= most_tokens && nesting() <= max_nesting;
  }

  struct Cut {
    /// The token that follows what was left out.
    std::size_t resume;
    /// The keyword of the clause; END for a part of a pattern.
    Symbol clause;
  };

  std::optional<Cut> cut_around(std::size_t fault) {
    const std::size_t group = start_before(fault, [](std::size_t) { return false; });
    if (group > 0 && !tokens_[group].is(SELECT)) return cut_element(fault);
    return cut_clause(fault);
  }

 private:
  static int step(const Node& token) { return token.is(LBRACE) ? 1 : token.is(RBRACE) ? -1 : 0; }

  /// At most; each piece was held to the limit only by itself.
  std::size_t nesting() const {
    std::size_t depth = 0, deepest = 0;
    for (const Node& token : tokens_) {
      if (closer_of(token.symbol) != END) deepest = std::max(deepest, ++depth);
      if (is_closer(token.symbol) && depth > 0) --depth;
    }
    return deepest;
  }

  /// The nearest place before the fault and within its braces at which `starts` holds; else the
  /// first place in those.
  template <class Starts>
  std::size_t start_before(std::size_t fault, Starts starts) const {
    int depth = 0;
    for (std::size_t at = fault; at > 0; --at) {
      depth += step(tokens_[at - 1]);
      if (depth > 0) return at;
      if (depth == 0 && starts(at - 1)) return at - 1;
    }
    return 0;
  }

  template <class Starts>
  std::size_t start_from(std::size_t at, Starts starts) const {
    for (int depth = 0; !tokens_[at].is(END); depth += step(tokens_[at++])) {
      if (depth == 0 && (tokens_[at].is(RBRACE) || starts(at))) break;
    }
    return at;
  }

  /// Not the dot in `http://example.org`.
  bool ends_triples(std::size_t at) const {
    return tokens_[at].is(DOT) && tokens_[at].span.end != tokens_[at + 1].span.begin;
  }

  std::optional<Cut> cut_element(std::size_t fault) {
    const auto starts = [&](std::size_t at) {
      return begins_element(tokens_[at]) || (at > 0 && ends_triples(at - 1));
    };
    const std::size_t begin = start_before(fault, starts);
    const auto is_keyword = [&](std::size_t at) { return begins_element(tokens_[at]); };
    std::size_t end =
        start_from(fault, [&](std::size_t at) { return at > fault ? starts(at) : is_keyword(at); });
    // A dot inside brackets that are closed later ends nothing.
    const std::size_t keyword = start_from(end, is_keyword);
    if (left_open(begin, end) > 0 && left_open(begin, keyword) == 0) end = keyword;
    return replace(begin, end, END, filler(begin));
  }

  int left_open(std::size_t begin, std::size_t end) const {
    int open = 0;
    for (std::size_t at = begin; at < end; ++at)
      open += closer_of(tokens_[at].symbol) != END ? 1 : is_closer(tokens_[at].symbol) ? -1 : 0;
    return open;
  }

  /// A dot keeps what stood around a part apart.
  std::optional<Symbol> filler(std::size_t begin) const {
    if (is_among(tokens_[begin - 1], {DOT, LBRACE})) return std::nullopt;
    return DOT;
  }

  std::optional<Cut> cut_clause(std::size_t fault) {
    const auto starts = [&](std::size_t at) { return begins_clause(tokens_[at]); };
    const std::size_t begin = start_before(fault, starts);
    const std::size_t end = start_from(fault, starts);
    const Node& keyword = tokens_[begin];
    if (keyword.is(SELECT) && begin < fault) return replace(begin + 1, end, SELECT, STAR);
    if (!is_among(keyword, {PREFIX, BASE, FROM, GROUP, HAVING, ORDER, LIMIT, OFFSET}))
      return std::nullopt;
    // What follows a declaration may be the misspelt start of the query.
    const bool is_declaration = is_among(keyword, {PREFIX, BASE});
    if (is_declaration && !is_among(tokens_[end], {PREFIX, BASE, SELECT, CONSTRUCT, ASK, DESCRIBE}))
      return std::nullopt;
    return replace(begin, end, keyword.symbol, std::nullopt);
  }

  std::optional<Cut> replace(std::size_t begin, std::size_t end, Symbol clause,
                             std::optional<Symbol> filler) {
    if (begin >= end) return std::nullopt;
    if (filler) {
      const std::uint32_t at = tokens_[begin].span.begin;
      tokens_[begin++] = {*filler, 1, {at, at}, filler == DOT ? "." : "*"};
    }
    tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(begin),
                  tokens_.begin() + static_cast<std::ptrdiff_t>(end));
    return Cut{begin, clause};
  }

  std::string_view text_;
  std::vector<Node>& tokens_;
};

}  // namespace

Recovered recover(std::string_view text, std::vector<Node> tokens, Mismatch mismatch,
                  ScanOptions options, const ParseOptions& parsing) {
  Recovered found{{explain_mismatch({text, tokens, mismatch, parsing}, parsing.dialect)}};
  Repair repair(text, tokens);
  if (found.errors.front().engine_allows || !repair.scan_to_end(options)) return found;
  bool keeps_prologue = true;
  for (std::size_t round = 0; round < most_rounds; ++round) {
    const std::optional<Repair::Cut> cut = repair.cut_around(mismatch.token);
    if (!cut) break;
    found.keeps_clauses &= cut->clause == END;
    keeps_prologue &= cut->clause != PREFIX && cut->clause != BASE;
    Recognized again = recognize(tokens);
    if (!again.mismatch) {
      if (keeps_prologue) found.tree = std::move(again.tree);
      break;
    }
    mismatch = std::move(*again.mismatch);
    if (mismatch.token < cut->resume) break;
    const bool begins_part = cut->clause != END || begins_element(tokens[cut->resume]);
    if (mismatch.token >= cut->resume + (begins_part ? 1 : safe_distance))
      found.errors.push_back(explain_mismatch({text, tokens, mismatch, parsing}, parsing.dialect));
  }
  return found;
}

}  // namespace sparqlens::syntax
