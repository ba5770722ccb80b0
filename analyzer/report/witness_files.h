#pragma once

#include <string>
#include <vector>

#include "analyzer/engine/examination.h"

namespace sparqlens::report {

/// One dataset or Web of a witness. A witness that compares has two: the second has grown.
struct WitnessFile {
  /// Such as "monotonic.ttl" or "match-grown.trig".
  std::string name;
  /// What running the query on it shows, as a sentence.
  std::string caption;
  std::string content;
  /// The flags of `eval` that run the query on it. The file's path follows the last.
  std::vector<std::string> flags;
  /// The same for a second run on the file, whose result differs; mostly empty.
  std::string second_caption;
  std::vector<std::string> second_flags;
};

/// It needs the detail `witnesses`.
std::vector<WitnessFile> witness_files(const engine::Classification& found);

}  // namespace sparqlens::report
