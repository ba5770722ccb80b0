#include "analyzer/rdf/nquads.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens {

namespace {

void append_code(std::string& out, char c) { out += fmt::format("\\u{:04X}", int{c}); }

bool is_control(char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7F; }

void append_iri(std::string& out, std::string_view iri) {
  const auto is_plain = [](char c) { return is_iri_byte(c) && !is_control(c); };
  out += '<';
  for (const auto* at = iri.begin();; ++at) {
    const auto* const start = std::exchange(at, std::find_if_not(at, iri.end(), is_plain));
    out.append(std::string_view(start, at));
    if (at == iri.end()) break;
    append_code(out, *at);
  }
  out += '>';
}

void append_term(std::string& out, Term term) {
  if (term.is_iri()) {
    append_iri(out, term.text());
  } else if (term.is_blank()) {
    out.append("_:").append(term.text());
  } else if (term.is_literal()) {
    out += quote_literal(term.text());
    if (!term.language().empty()) {
      out.append("@").append(term.language());
      if (term.direction() != Direction::none)
        out.append("--").append(direction_name(term.direction()));
    } else if (term.datatype().text() != vocabulary::xsd_string) {
      out += "^^";
      append_iri(out, term.datatype().text());
    }
  } else if (term.is_triple()) {
    out += term.is_quoted() ? "<< " : "<<( ";
    for (const Term part : {term.subject(), term.predicate(), term.object()}) {
      append_term(out, part);
      out += ' ';
    }
    out += term.is_quoted() ? ">>" : ")>>";
  } else {
    out += term ? "ANY" : "UNDEF";
  }
}

}  // namespace

std::string_view direction_name(Direction direction) {
  return direction == Direction::ltr ? "ltr" : direction == Direction::rtl ? "rtl" : "";
}

Direction direction_named(std::string_view name) {
  return name == "ltr" ? Direction::ltr : name == "rtl" ? Direction::rtl : Direction::none;
}

std::string quote_literal(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) {
    switch (c) {
      case '"': out += "\\\""; break;
      case '\\': out += "\\\\"; break;
      case '\n': out += "\\n"; break;
      case '\r': out += "\\r"; break;
      case '\t': out += "\\t"; break;
      default: is_control(c) ? append_code(out, c) : out.push_back(c);
    }
  }
  return out += '"';
}

std::string to_nquads(Term term) {
  std::string out;
  if (term.is_iri()) out.reserve(term.text().size() + 2);
  append_term(out, term);
  return out;
}

std::string to_nquads(std::span<const Quad> quads) {
  std::string out;
  for (const Quad& quad : quads) {
    for (const Term term : {quad.subject, quad.predicate, quad.object, quad.graph}) {
      if (!term) continue;
      append_term(out, term);
      out += ' ';
    }
    out += ".\n";
  }
  return out;
}

}  // namespace sparqlens
