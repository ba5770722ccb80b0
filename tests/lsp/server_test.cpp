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
    request("initialize", {{"rootUri", "file:///project"}});
    notify("textDocument/didOpen", {{"textDocument", {{"version", 1}, {"text", text}}}});
    return diagnostics();
  }

  void type(const std::string& text, int version = 2) {
    notify("textDocument/didChange", {{"textDocument", {{"version", version}}},
                                      {"contentChanges", Json::array({{{"text", text}}})}});
  }

  /// Applies the one quick fix of a line, and gives the findings that are left.
  Json fix(int line) {
    const Json actions =
        request("textDocument/codeAction", {{"range", between(at(line, 0), at(line, 0))}});
    REQUIRE(actions.size() == 1);
    const Json& edits = actions[0].at("edit").at("changes").at(uri);
    Json changes;
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
      changes.push_back({{"range", edit->at("range")}, {"text", edit->at("newText")}});
    }
    notify("textDocument/didChange", {{"contentChanges", changes}});
    return diagnostics();
  }

  project::Config configure(const std::string& path) {
    configured = path;
    project::Config config = project::parse_config(toml, "/project/sparqlens.toml");
    config.settings.parse.prefixes.push_back({"", "http://example.org/"});
    return config;
  }

  std::string uri = "file:///project/my%20qu%C3%A9ry.rq";
  std::string toml, configured;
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
    CHECK(request("textDocument/codeAction", {{"range", between(at(0, 0), at(0, 1))}}).empty());
    CHECK(fix(1).empty());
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
  open("ASK {}");
  CHECK(configured.starts_with("/project/"));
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
           {R"({"id": 1, "method": "textDocument/rename"})", -32601},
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
