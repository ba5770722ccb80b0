#include "analyzer/report/logs/log_fields.h"

#include "analyzer/report/json.h"
#include "analyzer/text/hash.h"
#include "analyzer/text/json_writer.h"

namespace sparqlens::report {

void append_json_log_fields(std::string& out, const Digest& digest) {
  JsonWriter json(out, true);
  if (digest.template_hash) json.members("template", hash_text(*digest.template_hash));
  if (!digest.structure) return;
  const auto& [triples, features, shape] = *digest.structure;
  json.key("structure").open('{');
  json.members("triples", triples, "features", features, "shape", shape.name, "treewidth",
               shape.treewidth);
  if (shape.treewidth_is_bound) json.members("treewidth_is_bound", true);
  json.close('}');
}

std::string json_skipped_line(std::uint64_t records) {
  return json_object("schema", schema_version, "skipped", records).text + '\n';
}

}  // namespace sparqlens::report
