#include "analyzer/lsp/server.h"

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

namespace sparqlens::lsp {
namespace {

using Json = nlohmann::json;

Json at(int line, int character) { return {{"line", line}, {"character", character}}; }

Json between(const Json& start, const Json& end) { return {{"start", start}, {"end", end}}; }

bool holds(const Json& text, std::string_view part) {
  return text.get<std::string>().find(part) != std::string::npos;
}

/// A client with one file, in which `:` is declared.
struct Editor {
  Json request(const std::string& method, Json params = Json::object()) {
    params["textDocument"]["uri"] = uri;
    server.receive(Json{{"id", 7}, {"method", method}, {"params", params}}.dump());
    REQUIRE(sent.back().at("id") == 7);
    return sent.back().contains("error") ? sent.back()["error"]["code"] : sent.back().at("result");
  }

  void notify(const std::string& method, Json params = Json::object()) {
    params["textDocument"]["uri"] = uri;
    server.receive(Json{{"method", method}, {"params", params}}.dump());
  }

  Json diagnostics() {
    server.publish();
    REQUIRE(sent.back().at("method") == "textDocument/publishDiagnostics");
    return sent.back()["params"]["diagnostics"];
  }

  Json open(const std::string& text) {
    request("initialize", start);
    notify("textDocument/didOpen",
           {{"textDocument", {{"version", 1}, {"text", text}, {"languageId", language}}}});
    return diagnostics();
  }

  void type(const std::string& text, int version = 2) {
    notify("textDocument/didChange", {{"textDocument", {{"version", version}}},
                                      {"contentChanges", Json::array({{{"text", text}}})}});
  }

  Json actions(int line, const char* kind) {
    return request("textDocument/codeAction", {{"range", between(at(line, 0), at(line, 0))},
                                               {"context", {{"only", Json::array({kind})}}}});
  }

  /// Applies the one action of a kind on a line, and gives the findings that are left.
  Json fix(int line, const char* kind = "quickfix") {
    const Json offered = actions(line, kind);
    REQUIRE(offered.size() == 1);
    const Json& edits = offered[0].at("edit").at("changes").at(uri);
    Json changes;
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
      changes.push_back({{"range", edit->at("range")}, {"text", edit->at("newText")}});
    }
    notify("textDocument/didChange", {{"contentChanges", changes}});
    return diagnostics();
  }

  /// Types one line, and asks with the cursor in the place of its `|`.
  Json ask_at(std::string& line, const std::string& method, Json params = Json::object()) {
    const std::size_t cursor = line.find('|');
    type(line.erase(cursor, 1));
    params["position"] = at(0, static_cast<int>(cursor));
    return request("textDocument/" + method, params);
  }

  /// The line afterwards, or why it was refused.
  std::string renamed(std::string line, const char* name = "z") {
    const Json result = ask_at(line, "rename", {{"newName", name}});
    if (result.is_number()) return sent.back()["error"]["message"];
    const Json& edits = result.at("changes").at(uri);
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
      const std::size_t begin = (*edit)["range"]["start"]["character"];
      const std::size_t end = (*edit)["range"]["end"]["character"];
      line.replace(begin, end - begin, (*edit)["newText"].get<std::string>());
    }
    return line;
  }

  /// By label.
  Json completions(std::string line) {
    Json items = Json::object();
    for (const Json& item : ask_at(line, "completion")) items[item["label"]] = item;
    return items;
  }

  project::Config configure(const std::string& path) {
    configured = path;
    project::Config config = project::parse_config(toml, "/project/sparqlens.toml");
    config.settings.parse.prefixes.push_back({"", "http://example.org/"});
    return config;
  }

  std::string uri = "file:///project/my%20qu%C3%A9ry.rq";
  std::string toml, configured, language;
  Json start = Json::parse(R"({"rootUri": "file:///project", "capabilities":
      {"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}})");
  std::vector<Json> sent;
  Server server{[this](const std::string& path) { return configure(path); },
                [this](std::string_view body) { sent.push_back(Json::parse(body)); }, "1.0"};
};

TEST_CASE_FIXTURE(Editor, "positions are in UTF-16 units, after any line end") {
  const Json found = open("ASK {\r\n\r?s :p 'é😀' ; mine:q 1 }");
  REQUIRE(found.size() == 1);
  CHECK(found[0]["code"] == "undeclared-prefix");
  CHECK(found[0]["severity"] == 1);
  CHECK(found[0]["range"] == between(at(2, 14), at(2, 20)));
  CHECK(configured == "/project/my quéry.rq");
}

TEST_CASE_FIXTURE(Editor, "only the newest version is examined, and closing clears its findings") {
  open("");
  sent.clear();
  type("ASK {}", 2);
  type("ASK {", 3);
  CHECK(diagnostics().size() == 1);
  server.publish();
  REQUIRE(sent.size() == 1);
  CHECK(sent[0]["params"]["version"] == 3);
  notify("textDocument/didClose");
  CHECK(diagnostics().empty());
}

TEST_CASE_FIXTURE(Editor, "a query can be typed from its first character") {
  const std::string text =
      "SELECT ?b { ?b :t 'x'@en OPTIONAL { ?b :e [ :n ?n ] FILTER(?n > 1.5) } }";
  open("");
  for (std::size_t length = 1; length < text.size(); ++length) {
    type(text.substr(0, length));
    CHECK(diagnostics().at(0)["code"] == "syntax-error");
    CHECK(request("textDocument/hover", {{"position", at(0, 0)}}).is_null());
  }
}

TEST_CASE_FIXTURE(Editor, "hover gives the verdicts and a counterexample") {
  open("# books\nSELECT * { ?book a :Book OPTIONAL { ?book :editor ?editor } }");
  const Json text = request("textDocument/hover", {{"position", at(1, 3)}})["contents"]["value"];
  CHECK(holds(text, "Can it return anything? **yes**"));
  CHECK(holds(text, "Can results be streamed? **no**"));
  CHECK(holds(text, "loses it once this is added\n```turtle\n"));
  CHECK(holds(text, ":editor"));
  CHECK(holds(text, "Will traversal find every answer?"));
  CHECK(request("textDocument/hover", {{"position", at(0, 3)}}).is_null());
  type("ASK { ?s :p ?o }");
  CHECK(!holds(request("textDocument/hover", {{"position", at(0, 999)}})["contents"]["value"],
               "Counterexample"));
}

TEST_CASE_FIXTURE(Editor, "each quick fix removes its finding") {
  open("");
  for (const char* text :
       {"ASK {\n?s foaf:name '😀' }", "SELECT\n('😀' AS ?e) ?titel { ?s :p ?title }",
        "ASK { ?s :p ?o\nFILTER(?o = '😀' || STRLEN(?s) > 1) }"}) {
    INFO(std::string(text));
    type(text);
    CHECK(!diagnostics().empty());
    CHECK(actions(0, "quickfix").empty());
    CHECK(fix(1).empty());
  }
}

TEST_CASE_FIXTURE(Editor, "fix-all applies the safe fixes, and no guess") {
  CHECK(open("# é\r\nSELECT ?titel { ?s foaf:name ?title ; rdfs:label 1 }\r\n").size() == 2);
  const Json left = fix(0, "source.fixAll");
  REQUIRE(left.size() == 1);
  CHECK(left[0]["range"] == between(at(3, 7), at(3, 13)));
  CHECK(actions(3, "source").empty());
}

TEST_CASE_FIXTURE(Editor, "a client without action literals gets commands, and plain text") {
  start = Json::parse(
      R"({"capabilities": {"textDocument": {"hover": {"contentFormat": ["plaintext"]}}}})");
  open("ASK { ?s foaf:name ?n }");
  const Json command = actions(0, "quickfix").at(0);
  CHECK(!command.contains("edit"));
  CHECK(request("workspace/executeCommand", command).is_null());
  const Json asked = sent.at(sent.size() - 2);
  CHECK(asked["method"] == "workspace/applyEdit");
  CHECK(holds(asked["params"]["edit"]["changes"][uri][0]["newText"], "PREFIX foaf:"));
  type("SELECT * { ?s a :A OPTIONAL { ?s :p ?o } }");
  CHECK(request("workspace/executeCommand", command) == -32602);
  const Json hover = request("textDocument/hover", {{"position", at(0, 0)}})["contents"];
  CHECK(hover["kind"] == "plaintext");
  CHECK(holds(hover["value"], "Can it return anything? yes"));
  CHECK(!holds(hover["value"], "```"));
}

TEST_CASE_FIXTURE(Editor, "a variable is renamed in its own scope") {
  open("");
  CHECK(renamed("SELECT ?|x { $x :p '?x' FILTER(?x-?x>?xx) } # ?x") ==
        "SELECT ?z { $z :p '?x' FILTER(?z-?z>?xx) } # ?x");
  CHECK(renamed("ASK { ?x| :p 1 { SELECT (COUNT(?x) AS ?n) { ?x :p 1 } GROUP BY ?x } }") ==
        "ASK { ?z :p 1 { SELECT (COUNT(?x) AS ?n) { ?x :p 1 } GROUP BY ?x } }");
  CHECK(renamed("ASK { ?|x :p 1 {SELECT*{ { SELECT (1 AS ?x) {} } }} }") ==
        "ASK { ?z :p 1 {SELECT*{ { SELECT (1 AS ?z) {} } }} }");
  CHECK(renamed("ASK { ?s :p 1 MINUS { ?s :q ?|x } FILTER EXISTS { ?s :r ?x } }") ==
        "ASK { ?s :p 1 MINUS { ?s :q ?z } FILTER EXISTS { ?s :r ?x } }");
  CHECK(renamed("ASK { MINUS { FILTER EXISTS { ?|x :q 1 } } ?x :p 1 }") ==
        "ASK { MINUS { FILTER EXISTS { ?z :q 1 } } ?z :p 1 }");
  CHECK(renamed("DELETE WHERE { GRAPH ?|x { ?x :p 1 ; :q ?x } } ; DELETE WHERE { ?x :p 1 }") ==
        "DELETE WHERE { GRAPH ?z { ?z :p 1 ; :q ?z } } ; DELETE WHERE { ?x :p 1 }");
  CHECK(
      renamed("SELECT ?x WITH { SELECT ?|x {} } AS %a { { SELECT ?y { INCLUDE %a ?x :p ?y } } }") ==
      "SELECT ?x WITH { SELECT ?z {} } AS %a { { SELECT ?y { INCLUDE %a ?z :p ?y } } }");
  CHECK(renamed("SELECT ?xLabel { ?|x :p 1 SERVICE wikibase:label {", "?z") ==
        "SELECT ?zLabel { ?z :p 1 SERVICE wikibase:label {");
  std::string line = "ASK { ?|x :p ?x { SELECT ?y { ?x :p ?y } } }";
  CHECK(ask_at(line, "documentHighlight").size() == 2);
}

TEST_CASE_FIXTURE(Editor, "a renaming that would change the meaning is refused") {
  open("");
  CHECK(renamed("ASK { ?|x :p ?z }") == "?z is another variable here already");
  CHECK(renamed("ASK { ?|x :p 1 MINUS { ?x :q ?z } }") == "?z is another variable here already");
  CHECK(holds(renamed("ASK { ?|x :p 1 }", "a b"), "only letters"));
  CHECK(holds(renamed("SELECT ?|xLabel { ?x :p 1 SERVICE wikibase:label {} }"), "rename ?x"));
  CHECK(holds(renamed("ASK { SERVICE wikibase:label { ?x rdfs:label ?|xLabel } }"), "label ?z"));
  CHECK(holds(renamed("ASK { ?x :|p 1 }"), "only a variable"));
  CHECK(renamed("ASK { ?|x :p 1 { SELECT ?y { ?y :p ?z } } }").starts_with("ASK { ?z :p 1"));
}

TEST_CASE_FIXTURE(Editor, "completion") {
  open("");
  Json items = completions("SELECT ?| { ?a :p 1 { SELECT ?b { ?b :p ?hidden } } }");
  CHECK(items.size() == 2);
  CHECK(items.at("?b")["textEdit"]["range"] == between(at(0, 7), at(0, 8)));
  items = completions("ASK { ?s rdfs:su|");
  CHECK(items.at("rdfs:subClassOf")["textEdit"]["range"] == between(at(0, 9), at(0, 16)));
  CHECK(holds(items["rdfs:label"].at("additionalTextEdits")[0]["newText"], "PREFIX rdfs:"));
  items = completions("PREFIX r: <http://www.w3.org/2000/01/rdf-schema#> ASK { ?s r:| }");
  CHECK(!items.at("r:label").contains("additionalTextEdits"));
  CHECK(completions("ASK { ?s :mine 1 ; :| }").contains(":mine"));
  CHECK(completions("PREFIX own: <urn:o> ASK { ?s o| }").contains("own:"));
  CHECK(completions("PREFIX fo|").contains("foaf: <http://xmlns.com/foaf/0.1/>"));
  CHECK(completions("ASK { ?s :p 'rdfs:|' }").empty());
  CHECK(completions("ASK { ?s :p 1 } # ?|").empty());
}

TEST_CASE_FIXTURE(Editor, "the editor's language counts before the name of the file") {
  uri = "untitled:Untitled-1";
  const std::string program = "q = 'SELECT ?titel WHERE { ?s <urn:p> ?title }' # ?title";
  SUBCASE("a host") {
    language = "python";
    CHECK(open(program).at(0)["range"] == between(at(0, 12), at(0, 18)));
    CHECK(renamed("q = f'SELECT ?|s WHERE {{ ?s <urn:p> {o} }}' # ?s") ==
          "q = f'SELECT ?z WHERE {{ ?z <urn:p> {o} }}' # ?s");
  }
  SUBCASE("SPARQL") {
    uri = "file:///project/query.md";
    language = "sparql";
    CHECK(open("ASK { ?s }").at(0)["code"] == "syntax-error");
  }
  SUBCASE("another") {
    language = "rust";
    CHECK(open(program).empty());
  }
}

TEST_CASE_FIXTURE(Editor, "the configuration holds, and is read again when it changes") {
  CHECK(open("ASK { wd:Q1 ?p 1 }").size() == 1);
  const auto after = [&](const char* text) {
    toml = text;
    notify("workspace/didChangeWatchedFiles");
    return diagnostics();
  };
  CHECK(after("dialect = 'wikidata'").empty());
  CHECK(after("exclude = ['*.rq']").empty());
  CHECK(holds(after("dialekt = 1").at(0)["message"], "dialekt"));
}

TEST_CASE_FIXTURE(Editor, "a text that is not saved has the configuration of the workspace") {
  uri = "untitled:Untitled-1";
  start = Json::parse(R"({"rootUri": null, "workspaceFolders": [{"uri": "file:///project"}]})");
  open("ASK {}");
  CHECK(configured.starts_with("/project/"));
  notify("workspace/didChangeWorkspaceFolders",
         Json::parse(R"({"event": {"removed": [{"uri": "file:///project"}],
                                   "added": [{"uri": "file:///other"}]}})"));
  diagnostics();
  CHECK(configured.starts_with("/other/"));
}

TEST_CASE_FIXTURE(Editor, "queries in Turtle have the positions of that file") {
  uri = "file:/project/shapes.ttl";
  const std::string head = "@prefix sh: <http://www.w3.org/ns/shacl#> .\n";
  const Json found =
      open(head + "[] sh:ask 'ASK { ?s mine:p 1 }' .\n[] sh:ask 'ASK { ?s :p 1 }' .");
  CHECK(found.at(0)["range"] == between(at(1, 20), at(1, 26)));
  CHECK(request("textDocument/hover", {{"position", at(2, 14)}}).contains("contents"));
  type(head + "\n[] sh:ask ; ; 'ASK {}' .");
  CHECK(diagnostics().at(0)["range"]["start"]["line"] == 2);
}

TEST_CASE_FIXTURE(Editor, "a malformed message gets an error, and the server goes on") {
  open("ASK {}");
  const std::string deep = std::string(100'000, '[') + std::string(100'000, ']');
  for (const auto& [body, code] : std::vector<std::pair<std::string, int>>{
           {"", -32700},
           {"{\"id\": 1, \"method\"", -32700},
           {"\"\xFF\"", -32700},
           {"[]", -32600},
           {"42", -32600},
           {R"({"id": 1, "method": 2})", -32600},
           {R"({"method": "shutdown", "id": )" + deep + "}", -32600},
           {R"({"id": 1, "method": "textDocument/definition"})", -32601},
           {R"({"id": 1, "method": "textDocument/hover"})", -32602},
           {R"({"id": 1, "method": "textDocument/hover", "params": )" + deep + "}", -32602}}) {
    sent.clear();
    server.receive(body);
    CHECK(sent.at(0)["error"]["code"] == code);
  }
  CHECK(request("textDocument/hover", {{"position", "here"}}) == -32602);
  notify("textDocument/didChange", {{"contentChanges", 5}});
  CHECK(sent.back()["method"] == "window/logMessage");
  sent.clear();
  server.receive(R"({"id": "watch", "result": null})");
  server.receive(R"({"method": "$/cancelRequest"})");
  CHECK(sent.empty());
  CHECK(request("textDocument/hover", {{"position", at(-1, 0)}}).contains("contents"));
}

TEST_CASE_FIXTURE(Editor, "the life cycle") {
  CHECK(request("textDocument/hover") == -32002);
  request(
      "initialize",
      Json::parse(
          R"({"capabilities": {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}})"));
  notify("initialized");
  CHECK(sent.back()["method"] == "client/registerCapability");
  CHECK(request("initialize") == -32600);
  CHECK(!server.exit_code());
  SUBCASE("exit without shutdown") {
    notify("exit");
    CHECK(server.exit_code() == 1);
  }
  SUBCASE("exit after shutdown") {
    CHECK(request("shutdown").is_null());
    CHECK(request("textDocument/hover") == -32600);
    notify("exit");
    CHECK(server.exit_code() == 0);
  }
}

}  // namespace
}  // namespace sparqlens::lsp
