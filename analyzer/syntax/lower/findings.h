#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/syntax/dialects/engines.h"
#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

/// What lowering has to say about a text, and the count of its work.
class Findings {
 public:
  explicit Findings(Dialect dialect) : engine_(engine_of(dialect)) {}

  /// Lowering goes on after an error, to find the others.
  void error(SyntaxError error);
  void error(Span span, std::string message, std::string help = {});
  void remark(Remark::Kind kind, Span span, std::string_view detail = {});

  bool takes(Extension extension) const { return engine_.takes(extension); }
  /// Leaves a remark if the dialect takes the construct; else the caller reports an error.
  bool accept(Extension extension, Span span, std::string_view construct);
  /// The same, with the plain error.
  void require(Extension extension, Span span, std::string_view construct,
               std::string_view help = {});
  /// The same for a function or an aggregate, by its keyword.
  void require_function(const Node& keyword, Span call);

  void spend(Span place, std::size_t work) {
    work_ += work;
    if (work_ > max_nodes) throw OverLimit{place, "the query is too large once written out"};
  }

  /// In the order of the text, each once.
  std::vector<SyntaxError> take_errors();
  std::vector<Remark> take_remarks();

 private:
  const Engine& engine_;
  std::vector<SyntaxError> errors_;
  std::vector<Remark> remarks_;
  std::size_t work_ = 0;
};

}  // namespace sparqlens::syntax
