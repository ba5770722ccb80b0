#pragma once

#include <functional>
#include <string>

#include "analyzer/algebra/query.h"

namespace sparqlens {

// SPARQL text, with the query's prefixes. A variable that the query does not name is written as a
// blank node, or with a dot: `?.step1`. The body of EXISTS is written `{ ... }`.

std::string print_term(const Query& query, Term term);
std::string print_variable(const Query& query, VarId var);
std::string print_slot(const Query& query, const Slot& slot);
std::string print_triple(const Query& query, const TriplePattern& triple);
std::string print_path(const Query& query, const PathExpr& path);
std::string print_expression(const Query& query, const Expr& expression);

/// One operator a line, with its operands and the bodies of its EXISTS indented below it.
std::string print_pattern(const Query& query, const Pattern& pattern);
/// Gives the line that stands for a pattern, or nothing if it is to be printed as it is.
using OwnLine = std::function<std::string(const Pattern&)>;
/// The same as `print_pattern`, under a line for the query's form.
std::string print_algebra(const Query& query, const OwnLine& own_line = {});

}  // namespace sparqlens
