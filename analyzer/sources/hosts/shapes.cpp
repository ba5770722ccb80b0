#include "analyzer/sources/hosts/shapes.h"

#include <algorithm>
#include <set>
#include <utility>

#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

constexpr std::string_view owl_imports = "http://www.w3.org/2002/07/owl#imports";
/// SHACL has no property for DESCRIBE, so collections of examples use this one.
constexpr std::string_view examples_describe =
    "https://purl.expasy.org/sparql-examples/ontology#describe";
/// Stands for a path that is not known: a step in either direction, so either end may be any term.
constexpr std::string_view any_path = "(<urn:sparqlens:path>|^<urn:sparqlens:path>)";
constexpr int most_path_nodes = 200;

/// The name of a SHACL term without its namespace; any other IRI in full.
std::string_view short_name(std::string_view iri) {
  return iri.substr(iri.starts_with(shacl_namespace) ? shacl_namespace.size() : 0);
}

std::string_view short_name(Term term) { return short_name(term.text()); }

void put_path(std::string_view path, EmbeddedText& content) {
  const std::string_view text = content.text();
  EmbeddedText made;
  std::size_t done = 0;
  for (Tokens tokens(text); !tokens.at_end();) {
    const Token token = tokens.take();
    if (token.text != "$PATH") continue;
    made.copy(text, span_of(done, token.span.begin));
    made.add_foreign(path, token.span);
    done = token.span.end;
  }
  made.copy(text, span_of(done, text.size()));
  made.pass_through(content);
  content = std::move(made);
}

}  // namespace

Shapes::Shapes(const std::vector<Quad>& quads) {
  for (const Quad& quad : quads) {
    from_[quad.subject].push_back(&quad);
    if (!quad.object.is_literal()) to_[quad.object].push_back(&quad);
  }
  for (const Quad& quad : quads) {
    if (short_name(quad.predicate) == "declare") add_declaration(quad.object, declared_);
  }
}

bool Shapes::is_query_property(std::string_view iri) {
  return is_one_of(short_name(iri),
                   {"select", "ask", "construct", "update", "describe", examples_describe});
}

void Shapes::complete(const Quad& quad, FoundQuery& query) const {
  std::vector<Prefix> prefixes;
  query.lacks_declarations = !add_prefixes(quad.subject, prefixes);
  prefixes.insert(prefixes.end(), declared_.begin(), declared_.end());
  query.prefixes.insert(query.prefixes.begin(), prefixes.begin(), prefixes.end());
  add_prebound(quad, query);
  if (contains(query.content.text(), "$PATH")) put_path(path_for(quad.subject), query.content);
}

/// Along sh:prefixes/owl:imports*/sh:declare. Tells whether each sh:prefixes gave any.
bool Shapes::add_prefixes(Term query, std::vector<Prefix>& prefixes) const {
  bool complete = true;
  for (const Term start : objects(query, {"prefixes"})) {
    const std::size_t before = prefixes.size();
    std::vector<Term> queue{start};
    std::set<Term> seen{start};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const Term each : objects(queue[i], {"declare"})) add_declaration(each, prefixes);
      for (const Term next : objects(queue[i], {owl_imports})) {
        if (seen.insert(next).second) queue.push_back(next);
      }
    }
    complete = complete && prefixes.size() > before;
  }
  return complete;
}

void Shapes::add_prebound(const Quad& quad, FoundQuery& query) const {
  std::vector<Term> owners =
      subjects(quad.subject, {"validator", "nodeValidator", "propertyValidator"});
  const bool validates =
      !owners.empty() || has_type(quad.subject, {"SPARQLAskValidator", "SPARQLSelectValidator"});
  query.is_run_by_shacl = validates || !subjects(quad.subject, {"sparql", "rule"}).empty() ||
                          has_type(quad.subject, {"SPARQLConstraint", "SPARQLRule"});
  // Elsewhere, in a target or an example, ?this is a variable like any other.
  const bool has_focus = query.is_run_by_shacl || !subjects(quad.subject, {"values"}).empty() ||
                         query.content.text().find("$this") != std::string::npos;
  if (has_focus) {
    query.prebound = {"this"};
    query.optional = {"shapesGraph", "currentShape"};
  }
  if (validates && short_name(quad.predicate) == "ask") query.prebound.emplace_back("value");
  owners.push_back(quad.subject);
  for (const Term owner : owners) {
    for (const Term parameter : objects(owner, {"parameter"})) {
      const Term flag = object(parameter, "optional");
      add_parameter(parameter, flag && flag.text() == "true" ? query.optional : query.prebound);
    }
  }
}

/// The sh:path of the one shape that has this constraint, in SPARQL.
std::string Shapes::path_for(Term constraint) const {
  const std::vector<Term> shapes = subjects(constraint, {"sparql"});
  int nodes = 0;
  const std::string text = shapes.size() == 1 ? path(object(shapes.front(), "path"), nodes) : "";
  return text.empty() || nodes > most_path_nodes ? std::string(any_path) : text;
}

std::vector<Term> Shapes::ends(const Index& index, Term start, Names predicates, Term Quad::*end) {
  std::vector<Term> terms;
  const auto found = index.find(start);
  if (found == index.end()) return terms;
  for (const Quad* quad : found->second) {
    if (is_one_of(short_name(quad->predicate), predicates)) terms.push_back(quad->*end);
  }
  return terms;
}

std::vector<Term> Shapes::objects(Term subject, Names predicates) const {
  return ends(from_, subject, predicates, &Quad::object);
}

std::vector<Term> Shapes::subjects(Term object, Names predicates) const {
  return ends(to_, object, predicates, &Quad::subject);
}

Term Shapes::object(Term subject, std::string_view predicate) const {
  const std::vector<Term> all = objects(subject, {predicate});
  return all.empty() ? Term() : all.front();
}

bool Shapes::has_type(Term node, Names types) const {
  const std::vector<Term> all = objects(node, {vocabulary::rdf_type});
  return std::any_of(all.begin(), all.end(),
                     [&](Term type) { return is_one_of(short_name(type), types); });
}

void Shapes::add_declaration(Term declaration, std::vector<Prefix>& prefixes) const {
  const Term name = object(declaration, "prefix");
  const Term iri = object(declaration, "namespace");
  if (name && iri) prefixes.push_back({std::string(name.text()), std::string(iri.text())});
}

/// A parameter's variable is the local name of its path.
void Shapes::add_parameter(Term parameter, std::vector<std::string>& names) const {
  const Term iri = object(parameter, "path");
  if (iri.is_iri()) names.emplace_back(iri.text().substr(iri.text().find_last_of("#/:") + 1));
}

/// A path that is malformed or endless uses up the count of nodes.
std::string Shapes::path(Term node, int& nodes) const {
  if (++nodes > most_path_nodes) return {};
  if (node.is_iri()) return to_nquads(node);
  if (object(node, vocabulary::rdf_first)) return path_list(node, '/', nodes);
  if (const Term list = object(node, "alternativePath")) return path_list(list, '|', nodes);
  if (const Term inner = object(node, "inversePath")) return "(^" + path(inner, nodes) + ")";
  if (const Term inner = object(node, "zeroOrMorePath")) return "(" + path(inner, nodes) + "*)";
  if (const Term inner = object(node, "oneOrMorePath")) return "(" + path(inner, nodes) + "+)";
  if (const Term inner = object(node, "zeroOrOnePath")) return "(" + path(inner, nodes) + "?)";
  nodes += most_path_nodes;
  return {};
}

std::string Shapes::path_list(Term list, char separator, int& nodes) const {
  std::string text;
  do {
    text += text.empty() ? '(' : separator;
    text += path(object(list, vocabulary::rdf_first), nodes);
    list = object(list, vocabulary::rdf_rest);
  } while (list.is_blank() && nodes <= most_path_nodes);
  return text + ")";
}

}  // namespace sparqlens::sources
