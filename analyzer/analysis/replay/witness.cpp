#include "analyzer/analysis/replay/witness.h"

namespace sparqlens::analysis {

Quad numbered_link(const Quad& link, std::size_t index, TermPool& terms) {
  constexpr std::string_view mark = "{i}";
  const auto numbered = [&](Term term) {
    const std::size_t at = term.is_iri() ? term.text().find(mark) : std::string_view::npos;
    if (at == std::string_view::npos) return term;
    return terms.iri(std::string(term.text()).replace(at, mark.size(), std::to_string(index)));
  };
  return {numbered(link.subject), numbered(link.predicate), numbered(link.object), link.graph};
}

}  // namespace sparqlens::analysis
