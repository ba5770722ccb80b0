#include "analyzer/data/near_terms.h"

#include "analyzer/rdf/iri.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/spelling.h"

namespace sparqlens::data {

void NearTerms::add(std::string_view iri) {
  const std::string_view name_space = namespace_of(iri);
  by_namespace_[name_space].push_back(iri);
  by_name_.emplace(lowered(iri.substr(name_space.size())), iri);
}

std::optional<NearTerms::Guess> NearTerms::in_namespace(std::string_view name_space,
                                                        std::string_view name) const {
  const auto neighbours = by_namespace_.find(name_space);
  if (neighbours == by_namespace_.end()) return std::nullopt;
  Speller speller(name);
  for (const std::string_view iri : neighbours->second)
    speller.consider(iri.substr(name_space.size()));
  const auto guess = speller.best();
  if (!guess) return std::nullopt;
  // The word is the end of its IRI.
  return Guess{{guess->word.data() - name_space.size(), name_space.size() + guess->word.size()},
               guess->certain};
}

std::optional<NearTerms::Guess> NearTerms::nearest(std::string_view iri) const {
  const std::string_view name_space = namespace_of(iri), name = iri.substr(name_space.size());
  const auto [first, last] = by_name_.equal_range(lowered(name));
  // Such as `https` for `http`, or `/` for `#`.
  for (auto same = first; same != last; ++same) {
    if (is_within_edits(namespace_of(same->second), name_space, 1))
      return Guess{same->second, true};
  }
  const std::optional<Guess> misspelt = in_namespace(name_space, name);
  if ((misspelt && misspelt->is_slip) || first == last) return misspelt;
  return Guess{first->second};
}

}  // namespace sparqlens::data
