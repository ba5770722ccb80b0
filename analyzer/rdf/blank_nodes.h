#pragma once

#include <string>
#include <string_view>

#include "analyzer/rdf/term.h"

namespace sparqlens {

/// A blank node that is new to the pool, with this label if it is still free.
inline Term unused_blank(TermPool& terms, std::string_view label) {
  const std::size_t known = terms.size();
  Term node = terms.blank(label);
  for (std::size_t number = known; node.id() <= known; ++number) {
    node = terms.blank(std::string(label).append("_").append(std::to_string(number)));
  }
  return node;
}

}  // namespace sparqlens
