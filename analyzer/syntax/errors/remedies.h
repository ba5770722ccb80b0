#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/syntax/options.h"
#include "analyzer/syntax/parser/recognizer.h"

namespace sparqlens::syntax {

/// Where a text stops being SPARQL.
struct Site {
  std::string_view text;
  const std::vector<Node>& tokens;
  const Mismatch& mismatch;
  const ParseOptions& options;

  const Node& found() const { return tokens[mismatch.token]; }
  /// These give END where there is no such token.
  const Node& before(std::size_t count = 1) const {
    return mismatch.token >= count ? tokens[mismatch.token - count] : tokens.back();
  }
  const Node& after() const { return tokens[std::min(mismatch.token + 1, tokens.size() - 1)]; }
  /// The text from the token found on.
  std::string_view rest() const { return text.substr(found().span.begin); }
};

/// Empty where no common mistake fits.
std::string likely_remedy(const Site& site);

}  // namespace sparqlens::syntax
