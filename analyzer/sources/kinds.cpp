#include "analyzer/sources/kinds.h"

#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

bool has_extension(std::string_view path, std::initializer_list<std::string_view> extensions) {
  const std::string own = lowered(path.substr(std::min(path.rfind('.'), path.size())));
  return std::ranges::find(extensions, own) != extensions.end();
}

}  // namespace

bool is_turtle_name(std::string_view path) {
  return has_extension(path, {".ttl", ".trig", ".shacl"});
}

bool is_query_name(std::string_view path) { return has_extension(path, {".rq", ".sparql", ".ru"}); }

}  // namespace sparqlens::sources
