#include "analyzer/syntax/parser/scanner.h"

#include <fmt/core.h>

#include <array>
#include <numeric>

#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/parser/keywords.h"
#include "analyzer/syntax/parser/terminals.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;

constexpr std::size_t longest_keyword = 15;

constexpr std::string_view option_names[] = {
    "IFP",          "INFERENCE",  "OFFBAND",
    "SAME_AS",      "SCORE",      "SCORE_LIMIT",
    "TABLE_OPTION", "TRANSITIVE", "T_CYCLES_ONLY",
    "T_DIRECTION",  "T_DISTINCT", "T_END_FLAG",
    "T_EXISTS",     "T_FINAL_AS", "T_IN",
    "T_MAX",        "T_MIN",      "T_NO_CYCLES",
    "T_NO_ORDER",   "T_OUT",      "T_SHORTEST_ONLY",
    "T_STEP",
};

struct Word {
  std::array<char, longest_keyword> letters;
  std::uint8_t size;
  Symbol symbol;

  std::string_view text() const { return {letters.data(), size}; }
};

/// In one array, since a table that is spread out falls out of the processor's cache.
class Words {
 public:
  Words() {
    for (const std::string_view name : {"TRUE", "FALSE"}) add(name, BOOLEAN);
    add("AND", AND);
    add("OR", OR);
    for (const auto& keyword : grammar::keywords) add(keyword.text, keyword.symbol);
    for (const BuiltIn& function : built_ins()) add(function.name, BUILT_IN);
    for (const AggregateName& function : aggregate_names()) add(function.name, AGGREGATE);
    for (const std::string_view name : option_names) add(name, OPTION_NAME);
    std::ranges::stable_sort(
        words_, {}, [](const Word& word) { return std::pair(list_of(word.text()), -word.size); });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  /// Among others, those that begin with these two capitals. The longest come first.
  std::span<const Word> like(std::string_view start) const {
    return {words_.begin() + starts_[list_of(start)], words_.begin() + starts_[list_of(start) + 1]};
  }

 private:
  static constexpr std::size_t lists = 256;

  static std::size_t list_of(std::string_view word) { return (word[0] * 29U + word[1]) % lists; }

  void add(std::string_view text, Symbol symbol) {
    if (text.size() < 2) return;
    Word& word = words_.emplace_back();
    word.size = static_cast<std::uint8_t>(text.copy(word.letters.data(), longest_keyword));
    word.symbol = symbol;
    ++starts_[list_of(text) + 1];
  }

  std::vector<Word> words_;
  std::array<std::uint16_t, lists + 1> starts_{};
};

class Scanner {
 public:
  Scanner(std::string_view text, ScanOptions options)
      : text_(text), options_(options), terminals_(text) {}

  std::vector<Node> run() {
    tokens_.reserve(std::min<std::size_t>(text_.size() / 4 + 2, 4096));
    std::size_t at = terminals_.skip_blanks(
        options_.from == 0 && text_.starts_with("\xEF\xBB\xBF") ? 3 : options_.from);
    while (at < text_.size()) {
      Match match = terminals_.match(at);
      if (match.symbol == UNKNOWN && is_letter(text_[at])) match = word(at);
      if (options_.only_11 && (match.symbol == QUOTE_OPEN || match.symbol == TERM_OPEN))
        match = {LESS, at + 1};
      if (match.symbol == UNKNOWN) {
        add_unknown(at);
        break;
      }
      add(match.symbol, at, match.end);
      at = terminals_.skip_blanks(match.end);
    }
    const std::size_t end = tokens_.empty() ? at : tokens_.back().span.end;
    add(END, end, end);
    return std::move(tokens_);
  }

 private:
  void add(Symbol symbol, std::size_t begin, std::size_t end) {
    const Span span = span_of(begin, end);
    Node& token = tokens_.emplace_back();
    token.symbol = symbol;
    token.span = span;
    token.text = {text_.data() + begin, end - begin};
    if (closer_of(symbol) != END) {
      if (++nesting_ > max_nesting) {
        throw OverLimit{span, fmt::format("brackets are nested more than {} deep", max_nesting)};
      }
    } else if (nesting_ > 0 && is_closer(symbol)) {
      --nesting_;
    }
    if (tokens_.size() > max_tokens) {
      throw OverLimit{span, fmt::format("the query has more than {} tokens", max_tokens)};
    }
  }

  /// `author` is one unknown word to a user, not the keyword `a` and something else.
  void add_unknown(std::size_t begin) {
    std::size_t end = terminals_.word_end(begin);
    if (end == begin) {
      end += first_character(text_.substr(begin)).length;
    } else {
      while (!tokens_.empty() && tokens_.back().span.end == begin &&
             std::ranges::all_of(tokens_.back().text, is_word_character)) {
        begin = tokens_.back().span.begin;
        tokens_.pop_back();
      }
    }
    add(UNKNOWN, begin, end);
  }

  Match word(std::size_t at) const {
    const Match known = keyword(at);
    if (!options_.any_function) return known;
    constexpr std::size_t longest_function = 64;
    const std::size_t end = at + first_word(text_.substr(at, longest_function)).size();
    const bool is_keyword = known.symbol != UNKNOWN && known.end == end;
    return !is_keyword && text_.substr(end).starts_with('(') ? Match{BUILT_IN, end} : known;
  }

  /// The longest, as in `LIMIT10`.
  Match keyword(std::size_t at) const {
    std::array<char, longest_keyword> upper{};
    std::size_t length = 0;
    for (const char c : first_word(text_.substr(at, upper.size()))) upper[length++] = to_upper(c);
    const std::string_view written(upper.data(), length);
    static const Words words;
    for (const Word& word : words.like({upper.data(), 2})) {
      if (written.starts_with(word.text())) return {word.symbol, at + word.size};
    }
    return {text_[at] == 'a' ? IS_A : UNKNOWN, at + 1};
  }

  std::string_view text_;
  ScanOptions options_;
  Terminals terminals_;
  std::vector<Node> tokens_;
  std::size_t nesting_ = 0;
};

}  // namespace

std::vector<Node> scan(std::string_view text, ScanOptions options) {
  return Scanner(text, options).run();
}

}  // namespace sparqlens::syntax
