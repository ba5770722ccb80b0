#pragma once

#include <string>
#include <vector>

namespace sparqlens::test {

/// One test of a W3C manifest. Files are given by their paths.
struct ManifestEntry {
  /// The manifest's folder and the test's local name, such as "algebra/join-scope-1".
  std::string id;
  std::string name;
  /// The local name of its class, such as "PositiveSyntaxTest11" or "QueryEvaluationTest".
  std::string type;
  /// The query or update.
  std::string query;
  std::vector<std::string> data;
  /// Each is a graph named by the `file_iri` of its path.
  std::vector<std::string> graph_data;
  std::string result;
  /// A row may come fewer times than in the result, as under REDUCED.
  bool lax_cardinality = false;
};

/// The entries of a manifest and of those that it includes, in their order.
std::vector<ManifestEntry> read_manifest(const std::string& path);

}  // namespace sparqlens::test
