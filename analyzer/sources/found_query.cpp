#include "analyzer/sources/found_query.h"

#include <utility>

namespace sparqlens::sources {

void add_nested(FoundQueries found, const EmbeddedText& host, FoundQueries& into) {
  for (FoundQuery& query : found) {
    query.content.pass_through(host);
    query.start = host.in_host({query.start, query.start}).begin;
    into.push_back(std::move(query));
  }
}

}  // namespace sparqlens::sources
