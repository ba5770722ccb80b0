#include "analyzer/rdf/turtle.h"

#include <algorithm>
#include <unordered_map>

#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens {

namespace {

bool is_plain_local_name(std::string_view name) {
  return !name.starts_with('-') && std::ranges::all_of(name, [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '-';
  });
}

bool needs_no_quotes(Term literal) {
  const std::string_view type = literal.datatype().text();
  const std::string_view text = literal.text();
  if (type == vocabulary::xsd_boolean) return text == "true" || text == "false";
  if (type == vocabulary::xsd_integer) return is_well_typed(literal);
  return type == vocabulary::xsd_decimal && is_well_typed(literal) &&
         text.find('.') < text.size() - 1;
}

/// Gathers the quads that agree in one place, in the order of their first appearance.
std::vector<std::vector<Quad>> group_by(std::span<const Quad> quads, Term Quad::*place) {
  std::vector<std::vector<Quad>> groups;
  std::unordered_map<Term, std::size_t> numbers;
  for (const Quad& quad : quads) {
    const auto [entry, is_new] = numbers.try_emplace(quad.*place, groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(quad);
  }
  return groups;
}

class Writer {
 public:
  explicit Writer(const Namespaces& namespaces, bool declares = false)
      : namespaces_(namespaces), used_(declares ? namespaces.size() : 0) {}

  std::string term(Term term) {
    if (term.is_iri()) return iri(term);
    if (term.is_triple()) return triple(term);
    if (!term.is_literal() || !term.language().empty() || type_of(term) == LiteralType::string) {
      return to_nquads(term);
    }
    if (needs_no_quotes(term)) return std::string(term.text());
    return quote_literal(term.text()) + "^^" + iri(term.datatype());
  }

  std::string graphs(std::span<const Quad> quads) {
    std::string out;
    for (const std::vector<Quad>& graph : group_by(quads, &Quad::graph)) {
      const Term name = graph.front().graph;
      out += name ? term(name) + " {\n" + triples(graph, "  ") + "}\n" : triples(graph, "");
    }
    return out;
  }

  std::string declarations() const {
    std::string out;
    for (std::size_t at = 0; at < namespaces_.size(); ++at) {
      if (!used_[at]) continue;
      out += "@prefix " + namespaces_[at].prefix + ": <" + namespaces_[at].iri + "> .\n";
    }
    return out.empty() ? out : out + '\n';
  }

 private:
  std::string triple(Term triple) {
    std::string out = triple.is_quoted() ? "<< " : "<<( ";
    for (const Term part : {triple.subject(), triple.predicate(), triple.object()})
      out.append(term(part)) += ' ';
    return out += triple.is_quoted() ? ">>" : ")>>";
  }

  std::string iri(Term iri) {
    for (std::size_t at = 0; at < namespaces_.size(); ++at) {
      const Namespace& space = namespaces_[at];
      if (!starts_with_namespace(iri.text(), space.iri)) continue;
      const std::string_view local = iri.text().substr(space.iri.size());
      if (!is_plain_local_name(local) || is_redeclared(at)) continue;
      if (!used_.empty()) used_[at] = true;
      return (space.prefix + ':').append(local);
    }
    return to_nquads(iri);
  }

  bool is_redeclared(std::size_t at) const {
    return std::ranges::any_of(std::span(namespaces_).subspan(at + 1), [&](const Namespace& later) {
      return later.prefix == namespaces_[at].prefix;
    });
  }

  std::string triples(std::span<const Quad> quads, const std::string& indent) {
    std::string out;
    for (const std::vector<Quad>& statement : group_by(quads, &Quad::subject)) {
      out += indent + term(statement.front().subject) + ' ';
      for (const Quad& quad : statement) {
        out += quad.predicate.text() == vocabulary::rdf_type ? "a" : term(quad.predicate);
        out += ' ' + term(quad.object);
        out += &quad == &statement.back() ? " .\n" : " ;\n    " + indent;
      }
    }
    return out;
  }

  const Namespaces& namespaces_;
  std::vector<bool> used_;
};

}  // namespace

std::string to_turtle(Term term, const Namespaces& namespaces) {
  return Writer(namespaces).term(term);
}

std::string to_turtle(std::span<const Quad> quads, const Namespaces& namespaces) {
  return Writer(namespaces).graphs(quads);
}

std::string to_turtle_file(std::span<const Quad> quads, const Namespaces& namespaces) {
  Writer writer(namespaces, true);
  const std::string body = writer.graphs(quads);
  return writer.declarations() + body;
}

}  // namespace sparqlens
