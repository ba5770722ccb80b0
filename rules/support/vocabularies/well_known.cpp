#include "rules/support/vocabularies/well_known.h"

#include <algorithm>
#include <unordered_map>

#include "analyzer/text/characters.h"
#include "analyzer/text/hash.h"

namespace sparqlens::rules {
namespace {

std::vector<std::string_view> words_of(std::string_view list) {
  std::vector<std::string_view> words;
  for (std::size_t at = 0; at < list.size(); at += words.back().size() + 1) {
    words.push_back(list.substr(at, list.find(' ', at) - at));
  }
  return words;
}

struct Index {
  std::unordered_map<std::string_view, const KnownVocabulary*, TextHash> by_namespace;
  std::unordered_map<std::string_view, const KnownVocabulary*> by_prefix;
  std::unordered_map<std::string_view, std::vector<const KnownVocabulary*>, TextHash> by_term;

  Index() {
    for (const KnownVocabulary& each : well_known_vocabularies()) {
      by_namespace.emplace(each.name_space, &each);
      for (const std::string_view prefix : each.prefix_list()) by_prefix[prefix] = &each;
      for (const std::string_view term : each.term_list()) by_term[term].push_back(&each);
    }
  }
};

const Index& the_index() {
  static const Index index;
  return index;
}

bool is_number(std::string_view text) {
  return !text.empty() && text[0] != '0' && std::ranges::all_of(text, is_digit);
}

}  // namespace

bool KnownVocabulary::has(std::string_view local_name) const {
  const auto owners = vocabularies_with(local_name);
  if (std::ranges::find(owners, this) != owners.end()) return true;
  if (prefix() == "rdf" && local_name.starts_with('_')) return is_number(local_name.substr(1));
  // A parameter of a SHACL component is named for both, as in `AndConstraintComponent-and`.
  if (const std::size_t dash = local_name.find('-'); dash != npos && prefix() == "sh") {
    const std::string_view parameter = local_name.substr(dash + 1);
    return !contains(parameter, '-') && has(local_name.substr(0, dash)) && has(parameter);
  }
  const std::vector<std::string_view> others = words_of(tolerated);
  return std::ranges::find(others, local_name) != others.end();
}

std::vector<std::string_view> KnownVocabulary::prefix_list() const { return words_of(prefixes); }

std::vector<std::string_view> KnownVocabulary::term_list() const { return words_of(terms); }

const KnownVocabulary* vocabulary_at(std::string_view name_space) {
  const auto found = the_index().by_namespace.find(name_space);
  return found != the_index().by_namespace.end() ? found->second : nullptr;
}

const KnownVocabulary* vocabulary_named(std::string_view prefix) {
  const auto found = the_index().by_prefix.find(prefix);
  return found != the_index().by_prefix.end() ? found->second : nullptr;
}

std::span<const KnownVocabulary* const> vocabularies_with(std::string_view local_name) {
  const auto found = the_index().by_term.find(local_name);
  if (found == the_index().by_term.end()) return {};
  return found->second;
}

bool is_conventional(const Prefix& prefix) {
  const KnownVocabulary* known = vocabulary_named(prefix.name);
  // Names this short have rival meanings, as `dc:` has for DCMI Terms.
  const bool has_rivals = prefix.name.size() <= 2 && prefix.name != "wd" && prefix.name != "sh";
  return known != nullptr && known->name_space == prefix.iri && !has_rivals;
}

bool is_wikidata_id(std::string_view local_name) {
  return !local_name.empty() &&
         (local_name[0] == 'Q' || local_name[0] == 'P' || local_name[0] == 'L') &&
         is_number(local_name.substr(1));
}

}  // namespace sparqlens::rules
