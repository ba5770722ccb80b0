#include "tests/support/manifest.h"

#include "analyzer/rdf/dataset.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/turtle/rdf_file.h"
#include "tests/support/paths.h"

namespace sparqlens::test {

namespace {

std::string mf(const char* name) {
  return std::string("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#") + name;
}

std::string qt(const char* name) {
  return std::string("http://www.w3.org/2001/sw/DataAccess/tests/test-query#") + name;
}

std::string local_name(std::string_view iri) {
  return std::string(iri.substr(iri.find_last_of("#/") + 1));
}

class Manifest {
 public:
  explicit Manifest(const std::string& path)
      : folder_(local_name(path.substr(0, path.rfind('/')))) {
    graph_.add(test::read_rdf_file(terms_, path).quads);
  }

  std::vector<ManifestEntry> entries() {
    std::vector<ManifestEntry> found;
    for (const Term included : members(mf("include"))) {
      // The suites of canonical forms test writers, and are not among the shared files.
      if (path(included).ends_with("/c14n/manifest.ttl")) continue;
      for (ManifestEntry& entry : read_manifest(path(included))) {
        found.push_back(std::move(entry));
      }
    }
    for (const Term test : members(mf("entries"))) found.push_back(entry(test));
    return found;
  }

 private:
  std::vector<Term> objects(Term subject, std::string_view predicate) {
    std::vector<Term> found;
    Dataset::Cursor cursor = graph_.find({{subject, terms_.iri(predicate)}});
    while (const Quad* quad = cursor.next()) found.push_back(quad->object);
    return found;
  }

  Term object(Term subject, std::string_view predicate) {
    const std::vector<Term> found = objects(subject, predicate);
    return found.empty() ? Term() : found.front();
  }

  std::vector<Term> members(std::string_view predicate) {
    std::vector<Term> found;
    for (Term list : objects({}, predicate)) {
      for (; list.is_blank(); list = object(list, vocabulary::rdf_rest)) {
        found.push_back(object(list, vocabulary::rdf_first));
      }
    }
    return found;
  }

  static std::string path(Term file) { return file.is_iri() ? file_path(file.text()) : ""; }

  ManifestEntry entry(Term test) {
    ManifestEntry entry;
    entry.id = folder_ + '/' + local_name(test.text());
    if (const Term name = object(test, mf("name"))) entry.name = name.text();
    if (const Term type = object(test, vocabulary::rdf_type)) entry.type = local_name(type.text());
    entry.result = path(object(test, mf("result")));
    entry.lax_cardinality =
        object(test, mf("resultCardinality")) == terms_.iri(mf("LaxCardinality"));
    const Term action = object(test, mf("action"));
    if (!action.is_blank()) {
      entry.query = path(action);
      return entry;
    }
    const Term query = object(action, qt("query"));
    entry.query = path(
        query ? query : object(action, "http://www.w3.org/2009/sparql/tests/test-update#request"));
    for (const Term file : objects(action, qt("data"))) entry.data.push_back(path(file));
    for (const Term file : objects(action, qt("graphData"))) entry.graph_data.push_back(path(file));
    return entry;
  }

  std::string folder_;
  TermPool terms_;
  Dataset graph_;
};

}  // namespace

std::vector<ManifestEntry> read_manifest(const std::string& path) {
  return Manifest(path).entries();
}

}  // namespace sparqlens::test
