#include "tests/eval/expected_result.h"

#include <doctest/doctest.h>
#include <raptor2.h>

#include <array>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>
#include <sstream>

#include "analyzer/rdf/dataset.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/syntax/turtle/rdf_file.h"
#include "tests/support/paths.h"

namespace sparqlens::test {

namespace {

const unsigned char* bytes(const std::string& text) {
  return reinterpret_cast<const unsigned char*>(text.c_str());
}

std::string rdf_xml_as_ntriples(const std::string& path) {
  raptor_world* world = raptor_new_world();
  raptor_parser* parser = raptor_new_parser(world, "rdfxml");
  raptor_uri* iri = raptor_new_uri(world, bytes(file_iri(path)));
  std::string text;
  raptor_parser_set_statement_handler(parser, &text, [](void* out, raptor_statement* triple) {
    for (raptor_term* term : {triple->subject, triple->predicate, triple->object}) {
      unsigned char* written = raptor_term_to_string(term);
      static_cast<std::string*>(out)->append(reinterpret_cast<char*>(written)).append(" ");
      raptor_free_memory(written);
    }
    static_cast<std::string*>(out)->append(".\n");
  });
  CHECK(raptor_parser_parse_file(parser, iri, iri) == 0);
  raptor_free_uri(iri);
  raptor_free_parser(parser);
  raptor_free_world(world);
  return text;
}

NamedRows answer(bool yes) { return NamedRows(yes ? 1 : 0); }

Term make_term(TermPool& terms, std::string_view kind, const std::string& text,
               const std::string& language, std::string_view direction,
               const std::string& datatype) {
  if (kind == "uri") return terms.iri(text);
  if (kind == "bnode") return terms.blank(text);
  if (!language.empty()) return terms.tagged(text, language, direction_named(direction));
  return datatype.empty() ? terms.string(text) : terms.literal(text, datatype);
}

Term xml_term(TermPool& terms, pugi::xml_node term) {
  if (std::string_view(term.name()) == "triple") {
    const auto part = [&](const char* name) {
      return xml_term(terms, term.child(name).first_child());
    };
    const std::array parts{part("subject"), part("predicate"), part("object")};
    return terms.triple(parts[0], parts[1], parts[2]);
  }
  return make_term(terms, term.name(), term.child_value(), term.attribute("xml:lang").value(),
                   term.attribute("its:dir").value(), term.attribute("datatype").value());
}

Term json_term(TermPool& terms, const nlohmann::json& term) {
  if (term["type"] == "triple") {
    const auto part = [&](const char* name) { return json_term(terms, term["value"][name]); };
    const std::array parts{part("subject"), part("predicate"), part("object")};
    return terms.triple(parts[0], parts[1], parts[2]);
  }
  return make_term(terms, term.value("type", ""), term.value("value", ""),
                   term.value("xml:lang", ""), term.value("its:dir", ""),
                   term.value("datatype", ""));
}

NamedRows read_xml(TermPool& terms, const std::string& path) {
  pugi::xml_document document;
  REQUIRE(document.load_file(path.c_str(), pugi::parse_default | pugi::parse_ws_pcdata_single));
  const pugi::xml_node root = document.child("sparql");
  if (root.child("boolean")) return answer(root.child("boolean").text().as_bool());
  NamedRows rows;
  for (const pugi::xml_node result : root.child("results").children("result")) {
    NamedRow& row = rows.emplace_back();
    for (const pugi::xml_node binding : result.children("binding")) {
      row[binding.attribute("name").value()] = xml_term(terms, binding.first_child());
    }
  }
  return rows;
}

NamedRows read_json(TermPool& terms, const std::string& path) {
  const nlohmann::json document = nlohmann::json::parse(read_file(path));
  if (document.contains("boolean")) return answer(document["boolean"]);
  NamedRows rows;
  for (const nlohmann::json& result : document["results"]["bindings"]) {
    NamedRow& row = rows.emplace_back();
    for (const auto& [name, term] : result.items()) {
      row[name] = json_term(terms, term);
    }
  }
  return rows;
}

std::vector<std::string> fields_of(const std::string& line, bool csv) {
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (const char c : line) {
    if (csv && c == '"') {
      quoted = !quoted;
    } else if (c == (csv ? ',' : '\t') && !quoted) {
      fields.emplace_back();
    } else if (c != '\r') {
      fields.back() += c;
    }
  }
  return fields;
}

Term field_term(TermPool& terms, const std::string& field, bool csv) {
  if (field.starts_with("_:")) return terms.blank(field.substr(2));
  if (csv) return terms.string(field);
  return syntax::read_rdf(terms, "<s> <p> " + field + " .", "field", "http://e/")
      .quads.at(0)
      .object;
}

NamedRows read_separated(TermPool& terms, const std::string& path, bool csv) {
  std::istringstream lines(read_file(path));
  std::string line;
  std::getline(lines, line);
  const std::vector<std::string> names = fields_of(line, csv);
  NamedRows rows;
  while (std::getline(lines, line)) {
    NamedRow& row = rows.emplace_back();
    const std::vector<std::string> fields = fields_of(line, csv);
    for (std::size_t at = 0; at < fields.size(); ++at) {
      if (fields[at].empty()) continue;
      row[names.at(at).substr(csv ? 0 : 1)] = field_term(terms, fields[at], csv);
    }
  }
  return rows;
}

/// A result set in the vocabulary of the SPARQL 1.0 suite.
NamedRows read_result_graph(TermPool& terms, const std::vector<Quad>& quads) {
  Dataset graph;
  graph.add(quads);
  const auto objects = [&](Term subject, const std::string& name) {
    const Term predicate =
        terms.iri("http://www.w3.org/2001/sw/DataAccess/tests/result-set#" + name);
    std::vector<Term> found;
    Dataset::Cursor cursor = graph.find({{subject, predicate}});
    while (const Quad* quad = cursor.next()) found.push_back(quad->object);
    return found;
  };
  for (const Term boolean : objects({}, "boolean")) return answer(boolean.text() == "true");
  const std::vector<Term> solutions = objects({}, "solution");
  NamedRows rows(solutions.size());
  for (std::size_t at = 0; at < solutions.size(); ++at) {
    const std::vector<Term> index = objects(solutions[at], "index");
    NamedRow& row = rows.at(index.empty() ? at : std::stoul(std::string(index[0].text())) - 1);
    for (const Term binding : objects(solutions[at], "binding")) {
      row[std::string(objects(binding, "variable").at(0).text())] = objects(binding, "value").at(0);
    }
  }
  return rows;
}

}  // namespace

std::vector<Quad> read_graph(TermPool& terms, const std::string& path) {
  if (!path.ends_with(".rdf")) return test::read_rdf_file(terms, path).quads;
  return syntax::read_rdf(terms, rdf_xml_as_ntriples(path), path, file_iri(path)).quads;
}

NamedRows read_result(TermPool& terms, const std::string& path, bool is_graph) {
  if (path.ends_with(".srx")) return read_xml(terms, path);
  if (path.ends_with(".srj")) return read_json(terms, path);
  if (path.ends_with("sv")) return read_separated(terms, path, path.ends_with(".csv"));
  const std::vector<Quad> quads = read_graph(terms, path);
  if (!is_graph) return read_result_graph(terms, quads);
  Dataset distinct;
  NamedRows rows;
  for (const Quad& quad : quads) {
    if (!distinct.add(quad)) continue;
    rows.push_back({{"s", quad.subject}, {"p", quad.predicate}, {"o", quad.object}});
  }
  return rows;
}

}  // namespace sparqlens::test
