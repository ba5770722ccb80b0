#include "analyzer/eval/functions/text_search.h"

#include <algorithm>
#include <vector>

#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::eval {

namespace {

using Words = std::vector<std::string_view>;

bool is_in_word(char c) { return is_alphanumeric(c) || !is_ascii({&c, 1}); }

Words words_of(std::string_view text) {
  Words words;
  for (auto at = text.begin(); (at = std::find_if(at, text.end(), is_in_word)) != text.end();) {
    const auto end = std::find_if_not(at, text.end(), is_in_word);
    words.emplace_back(at, end);
    at = end;
  }
  return words;
}

struct Search {
  /// Each is in quotes, or is one word.
  std::vector<std::string_view> phrases;
  /// It joins them by nothing but AND and OR.
  bool is_positive = true;
};

Search search_of(const TriplePattern& triple) {
  Search search;
  for (std::string_view rest = triple.object.term.text(); !rest.empty();) {
    const bool is_quoted = contains("'\"", rest[0]);
    const std::size_t end =
        std::min(is_quoted ? rest.find(rest[0], 1) : rest.find_first_of(" \t\r\n()"), rest.size());
    const std::string_view phrase = trimmed(rest.substr(0, end), " '\"");
    rest.remove_prefix(std::min(end + 1, rest.size()));
    const std::string keyword = is_quoted ? "" : to_upper(phrase);
    if (keyword == "NOT" || keyword == "NEAR") search.is_positive = false;
    if (keyword != "AND" && keyword != "OR" && !words_of(phrase).empty()) {
      search.phrases.push_back(phrase);
    }
  }
  return search;
}

/// The engine may drop accents, and a star ends a word that may go on.
bool may_match(std::string_view word, std::string_view wanted, bool may_go_on) {
  if (may_go_on) word = word.substr(0, size_of_first(word, character_count(wanted)));
  if (is_ascii(word) && is_ascii(wanted)) return same_ignoring_case(word, wanted);
  return character_count(word) == character_count(wanted);
}

}  // namespace

bool is_text_search(const TriplePattern& triple) {
  if (!triple.magic || !triple.predicate.term || !triple.object.term.is_literal()) return false;
  const std::string_view name = triple.predicate.term.text();
  return name == "bif:contains" || name == "http://www.openlinksw.com/schemas/bif#contains";
}

std::optional<bool> passes_text_search(const TriplePattern& search, std::string_view text) {
  const auto [phrases, is_positive] = search_of(search);
  if (!is_positive || phrases.empty()) return std::nullopt;
  const Words words = words_of(text);
  const auto occurs = [&](std::string_view phrase) {
    return !std::ranges::search(words, words_of(phrase), same_ignoring_case).empty();
  };
  const auto may_occur = [&](std::string_view phrase) {
    return std::ranges::all_of(words_of(phrase), [&](std::string_view wanted) {
      return std::ranges::any_of(words, [&](std::string_view word) {
        return may_match(word, wanted, contains(phrase, '*'));
      });
    });
  };
  if (std::ranges::all_of(phrases, occurs)) return true;
  return std::ranges::none_of(phrases, may_occur) ? std::optional(false) : std::nullopt;
}

std::optional<std::string> sample_for_text_search(const TriplePattern& triple) {
  if (!is_text_search(triple)) return std::nullopt;
  std::string text;
  for (const std::string_view phrase : search_of(triple).phrases) {
    text.append(text.empty() ? "" : " ").append(phrase);
  }
  std::erase(text, '*');
  return text;
}

}  // namespace sparqlens::eval
