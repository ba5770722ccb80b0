#include "analyzer/report/csv.h"

#include <algorithm>

#include "analyzer/report/query_hash.h"
#include "analyzer/text/json_text.h"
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

void append_names(std::string& out, const Digest::Names& names) {
  out += ',';
  for (const std::string_view name : names) {
    if (out.back() != ',') out += ' ';
    out += name;
  }
}

}  // namespace

std::string csv_header(bool with_query) {
  std::string out = "id,path,line,status,form,fragments,assumptions";
  for (const project::Property& property : project::every_property) (out += ',') += property.name;
  for (const analysis::Semantics each : analysis::every_semantics) (out += ',') += name_of(each);
  return out + ",reasons,rules,error,hash" + (with_query ? ",query\n" : "\n");
}

void append_csv_head(std::string& out, const Source& source) {
  append_cell_text(out, source.id);
  append_csv_cell(out, source.path);
  append_number(out += ',', source.line);
}

void append_csv_body(std::string& out, const Digest& digest) {
  (out += ',') += digest.status;
  (out += ',') += digest.form;
  append_names(out, digest.fragments);
  append_names(out, digest.assumptions);
  for (const std::string_view verdict : digest.verdicts) (out += ',') += verdict;
  for (const std::string_view each : digest.classes) (out += ',') += each;
  append_names(out, digest.reasons);
  append_names(out, digest.rules);
  append_csv_cell(out, digest.error);
  (out += ',') += hash_text(digest.hash);
}

void append_csv_cell(std::string& out, std::string_view text) {
  append_cell_text(out += ',', text);
}

}  // namespace sparqlens::report
