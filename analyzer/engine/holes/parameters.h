#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/sources/found_query.h"
#include "rules/support/diagnostic.h"

namespace sparqlens::engine {

/// The variables that whatever runs a query may bind, though no setting names them.
struct Parameters {
  std::set<std::string, std::less<>> names;
  /// Those of them that are still reported, and at most how gravely: as likely misspellings, as
  /// labels that nothing fills, or since only their `$` speaks for them.
  std::map<std::string, rules::Severity, std::less<>> doubtful;
  /// Those of the doubtful that are only sorted by, which edition 1 did not report.
  std::set<std::string, std::less<>> sort_keys;
};

/// Whether the text says that it is for Tarql, whose variables are the columns of a table.
bool mentions_tarql(std::string_view text, std::string_view path);

/// The variables that grlc must be given a value for, if the text has grlc's header.
std::vector<std::string> grlc_parameters(std::string_view text);

struct Conventions {
  bool is_for_tarql = false;
  /// A `$` among `?`s marks a parameter in a file of SPARQL too.
  bool trusts_dollar = false;
};

/// Adds those of one query of the text, by the conventions of its keeper, grlc and Tarql.
void find_parameters(const Query& query, std::string_view text, const sources::FoundQuery& found,
                     Conventions conventions, Parameters& parameters);

/// A copy in which each parameter is a hole for a term, wherever the query reads, shows, describes
/// or labels it and does not bind it.
QueryPtr with_holes_for(const Parameters& parameters, const Query& query);

/// A copy in which BOUND of these variables is an unknown function: the parser takes a prebound one
/// as bound.
QueryPtr with_optional(const std::vector<std::string>& names, const Query& query);

}  // namespace sparqlens::engine
