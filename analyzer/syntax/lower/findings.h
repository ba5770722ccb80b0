#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/parse.h"

namespace sparqlens::syntax {

/// Whose extension a construct is, and so which dialects take it. `automatic` takes all.
enum class Vendor : std::uint8_t { virtuoso, blazegraph, virtuoso_and_blazegraph, other };

/// What lowering has to say about a text, and the count of its work.
class Findings {
 public:
  explicit Findings(Dialect dialect) : dialect_(dialect) {}

  /// Lowering goes on after an error, to find the others.
  void error(SyntaxError error);
  void error(Span span, std::string message, std::string help = {});
  void remark(Remark::Kind kind, Span span, std::string_view detail = {});

  /// Leaves a remark if the dialect takes the construct; else the caller reports an error.
  bool accept(Vendor vendor, Span span, std::string_view construct);
  /// The same, with the plain error.
  void require(Vendor vendor, Span span, std::string_view construct, std::string_view help = {});

  void spend(Span place, std::size_t work) {
    work_ += work;
    if (work_ > max_nodes) throw OverLimit{place, "the query is too large once written out"};
  }

  /// In the order of the text, each once.
  std::vector<SyntaxError> take_errors();
  std::vector<Remark> take_remarks();

 private:
  Dialect dialect_;
  std::vector<SyntaxError> errors_;
  std::vector<Remark> remarks_;
  std::size_t work_ = 0;
};

}  // namespace sparqlens::syntax
