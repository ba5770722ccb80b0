#pragma once

#include <map>
#include <string>
#include <vector>

#include "analyzer/rdf/quad.h"

namespace sparqlens::test {

using NamedRow = std::map<std::string, Term>;

/// An ASK has one empty row or none; a graph's rows bind s, p and o.
using NamedRows = std::vector<NamedRow>;

/// Turtle and its kin, or RDF/XML.
std::vector<Quad> read_graph(TermPool& terms, const std::string& path);

/// A result in any format of the W3C suites. CSV gives only strings and blank nodes.
NamedRows read_result(TermPool& terms, const std::string& path, bool is_graph);

}  // namespace sparqlens::test
