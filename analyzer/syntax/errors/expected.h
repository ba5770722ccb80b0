#pragma once

#include <string>

#include "analyzer/syntax/parser/recognizer.h"

namespace sparqlens::syntax {

/// What could have stood at a mismatch, in a user's words and without vendors' extensions.
std::string describe_expected(const Mismatch& mismatch);

inline bool expects(const Mismatch& mismatch, Symbol symbol) {
  return mismatch.expected[static_cast<std::size_t>(symbol)];
}

}  // namespace sparqlens::syntax
