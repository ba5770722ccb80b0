#include "analyzer/sources/shapes.h"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/reader.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/lexemes.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

constexpr std::string_view shacl = "http://www.w3.org/ns/shacl#";
constexpr std::string_view owl_imports = "http://www.w3.org/2002/07/owl#imports";
/// SHACL has no property for DESCRIBE, so collections of examples use this one.
constexpr std::string_view examples_describe =
    "https://purl.expasy.org/sparql-examples/ontology#describe";
/// Stands for a path that is not known: a step in either direction, so either end may be any term.
constexpr std::string_view any_path = "(<urn:sparqlens:path>|^<urn:sparqlens:path>)";
constexpr int most_path_nodes = 200;

/// The name of a SHACL term without its namespace; any other IRI in full.
std::string_view short_name(Term term) {
  return term.text().substr(term.text().starts_with(shacl) ? shacl.size() : 0);
}

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool holds_query(const Quad& quad) {
  return quad.object.is_literal() &&
         is_one_of(short_name(quad.predicate),
                   {"select", "ask", "construct", "update", "describe", examples_describe});
}

class Shapes {
 public:
  explicit Shapes(const RdfFile& file) {
    for (const Quad& quad : file.quads) {
      from_[quad.subject].push_back(&quad);
      if (!quad.object.is_literal()) to_[quad.object].push_back(&quad);
    }
    for (const Quad& quad : file.quads) {
      if (short_name(quad.predicate) == "declare") add_declaration(quad.object, declared_);
    }
  }

  const std::vector<Prefix>& declared() const { return declared_; }

  /// Along sh:prefixes/owl:imports*/sh:declare. Tells whether each sh:prefixes gave any.
  bool add_prefixes(Term query, std::vector<Prefix>& prefixes) const {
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

  /// Gives those that may be missing: parameters with `sh:optional true`.
  std::vector<std::string> add_prebound(const Quad& quad, EmbeddedQuery& query) const {
    std::vector<std::string> optional;
    std::vector<Term> owners =
        subjects(quad.subject, {"validator", "nodeValidator", "propertyValidator"});
    const bool validates =
        !owners.empty() || has_type(quad.subject, {"SPARQLAskValidator", "SPARQLSelectValidator"});
    // Elsewhere, in a target or an example, ?this is a variable like any other.
    const bool has_focus = validates ||
                           !subjects(quad.subject, {"sparql", "rule", "values"}).empty() ||
                           has_type(quad.subject, {"SPARQLConstraint", "SPARQLRule"}) ||
                           query.content.text().find("$this") != std::string::npos;
    if (has_focus) {
      query.prebound = {"this"};
      optional = {"shapesGraph", "currentShape"};
    }
    if (validates && short_name(quad.predicate) == "ask") query.prebound.emplace_back("value");
    owners.push_back(quad.subject);
    for (const Term owner : owners) {
      for (const Term parameter : objects(owner, {"parameter"})) {
        const Term flag = object(parameter, "optional");
        add_parameter(parameter, flag && flag.text() == "true" ? optional : query.prebound);
      }
    }
    return optional;
  }

  /// The sh:path of the one shape that has this constraint, in SPARQL.
  std::string path_for(Term constraint) const {
    const std::vector<Term> shapes = subjects(constraint, {"sparql"});
    int nodes = 0;
    const std::string text = shapes.size() == 1 ? path(object(shapes.front(), "path"), nodes) : "";
    return text.empty() || nodes > most_path_nodes ? std::string(any_path) : text;
  }

 private:
  using Index = std::unordered_map<Term, std::vector<const Quad*>>;
  using Names = std::initializer_list<std::string_view>;

  static std::vector<Term> ends(const Index& index, Term start, Names predicates, Term Quad::*end) {
    std::vector<Term> terms;
    const auto found = index.find(start);
    if (found == index.end()) return terms;
    for (const Quad* quad : found->second) {
      if (is_one_of(short_name(quad->predicate), predicates)) terms.push_back(quad->*end);
    }
    return terms;
  }

  std::vector<Term> objects(Term subject, Names predicates) const {
    return ends(from_, subject, predicates, &Quad::object);
  }

  std::vector<Term> subjects(Term object, Names predicates) const {
    return ends(to_, object, predicates, &Quad::subject);
  }

  Term object(Term subject, std::string_view predicate) const {
    const std::vector<Term> all = objects(subject, {predicate});
    return all.empty() ? Term() : all.front();
  }

  bool has_type(Term node, Names types) const {
    const std::vector<Term> all = objects(node, {vocabulary::rdf_type});
    return std::any_of(all.begin(), all.end(),
                       [&](Term type) { return is_one_of(short_name(type), types); });
  }

  void add_declaration(Term declaration, std::vector<Prefix>& prefixes) const {
    const Term name = object(declaration, "prefix");
    const Term iri = object(declaration, "namespace");
    if (name && iri) prefixes.push_back({std::string(name.text()), std::string(iri.text())});
  }

  /// A parameter's variable is the local name of its path.
  void add_parameter(Term parameter, std::vector<std::string>& names) const {
    const Term iri = object(parameter, "path");
    if (iri.is_iri()) names.emplace_back(iri.text().substr(iri.text().find_last_of("#/:") + 1));
  }

  /// A path that is malformed or endless uses up the count of nodes.
  std::string path(Term node, int& nodes) const {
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

  std::string path_list(Term list, char separator, int& nodes) const {
    std::string text;
    do {
      text += text.empty() ? '(' : separator;
      text += path(object(list, vocabulary::rdf_first), nodes);
      list = object(list, vocabulary::rdf_rest);
    } while (list.is_blank() && nodes <= most_path_nodes);
    return text + ")";
  }

  Index from_, to_;
  std::vector<Prefix> declared_;
};

/// Hands out the strings of a file in step with its literals, which the reader gives in order.
class Strings {
 public:
  explicit Strings(std::string_view text) : text_(text), lexemes_(text) { advance(); }

  /// Nothing for a number or a boolean written without quotes.
  std::optional<Span> take(Term literal) {
    const LiteralType type = type_of(literal);
    const bool may_be_bare = type == LiteralType::boolean || type == LiteralType::integer ||
                             type == LiteralType::decimal || type == LiteralType::float64;
    const std::optional<Span> string = next_;
    if (!string || (may_be_bare && !is_typed_string(literal))) return std::nullopt;
    advance();
    return string;
  }

 private:
  bool is_typed_string(Term literal) const {
    const std::optional<syntax::Lexeme> after = syntax::Lexemes(text_, next_->end).next();
    return after && lexemes_.source(after->span) == "^" &&
           EmbeddedText(text_, *next_).text() == literal.text();
  }

  void advance() {
    std::optional<syntax::Lexeme> lexeme = lexemes_.next();
    while (lexeme && lexeme->kind != syntax::Lexeme::Kind::string) lexeme = lexemes_.next();
    next_ = lexeme ? std::optional(lexeme->span) : std::nullopt;
  }

  std::string_view text_;
  syntax::Lexemes lexemes_;
  std::optional<Span> next_;
};

std::vector<Span> tokens_of(std::string_view text) {
  std::vector<Span> tokens;
  syntax::Lexemes lexemes(text);
  while (const std::optional<syntax::Lexeme> lexeme = lexemes.next()) {
    if (lexeme->kind != syntax::Lexeme::Kind::comment) tokens.push_back(lexeme->span);
  }
  return tokens;
}

/// Puts the path in place of `$PATH`, and makes BOUND of an optional parameter an unknown function,
/// since the parser takes every pre-bound variable as bound.
void substitute(EmbeddedText& content, const std::string& path,
                const std::vector<std::string>& optional) {
  const std::string text = content.text();
  const std::vector<Span> tokens = tokens_of(text);
  const auto token = [&](std::size_t index) {
    return index < tokens.size()
               ? text.substr(tokens[index].begin, tokens[index].end - tokens[index].begin)
               : " ";
  };
  for (std::size_t i = tokens.size(); i-- > 0;) {
    if (token(i) == "$PATH") {
      content.replace(tokens[i], path);
    } else if (same_ignoring_case(token(i), "bound") &&
               std::find(optional.begin(), optional.end(), token(i + 2).substr(1)) !=
                   optional.end()) {
      content.replace(tokens[i], "<urn:sparqlens:bound>");
    }
  }
}

}  // namespace

std::vector<EmbeddedQuery> find_embedded_queries(std::string_view text, const std::string& name) {
  std::vector<EmbeddedQuery> queries;
  if (text.find(shacl) == std::string_view::npos) return queries;
  TermPool terms;
  const RdfFile file = read_rdf(terms, text, name, "http://sparqlens.invalid/");
  const Shapes shapes(file);
  Strings strings(text);
  for (const Quad& quad : file.quads) {
    const std::optional<Span> string =
        quad.object.is_literal() ? strings.take(quad.object) : std::nullopt;
    if (!string || !holds_query(quad)) continue;
    EmbeddedQuery& query = queries.emplace_back(EmbeddedQuery{{text, *string}});
    query.lacks_declarations = !shapes.add_prefixes(quad.subject, query.prefixes);
    query.prefixes.insert(query.prefixes.end(), shapes.declared().begin(), shapes.declared().end());
    for (const Namespace& own : file.namespaces) query.prefixes.push_back({own.prefix, own.iri});
    const std::vector<std::string> optional = shapes.add_prebound(quad, query);
    query.prebound.insert(query.prebound.end(), optional.begin(), optional.end());
    substitute(query.content, shapes.path_for(quad.subject), optional);
  }
  return queries;
}

std::vector<Prefix> read_declared_prefixes(const std::string& path) {
  TermPool terms;
  const RdfFile file = read_rdf_file(terms, path);
  return Shapes(file).declared();
}

}  // namespace sparqlens::sources
