#include "analyzer/algebra/parts.h"

#include "analyzer/algebra/walk.h"

namespace sparqlens {

void list_parts(Query& query) {
  query.patterns.clear();
  query.patterns.reserve(query.pattern_count);
  query.expressions.clear();
  query.expressions.reserve(query.expression_count);
  walk(*query.root, [&](const Pattern& pattern) {
    query.patterns.push_back(&pattern);
    for_each_expression(pattern, [&](const Expr& root) {
      walk(root, [&](const Expr& part) { query.expressions.push_back(&part); });
    });
  });
}

}  // namespace sparqlens
