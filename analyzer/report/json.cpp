#include "analyzer/report/json.h"

#include <optional>

#include "analyzer/rdf/nquads.h"
#include "analyzer/report/query_hash.h"
#include "analyzer/text/json_text.h"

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
  BodyWriter(std::string& out, std::string_view text, const JsonOptions& options, const Host* host)
      : out_(out), text_(text), options_(options), host_(host) {}

  void write(const project::Examination& examination) {
    name(",\"status\":", name_of(examination.status));
    if (examination.status == project::Status::ok) write_verdicts(examination);
    list(",\"diagnostics\":", examination.diagnostics, [&](const auto& each) { write(each); });
    name(",\"hash\":", hash_text(query_hash(text_)));
    if (options_.query_text) string(",\"query\":", text_);
    out_ += '}';
    out_.flush();
  }

 private:
  // Each of these writes `lead`, which ends in a key and its colon, and then a value. Inlined, the
  // first three copy it without a call.

  /// One of our own names, which need no escapes.
  [[gnu::always_inline]] void name(std::string_view lead, std::string_view value) {
    (out_ += lead) += '"';
    (out_ += value) += '"';
  }

  [[gnu::always_inline]] void string(std::string_view lead, std::string_view value) {
    append_json_string(out_ += lead, value);
  }

  [[gnu::always_inline]] void number(std::string_view lead, std::uint64_t value) {
    append_number(out_ += lead, value);
  }

  template <class Items, class WriteItem>
  void list(std::string_view lead, const Items& items, WriteItem write_item) {
    (out_ += lead) += '[';
    for (const auto& item : items) {
      separate();
      write_item(item);
    }
    out_ += ']';
  }

  void range(std::string_view lead, Span span) {
    if (host_ != nullptr) span = host_->map(span);
    out_ += lead;
    position("{\"start\":", span.begin);
    position(",\"end\":", span.end);
    out_ += '}';
  }

  void position(std::string_view lead, std::uint32_t offset) {
    const Position place = lines().position(offset);
    out_ += lead;
    number("{\"line\":", place.line);
    number(",\"column\":", place.column);
    number(",\"offset\":", offset);
    out_ += '}';
  }

  /// A comma, unless a list or an object has just begun.
  void separate() {
    if (out_.back() != '[' && out_.back() != '{') out_ += ',';
  }

  const LineIndex& lines() {
    if (host_ != nullptr) return *host_->lines;
    if (!own_lines_) own_lines_.emplace(text_);
    return *own_lines_;
  }

  void write_verdicts(const project::Examination& examination) {
    const analysis::Analysis& found = examination.analysis();
    const auto write_name = [&](std::string_view each) { name("", each); };
    name(",\"form\":", project::name_of(examination.query().form));
    list(",\"fragments\":", found.fragments, write_name);
    list(",\"assumptions\":", found.assumptions, write_name);
    write_implied_prefixes(examination.query());
    for (const project::Property& property : project::every_property) {
      name(",", property.name);
      write_open(found.*property.verdict);
      out_ += '}';
    }
    out_ += ",\"computability\":{";
    for (const analysis::Semantics semantics : analysis::every_semantics) {
      separate();
      name("", name_of(semantics));
      write(found.under(semantics));
    }
    out_ += '}';
    if (found.complete) write(*found.complete);
  }

  void write(const analysis::Reachability& found) {
    name(",\"complete\":{\"criterion\":", name_of(found.criterion));
    for (const analysis::Convention convention : analysis::every_convention) {
      const analysis::Completeness& complete = found.under(convention);
      name(",", name_of(convention));
      write_open(complete.verdict);
      if (!complete.missing_seeds.empty()) {
        list(",\"missing_seeds\":", complete.missing_seeds,
             [&](Term seed) { string("", seed.text()); });
      }
      out_ += '}';
    }
    out_ += '}';
  }

  void write_implied_prefixes(const Query& query) {
    out_ += ",\"implied_prefixes\":{";
    for (const Prefix& prefix : query.prefixes) {
      if (!prefix.implied) continue;
      separate();
      string("", prefix.name);
      string(":", prefix.iri);
    }
    out_ += '}';
  }

  /// Leaves the object open for further fields.
  void write_open(const analysis::Verdict& verdict) {
    name(":{\"verdict\":", name_of(verdict.answer()));
    write_ground(verdict.is_known() ? ",\"rule\":" : ",\"reason\":", verdict.ground());
    if (!verdict.spans().empty()) {
      list(",\"ranges\":", verdict.spans(), [&](Span span) { range("", span); });
    }
    write(verdict.witness());
  }

  void write(const analysis::Computability& found) {
    name(":{\"class\":", name_of(found.value()));
    out_ += ",\"possible\":[";
    for (const Class each : {Class::finite, Class::eventual, Class::not_eventual}) {
      if (each < found.best || each > found.worst) continue;
      separate();
      name("", name_of(each));
    }
    name("],\"halts\":", name_of(found.halts));
    name(",\"monotonic\":", name_of(found.monotonic));
    if (found.ground != nullptr) {
      write_ground(found.value() == Class::unknown ? ",\"reason\":" : ",\"rule\":", *found.ground);
    }
    if (!found.premises.empty()) {
      list(",\"premises\":", found.premises, [&](const Ground* each) { name("", each->name); });
    }
    write(found.witness);
    out_ += '}';
  }

  void write_ground(std::string_view lead, const Ground& ground) {
    name(lead, ground.name);
    if (!ground.theorem.empty()) name(",\"theorem\":", ground.theorem);
  }

  void write(const analysis::WitnessPtr& witness) {
    if (!options_.witnesses || !witness) return;
    string(",\"witness\":{\"data\":", to_nquads(witness->data()));
    if (!witness->web().empty()) string(",\"web\":", to_nquads(witness->web()));
    if (witness->compares()) string(",\"added\":", to_nquads(witness->added()));
    if (witness->link()) string(",\"link\":", link_text(*witness->link()));
    out_ += !witness->compares()   ? ",\"row\":{"
            : witness->loses_row() ? ",\"lost\":{"
                                   : ",\"gained\":{";
    for (const auto& [column, term] : witness->row()) {
      separate();
      string("", column);
      if (term.is_arbitrary()) {
        out_ += ":null";
      } else {
        string(":", to_nquads(term));
      }
    }
    out_ += "}}";
  }

  void write(const rules::Diagnostic& diagnostic) {
    name("{\"rule\":", diagnostic.rule);
    name(",\"severity\":", name_of(diagnostic.severity));
    string(",\"message\":", diagnostic.message);
    string(",\"help\":", diagnostic.help);
    range(",\"range\":", diagnostic.span);
    if (!diagnostic.related.empty()) {
      list(",\"related\":", diagnostic.related, [&](const rules::Related& related) {
        string("{\"message\":", related.message);
        range(",\"range\":", related.span);
        out_ += '}';
      });
    }
    if (diagnostic.fix) write(*diagnostic.fix);
    out_ += '}';
  }

  void write(const rules::Fix& fix) {
    string(",\"fix\":{\"title\":", fix.title);
    out_ += fix.safe ? ",\"safe\":true" : ",\"safe\":false";
    list(",\"edits\":", fix.edits, [&](const rules::Edit& edit) {
      range("{\"range\":", edit.span);
      string(",\"replacement\":", edit.replacement);
      out_ += '}';
    });
    out_ += '}';
  }

  TextBuffer out_;
  std::string_view text_;
  const JsonOptions& options_;
  const Host* host_;
  std::optional<LineIndex> own_lines_;
};

}  // namespace

void append_json_head(std::string& out, const Source& source) {
  append_number(out.append("{\"schema\":"), schema_version);
  append_json_string(out.append(",\"id\":"), source.id);
  append_json_string(out.append(",\"source\":{\"path\":"), source.path);
  append_number(out.append(",\"line\":"), source.line);
  if (source.latin1) out += ",\"encoding\":\"latin-1\"";
  if (source.skipped > 0) append_number(out.append(",\"skipped\":"), source.skipped);
  out += '}';
}

void append_json_body(std::string& out, std::string_view text,
                      const project::Examination& examination, const JsonOptions& options,
                      const Host* host) {
  BodyWriter(out, text, options, host).write(examination);
}

}  // namespace sparqlens::report
