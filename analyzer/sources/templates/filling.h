#pragma once

#include <vector>

#include "analyzer/sources/templates/stand_in.h"
#include "analyzer/sources/templates/template.h"
#include "analyzer/syntax/parse.h"

namespace sparqlens::sources {

struct Filling {
  /// Its host is the text of the template.
  EmbeddedText content;
  std::vector<StandIn> stand_ins;
  /// A hole stands for the form and its columns, and so may declare prefixes too.
  bool lacks_head = false;
  /// Edition 1 had no such stand-in.
  bool is_new = false;
};

/// Finds a stand-in for each hole with which the text parses, the most general first. Where there
/// is none, gives the filling with which the parser came furthest.
Filling fill(const Branching& branching, const syntax::ParseOptions& options);

}  // namespace sparqlens::sources
