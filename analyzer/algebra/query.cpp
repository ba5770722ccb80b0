#include "analyzer/algebra/query.h"

#include "analyzer/algebra/walk.h"

namespace sparqlens {

Query::Query(QueryDraft draft) : QueryDraft(std::move(draft)) {
  patterns_.reserve(pattern_count);
  expressions_.reserve(expression_count);
  walk(*root, [&](const Pattern& pattern) {
    patterns_.push_back(&pattern);
    for_each_expression(pattern, [&](const Expr& top) {
      walk(top, [&](const Expr& part) { expressions_.push_back(&part); });
    });
  });
}

}  // namespace sparqlens
