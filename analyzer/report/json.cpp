#include "analyzer/report/json.h"

#include <optional>

#include "analyzer/rdf/nquads.h"
#include "analyzer/text/hash.h"

namespace sparqlens::report {
namespace {

using analysis::Class;
using analysis::Ground;

/// N-Quads, but for the `{i}` that stands for the link's number.
std::string link_text(const Quad& link) {
  constexpr std::string_view escaped = "\\u007Bi\\u007D";
  std::string line = to_nquads(std::span(&link, 1));
  line.pop_back();
  for (std::size_t at = line.find(escaped); at != std::string::npos; at = line.find(escaped, at)) {
    line.replace(at, escaped.size(), "{i}");
  }
  return line;
}

class BodyWriter {
 public:
  BodyWriter(std::string& out, std::string_view text, const JsonOptions& options,
             const LineIndex* host)
      : json_(out, true), text_(text), options_(options), host_(host) {}

  void write(const engine::Examination& examination) {
    json_.members("status", name_of(examination.status));
    if (examination.classification) write(*examination.classification);
    json_.key("diagnostics").array(examination.diagnostics, [&](const auto& each) { write(each); });
    json_.members("hash", hash_text(query_hash(text_)));
    if (options_.query_text) json_.members("query", text_);
    json_.close('}');
  }

 private:
  auto position(std::uint32_t offset) {
    if (host_ == nullptr) host_ = &own_lines_.emplace(text_);
    return [this, offset, place = host_->position(offset)] {
      json_.object("line", place.line, "column", place.column, "offset", offset);
    };
  }

  auto range(Span span) {
    return [this, span] { json_.object("start", position(span.begin), "end", position(span.end)); };
  }

  void write(const engine::Classification& found) {
    json_.members("form", engine::name_of(found.heading.form), "fragments", found.fragments,
                  "assumptions", found.assumptions);
    json_.key("implied_prefixes").open('{');
    for (const Prefix& prefix : found.heading.prefixes) {
      if (prefix.implied) json_.members(prefix.name, prefix.iri);
    }
    json_.close('}');
    for (const engine::Property& property : engine::every_property) {
      open(property.name, found.*property.verdict);
      json_.close('}');
    }
    json_.key("computability").open('{');
    for (const engine::Semantics semantics : engine::every_semantics)
      write(name_of(semantics), found.under(semantics));
    json_.close('}');
    if (found.complete) write(*found.complete);
    if (!found.on_data) return;
    open("on_data", *found.on_data);
    if (!found.absent_terms.empty()) json_.members("absent_terms", found.absent_terms);
    json_.close('}');
  }

  void write(const analysis::Reachability& found) {
    json_.key("complete").open('{');
    json_.members("criterion", name_of(found.criterion));
    for (const engine::Convention convention : engine::every_convention) {
      const auto& [verdict, missing_seeds] = found.under(convention);
      open(name_of(convention), verdict);
      if (!missing_seeds.empty())
        json_.key("missing_seeds").array(missing_seeds, [&](Term seed) {
          json_.value(seed.text());
        });
      json_.close('}');
    }
    json_.close('}');
  }

  /// Leaves the object open for further members.
  void open(std::string_view name, const analysis::Verdict& verdict) {
    json_.key(name).open('{');
    json_.members("verdict", name_of(verdict.answer()));
    write(verdict.ground(), verdict.is_known());
    if (!verdict.spans().empty())
      json_.key("ranges").array(verdict.spans(), [&](Span span) { range(span)(); });
    write(verdict.witness());
  }

  void write(std::string_view name, const analysis::Computability& found) {
    json_.key(name).open('{');
    json_.members("class", name_of(found.value()));
    json_.key("possible")
        .array(std::array{Class::finite, Class::eventual, Class::not_eventual}, [&](Class each) {
          if (each >= found.best && each <= found.worst) json_.value(name_of(each));
        });
    json_.members("halts", name_of(found.halts), "monotonic", name_of(found.monotonic));
    if (found.ground != nullptr) write(*found.ground, found.value() != Class::unknown);
    if (!found.premises.empty())
      json_.key("premises").array(found.premises, [&](const Ground* each) {
        json_.value(each->name);
      });
    write(found.witness);
    json_.close('}');
  }

  void write(const Ground& ground, bool is_known) {
    (is_known ? json_.key("rule") : json_.key("reason")).value(ground.name);
    if (!ground.theorem.empty()) json_.members("theorem", ground.theorem);
  }

  void write(const analysis::WitnessPtr& witness) {
    if (!options_.witnesses || !witness) return;
    json_.key("witness").open('{');
    json_.members("data", to_nquads(witness->data()));
    if (!witness->web().empty()) json_.members("web", to_nquads(witness->web()));
    if (witness->compares()) json_.members("added", to_nquads(witness->added()));
    if (witness->link()) json_.members("link", link_text(*witness->link()));
    if (!witness->parameters().empty()) write_row("parameters", witness->parameters());
    write_row(!witness->compares()   ? "row"
              : witness->loses_row() ? "lost"
                                     : "gained",
              witness->row());
    json_.close('}');
  }

  void write_row(std::string_view name, const analysis::NamedRow& row) {
    json_.key(name).open('{');
    for (const auto& [column, term] : row)
      json_.members(column, term.is_arbitrary() ? Json() : to_json(to_nquads(term)));
    json_.close('}');
  }

  void write(const rules::Diagnostic& diagnostic) {
    json_.open('{');
    json_.members("rule", diagnostic.rule, "severity", name_of(diagnostic.severity), "message",
                  diagnostic.message, "help", diagnostic.help, "range", range(diagnostic.span));
    if (!diagnostic.related.empty()) {
      json_.key("related").array(diagnostic.related, [&](const rules::Related& related) {
        json_.object("message", related.message, "range", range(related.span));
      });
    }
    if (const std::optional<rules::Fix>& fix = diagnostic.fix) {
      json_.key("fix").object("title", fix->title, "safe", fix->safe, "edits", [&] {
        json_.array(fix->edits, [&](const rules::Edit& edit) {
          json_.object("range", range(edit.span), "replacement", edit.replacement);
        });
      });
    }
    json_.close('}');
  }

  JsonWriter json_;
  std::string_view text_;
  const JsonOptions& options_;
  const LineIndex* host_;
  std::optional<LineIndex> own_lines_;
};

}  // namespace

void append_json_head(std::string& out, const Provenance& source) {
  JsonWriter json(out);
  json.open('{');
  json.members("schema", schema_version, "id", source.id);
  json.key("source").open('{');
  json.members("path", source.path, "line", source.line);
  if (source.latin1) json.members("encoding", "latin-1");
  if (source.skipped > 0) json.members("skipped", source.skipped);
  json.close('}');
}

void append_json_body(std::string& out, std::string_view text,
                      const engine::Examination& examination, const JsonOptions& options,
                      const LineIndex* host) {
  BodyWriter(out, text, options, host).write(examination);
}

}  // namespace sparqlens::report
