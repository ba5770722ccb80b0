#include <algorithm>
#include <optional>

#include "analyzer/project/survey/guesses.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/text/characters.h"

namespace sparqlens::project {
namespace {

/// `name: <iri>` after the word PREFIX, as SPARQL and Turtle write it, in whatever file.
std::optional<Prefix> declaration_at(std::string_view text) {
  constexpr std::size_t longest = 400;
  text = text.substr(0, longest);
  const std::size_t colon = text.find(':'), open = text.find('<'), close = text.find('>');
  if (colon == npos || open < colon || close == npos || close < open || !is_space(text[0]))
    return {};
  const std::string_view iri = text.substr(open + 1, close - open - 1);
  const bool is_whole = trimmed(text.substr(colon + 1, open - colon - 1)).empty() &&
                        std::ranges::all_of(iri, is_iri_byte) && has_scheme(iri);
  if (!is_whole) return {};
  return Prefix{std::string(trimmed(text.substr(0, colon))), std::string(iri)};
}

}  // namespace

std::vector<Prefix> guess_prefixes(const std::set<std::string>& names, ProjectFiles files) {
  if (names.empty()) return {};
  constexpr std::string_view keyword = "prefix";
  std::map<std::string, std::map<std::string, std::size_t>> counts;
  for (const ProjectFile& file : files) {
    const std::string text = file.text();
    const std::string lower = lowered(text);
    for (std::size_t at = 0; (at = lower.find(keyword, at)) != npos;) {
      at += keyword.size();
      const std::optional<Prefix> prefix = declaration_at(std::string_view(text).substr(at));
      if (prefix && names.contains(prefix->name)) ++counts[prefix->name][prefix->iri];
    }
  }
  std::vector<Prefix> prefixes;
  prefixes.reserve(counts.size());
  for (const auto& [name, iris] : counts) {
    const auto count = [](const auto& entry) { return entry.second; };
    prefixes.push_back({name, std::ranges::max_element(iris, {}, count)->first});
  }
  return prefixes;
}

}  // namespace sparqlens::project
