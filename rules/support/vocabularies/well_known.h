#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::rules {

/// Its lists are words parted by spaces.
struct KnownVocabulary {
  /// The usual one first.
  std::string_view prefixes;
  std::string_view name_space;
  std::string_view title;
  std::string_view terms;
  /// Withdrawn or unofficial terms that data uses: accepted, and never suggested.
  std::string_view tolerated;
  /// It has more terms than those listed, if any are.
  bool is_open = false;

  std::string_view prefix() const { return prefixes.substr(0, prefixes.find(' ')); }
  bool has(std::string_view local_name) const;
  std::vector<std::string_view> prefix_list() const;
  std::vector<std::string_view> term_list() const;
};

std::span<const KnownVocabulary> well_known_vocabularies();

/// Both are null if there is none.
const KnownVocabulary* vocabulary_at(std::string_view name_space);
const KnownVocabulary* vocabulary_named(std::string_view prefix);
/// Those that have a term of this name.
std::span<const KnownVocabulary* const> vocabularies_with(std::string_view local_name);

/// Whether everybody means this namespace by this prefix.
bool is_conventional(const Prefix& prefix);

/// A capital letter and a number, such as `Q42`.
bool is_wikidata_id(std::string_view local_name);

}  // namespace sparqlens::rules
