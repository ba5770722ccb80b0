#include <algorithm>
#include <functional>

#include "analyzer/text/json_writer.h"
#include "analyzer/text/words.h"
#include "tests/logs/read_log.h"

namespace sparqlens::test {
namespace {

const std::string one_line = "ASK { ?s ?p \"a b\" }";
const std::string several_lines = "SELECT * {\n  ?s ?p ?o\n}\nLIMIT 1";
const std::string stamp = "2025-03-01 10:00:00.123 - INFO: ";

std::string json(const std::string& text) { return to_json(text).text; }

Texts queries_in(const std::string& text, const logs::ReadOptions& options = {}) {
  ReadLog read = read_log(text, options);
  CHECK(read.error.empty());
  std::erase(read.queries, "-");
  return read.queries;
}

struct Inner {
  Texts lines, queries;
};

std::vector<Inner> inner_logs() {
  const std::string get = "192.0.2.7 - - [03/Mar/2021:10:00:00 +0000] \"GET /sparql?query=";
  const std::string announcement = stamp + "Processing the following SPARQL query:";
  const Texts query = {"SELECT * {", "  ?s ?p ?o", "}", "LIMIT 1"};
  return {
      {{get + "ASK+%7B%7D HTTP/2.0\" 200", "Worker started",
        get + "DESCRIBE+%3Ca%3E HTTP/1.1\" 200"},
       {"ASK {}", "DESCRIBE <a>"}},
      {{announcement, query[0], query[1], query[2], query[3], stamp + "Done", announcement,
        one_line},
       {several_lines, one_line}},
      {{"10:00:00 INFO  Fuseki :: [1] GET http://h/ds?query=ASK+%7B%7D",
        "10:00:00 INFO  Fuseki :: [1] Query = ASK {}",
        "10:00:00 INFO  Fuseki :: [2] Query = " + one_line},
       {"ASK {}", one_line}},
      {{"INFO Running " + query[0], query[1], query[2], query[3], "INFO Running " + one_line},
       {several_lines, one_line}},
      {{"{\"query\": " + json(several_lines) + "}", "{\"query\": \"oops\"}"},
       {several_lines, "oops"}},
  };
}

using Wrap = std::function<std::string(const std::string& line, const std::string& second)>;

std::string wrapped(const Texts& lines, const Wrap& wrap, const std::string& separator = "\n",
                    bool newest_first = false) {
  Texts out;
  for (const std::string& line : lines) out.push_back(wrap(line, std::to_string(10 + out.size())));
  if (newest_first) std::ranges::reverse(out);
  return joined(out, separator);
}

std::string docker(const std::string& line, const std::string& /*second*/) {
  return "{\"log\":" + json(line + '\n') + ",\"stream\":\"stdout\"}";
}

TEST_CASE("every kind of log is read inside every envelope of lines") {
  const auto time = [](const std::string& second) { return "2025-03-01T10:00:" + second + "Z"; };
  const Wrap wraps[] = {
      docker,
      [](auto& line, auto&) { return "web-1  | " + line; },
      [](auto& line, auto&) { return "\x1b[36mstore |\x1b[0m " + line; },
      [](auto& line, auto&) { return "[pod/web-5d8/server] " + line; },
      [](auto& line, auto&) { return "Mar  1 10:00:00 host server[12]: " + line; },
      [](auto& line, auto&) { return "{\"_PID\":\"1\",\"MESSAGE\":" + json(line) + "}"; },
      [&](auto& line, auto& second) { return time(second) + " " + line; },
      [&](auto& line, auto& second) { return time(second) + " host server[12]: " + line; },
      [&](auto& line, auto& second) { return time(second) + " stdout F " + line; },
      [&](auto& line, auto& second) { return time(second) + " {app=\"web\"} " + line; },
      [&](auto& line, auto& second) {
        return "17408232" + second + "000\t" + time(second) + '\t' + line;
      },
      [&](auto& line, auto& second) { return "web-1  | " + time(second) + " " + line; },
      [&](auto& line, auto& second) { return docker(time(second) + " stderr F " + line, second); },
  };
  for (const Inner& inner : inner_logs()) {
    for (const Wrap& wrap : wraps) {
      const std::string text = wrapped(inner.lines, wrap);
      CAPTURE(text);
      CHECK(queries_in(text) == inner.queries);
    }
  }
}

TEST_CASE("and inside the exports of Loki and Grafana, oldest or newest first") {
  for (const auto& [lines, queries] : inner_logs()) {
    for (const bool turned : {false, true}) {
      const auto list = [&, &lines = lines](const Wrap& wrap) {
        return '[' + wrapped(lines, wrap, ",\n", turned) + ']';
      };
      const Texts exports = {
          R"({"data": {"result": [{"stream": {"app": "web"}, "values": )" +
              list([](auto& line, auto& second) {
                return "[\"" + second + "\"," + json(line) + "]";
              }) +
              "}]}}",
          R"({"frames": [{"schema": {"fields": [{"name": "labels"}, {"name": "Line"}]}, "data": {"values": [)" +
              list([](auto&, auto&) { return json("{\"app\": \"web\"}"); }) + ',' +
              list([](auto& line, auto&) { return json(line); }) + ',' +
              list([](auto&, auto& second) { return json(second); }) + ',' +
              list([](auto&, auto& second) { return json(second + "_9f3a"); }) + "]}}]}",
          list([](auto& line, auto& second) {
            return "{\"line\":" + json(line) + ",\"timestamp\":\"" + second + "\"}";
          }),
      };
      for (const std::string& text : exports) {
        CAPTURE(text);
        CHECK(std::ranges::is_permutation(queries_in(text), queries));
        CHECK((turned || queries_in(text) == queries));
      }
    }
  }
}

TEST_CASE("and inside a column of CSV, or after any words that interrupt a query") {
  const auto row = [](const std::string& line, const std::string& second) {
    std::string cell;
    for (const char c : line) cell.append(c == '"' ? 2 : 1, c);
    return second + ",\"" + cell + '"';
  };
  for (const Inner& inner : inner_logs()) {
    CHECK(queries_in("Time,Line\n" + wrapped(inner.lines, row)) == inner.queries);
  }
  const Inner qlever = inner_logs().at(1);
  for (const std::string prefix : {"[app] ", "web-5d8 server ", "a b c: "}) {
    CHECK(queries_in(wrapped(qlever.lines, [&](auto& line, auto&) { return prefix + line; })) ==
          qlever.queries);
  }
}

TEST_CASE("another container's lines stay out of a query, and records keep the file's lines") {
  const ReadLog read = read_log("Attaching to db-1, ui-1\ndb-1  | " + stamp +
                                "Processing the following SPARQL query:\ndb-1  | SELECT * {\n"
                                "ui-1  | ready\ndb-1  |   ?s ?p ?o\ndb-1  | }\ndb-1  | LIMIT 1\n"
                                "ui-1  | still ready\ndb-1  | " +
                                stamp + "Done\n");
  CHECK(read.queries == Texts{"-", several_lines, "-", "-", "-"});
  std::vector<std::uint64_t> lines;
  lines.reserve(read.records.size());
  for (const logs::Record& record : read.records) lines.push_back(record.line);
  CHECK(lines == std::vector<std::uint64_t>{1, 2, 4, 8, 9});
}

TEST_CASE("a line that the envelope has split or escaped is put together again") {
  const std::string query = "ASK { ?s ?p \"" + std::string(20'000, 'x') + "\" }";
  const std::string line = "INFO Running " + query;
  CHECK(queries_in("{\"log\":" + json(line.substr(0, 16384)) + ",\"stream\":\"stdout\"}\n" +
                   docker(line.substr(16384), "")) == Texts{query});
  CHECK(queries_in("2025-03-01T10:00:00Z stdout P " + line.substr(0, 20) +
                   "\n2025-03-01T10:00:00Z stderr F INFO other\n2025-03-01T10:00:00Z stdout F " +
                   line.substr(20)) == Texts{query});
  CHECK(queries_in("Mar  1 10:00:00 host app: Running SELECT * {#012  ?s ?p ?o#012}#012LIMIT 1") ==
        Texts{several_lines});
}

TEST_CASE("a damaged or overlong wrapper loses nothing else") {
  const std::string good = docker("INFO Running " + one_line, "") + '\n';
  CHECK(read_log(good + "{\"log\":\"INFO Run\n" + good).queries == Texts{one_line, "-", one_line});
  const ReadLog cut =
      read_log(R"({"stream": {}, "values": [["1", "INFO Ran ASK {}"], ["2", "INFO Ra)");
  CHECK(cut.queries == Texts{"ASK {}", "-"});
  CHECK(cut.records.at(0).problem.find("not valid JSON") != std::string::npos);
  const ReadLog read = read_log(good + docker(std::string(200, 'x'), "") + '\n' + good, {}, 100);
  CHECK(read.queries == Texts{one_line, "", one_line});
  CHECK(read.records.at(1).oversized);
}

TEST_CASE("what only looks like an envelope stays on") {
  CHECK(read_log("id | time | query\nq1 | 10:00:00 | ASK {}\n").records.at(0).id == "q1");
  CHECK(queries_in(
            "{\"message\": \"INFO started\"}\n{\"message\": \"done\", \"sparql\": \"ASK {}\"}") ==
        Texts{"ASK {}"});
  CHECK(queries_in("2025-03-01T10:00:00Z Running ASK {\n2025-03-01T10:00:01Z Then ASK {}\n") ==
        Texts{"ASK {", "ASK {}"});
  CHECK(queries_in(docker("x", ""), {.column = "stream"}) == Texts{"stdout"});
}

}  // namespace
}  // namespace sparqlens::test
