#include "analyzer/report/log_fields.h"

#include "analyzer/report/json.h"
#include "analyzer/report/query_hash.h"
#include "analyzer/text/json_text.h"

namespace sparqlens::report {

void append_json_log_fields(std::string& out, const Digest& digest) {
  if (digest.template_hash) {
    append_json_string(out += ",\"template\":", hash_text(*digest.template_hash));
  }
  if (!digest.structure) return;
  const auto& [triples, features, shape] = *digest.structure;
  append_number(out += ",\"structure\":{\"triples\":", triples);
  out += ",\"features\":[";
  for (const std::string_view feature : features) {
    if (out.back() != '[') out += ',';
    append_json_string(out, feature);
  }
  append_json_string(out += "],\"shape\":", shape.name);
  append_number(out += ",\"treewidth\":", shape.treewidth);
  out += shape.treewidth_is_bound ? ",\"treewidth_is_bound\":true}" : "}";
}

std::string json_skipped_line(std::uint64_t records) {
  std::string line = "{\"schema\":";
  append_number(line, schema_version);
  append_number(line += ",\"skipped\":", records);
  return line + "}\n";
}

}  // namespace sparqlens::report
