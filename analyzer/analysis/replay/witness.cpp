#include "analyzer/analysis/replay/witness.h"

namespace sparqlens::analysis {

Quad numbered_link(const Quad& link, std::size_t index, TermPool& terms) {
  constexpr std::string_view mark = "{i}";
  std::string text;
  const auto numbered = [&](Term term) {
    if (!term.is_iri() || !term.text().ends_with(mark)) return term;
    text = term.text().substr(0, term.text().size() - mark.size());
    return terms.iri(text += std::to_string(index));
  };
  return {numbered(link.subject), numbered(link.predicate), numbered(link.object), link.graph};
}

}  // namespace sparqlens::analysis
