#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/sources/found_query.h"
#include "rules/support/diagnostic.h"

namespace sparqlens::project {

/// The variables that whatever runs a query may bind, though no setting names them.
struct Parameters {
  std::set<std::string, std::less<>> names;
  /// Those of them that are still reported, and at most how gravely: as likely misspellings, as
  /// labels that nothing fills, or since only their `$` speaks for them.
  std::map<std::string, rules::Severity, std::less<>> doubtful;
};

/// Whether the text says that it is for Tarql, whose variables are the columns of a table.
bool mentions_tarql(std::string_view text, std::string_view path);

struct Conventions {
  bool is_for_tarql = false;
  /// A `$` among `?`s marks a parameter in a file of SPARQL too.
  bool trusts_dollar = false;
};

/// Adds those of one query of the text, by the conventions of its keeper, grlc and Tarql.
void find_parameters(const Query& query, std::string_view text, const sources::FoundQuery& found,
                     Conventions conventions, Parameters& parameters);

/// Makes each parameter a hole for a term, wherever the query reads it and does not bind it.
void make_holes_of(const Parameters& parameters, Query& query);

/// Makes BOUND of these variables an unknown function: the parser takes a prebound one as bound.
void make_optional(const std::vector<std::string>& names, Query& query);

}  // namespace sparqlens::project
