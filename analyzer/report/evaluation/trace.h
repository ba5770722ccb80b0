#pragma once

#include "analyzer/engine/examination.h"
#include "analyzer/rdf/turtle.h"
#include "analyzer/web/machine.h"

namespace sparqlens::report {

/// The lines of `eval --trace`.
class Trace {
 public:
  explicit Trace(const engine::Heading& heading);

  std::string lookup(const web::Lookup& lookup);
  std::string row(eval::Row row);
  static std::string ending(const web::Run& run);

 private:
  std::string term(Term term) const;

  Form form_;
  Namespaces namespaces_;
  std::vector<std::pair<std::string, Term>> cells_;
  std::size_t lookups_ = 0;
};

}  // namespace sparqlens::report
