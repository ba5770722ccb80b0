#pragma once

#include <string_view>
#include <vector>

#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/parser/recognizer.h"
#include "analyzer/syntax/parser/scanner.h"

namespace sparqlens::syntax {

struct Recovered {
  /// In the order of the text.
  std::vector<SyntaxError> errors;
  /// Of what is left without the faulty parts. Empty where that does not parse, or where a
  /// declaration is among them.
  std::vector<Node> tree;
  /// Only parts of patterns were left out, so every rule of scope that the rest breaks is broken.
  bool keeps_clauses = true;
};

/// Explains the mismatch, leaves out the triple pattern or clause that has it, and parses again, so
/// as to find the errors that do not follow from it.
Recovered recover(std::string_view text, std::vector<Node> tokens, Mismatch mismatch,
                  ScanOptions options, const ParseOptions& parsing);

}  // namespace sparqlens::syntax
