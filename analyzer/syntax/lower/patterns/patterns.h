#pragma once

#include "analyzer/syntax/lower/context.h"
#include "analyzer/syntax/lower/in_scope.h"
#include "analyzer/syntax/lower/patterns/triples.h"

namespace sparqlens::syntax {

/// The pattern of a query, subquery or update `owner`: a `group`, or the `quads` of a short form.
PatternPtr lower_where(Context& context, const Node& group, const Node& owner);

/// The body of EXISTS or MINUS, whose bindings go no further.
PatternPtr lower_test_group(Context& context, const Node& group);

/// Takes any rule or token of a path.
PathExpr lower_path(Context& context, const Node& node);

/// The link or the bracketed path of a `pathStep`; null if the step is repeated or negated.
const Node* unrepeated_part(const Node& step);

/// The value of an INTEGER token, or the largest that fits.
std::uint64_t integer_value(const Node& token);

/// Takes a `values` or `bindings` rule.
PatternPtr lower_values(Context& context, const Node& node);

/// Whether the label service can take this body: it takes only plain triples.
bool is_label_request(const Node& group);

/// What a call of Wikidata's label service binds. An entity that is a constant gets a variable,
/// and a pattern in `joined` that binds it.
std::vector<LabelBinding> lower_label_service(Context& context, const Node& group,
                                              std::vector<PatternPtr>& joined);

/// `left LATERAL right`, as a plain join where that gives the same rows.
PatternPtr lateral_join(Context& context, PatternPtr left, PatternPtr right, Span clause);

/// Reports each BIND, VALUES and AS in the body of LATERAL that sets a variable from before it.
void check_lateral_scope(Context& context, const Node& body, const InScope& before);

}  // namespace sparqlens::syntax
