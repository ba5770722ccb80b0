#include "analyzer/report/logs/csv.h"

#include <algorithm>

#include "analyzer/text/hash.h"
#include "analyzer/text/printable.h"

namespace sparqlens::report {
namespace {

bool could_be_formula(std::string_view text) {
  constexpr std::string_view signs = "=+-@";
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  return text.starts_with('\t') || text.starts_with('\r') ||
         (first != std::string_view::npos && signs.find(text[first]) != std::string_view::npos);
}

/// Some spreadsheets also split at semicolons and tabs.
bool needs_quotes(char c) { return c == ',' || c == '"' || c == ';' || (c >= '\t' && c <= '\r'); }

void append_cell_text(std::string& out, std::string_view raw) {
  const std::string text = clean_text(raw);
  const bool quoted = std::ranges::any_of(text, needs_quotes);
  if (quoted) out += '"';
  if (could_be_formula(text)) out += '\'';
  std::string_view rest = text;
  for (std::size_t at = rest.find('"'); at != std::string_view::npos; at = rest.find('"')) {
    out.append(rest.substr(0, at + 1)) += '"';
    rest.remove_prefix(at + 1);
  }
  out += rest;
  if (quoted) out += '"';
}

/// A comma and a cell that no spreadsheet takes for a formula.
void append_cell(std::string& out, std::string_view text) { append_cell_text(out += ',', text); }

void append_names(std::string& out, const Digest::Names& names) {
  out += ',';
  for (const std::string_view name : names) {
    if (out.back() != ',') out += ' ';
    out += name;
  }
}

void append_structure(std::string& out, const std::optional<analysis::Structure>& structure) {
  if (!structure) {
    out += ",,,,,";
    return;
  }
  (out += ',') += std::to_string(structure->triples);
  append_names(out, structure->features);
  (out += ',') += structure->shape.name;
  (out += ',') += std::to_string(structure->shape.treewidth);
  out += structure->shape.treewidth_is_bound ? ",yes" : ",no";
}

}  // namespace

std::string csv_header(CsvColumns columns) {
  std::string out = "id,path,line,status,form,fragments,assumptions";
  for (const engine::Property& property : engine::every_property) (out += ',') += property.name;
  for (const analysis::Semantics each : analysis::every_semantics) (out += ',') += name_of(each);
  out += columns.query ? ",reasons,rules,error,hash,query" : ",reasons,rules,error,hash";
  out += ",template";
  if (columns.structure) out += ",triples,features,shape,treewidth,treewidth_is_bound";
  if (columns.completeness) {
    for (const auto each : analysis::every_convention) (out += ",complete_") += name_of(each);
  }
  return out + '\n';
}

void append_csv_head(std::string& out, const Provenance& source) {
  append_cell_text(out, source.id);
  append_cell(out, source.path);
  (out += ',') += std::to_string(source.line);
}

void append_csv_body(std::string& out, const Digest& digest, std::string_view query,
                     CsvColumns columns) {
  (out += ',') += digest.status;
  (out += ',') += digest.form;
  append_names(out, digest.fragments);
  append_names(out, digest.assumptions);
  for (const std::string_view verdict : digest.verdicts) (out += ',') += verdict;
  for (const std::string_view each : digest.classes) (out += ',') += each;
  append_names(out, digest.reasons);
  append_names(out, digest.rules);
  append_cell(out, digest.error);
  (out += ',') += hash_text(digest.hash);
  if (columns.query) append_cell(out, query);
  (out += ',') += digest.template_hash ? hash_text(*digest.template_hash) : "";
  if (columns.structure) append_structure(out, digest.structure);
  if (columns.completeness) {
    for (const std::string_view verdict : digest.complete) (out += ',') += verdict;
  }
}

}  // namespace sparqlens::report
