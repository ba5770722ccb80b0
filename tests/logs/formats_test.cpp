#include "tests/logs/read_log.h"

namespace sparqlens::test {
namespace {

const std::string ask = "ASK { ?s ?p ?o }";
const std::string selection = "SELECT * { ?s ?p ?o }";
const std::string encoded_ask = "ASK+%7B+%3Fs+%3Fp+%3Fo+%7D";

void check_log(const std::string& text, const std::string& format, const Texts& queries,
               const logs::ReadOptions& options = {}) {
  CAPTURE(text);
  const ReadLog read = read_log(text, options);
  CHECK(read.error.empty());
  CHECK(read.format == format);
  CHECK(read.queries == queries);
}

void check_refused(const std::string& text, const std::string& cause,
                   const logs::ReadOptions& options = {}) {
  const std::string error = read_log(text, options).error;
  CHECK_MESSAGE(error.find(cause) != std::string::npos, text, " gave: ", error);
}

std::string twice(const std::string& line) { return line + '\n' + line + '\n'; }

std::string apache(const std::string& request, const std::string& rest = R"("-" "curl/8")") {
  return "192.0.2.7 - - [03/Mar/2021:10:00:00 +0000] \"" + request + " HTTP/1.1\" 200 12 " + rest +
         "\n";
}

TEST_CASE("a field that CloudFront has encoded anew is decoded twice") {
  const auto last_query = [](const std::string& value) {
    return read_log(twice("2024-03-01\t10:00:00\tGET\t/sparql\t200\t-\tquery=" + value + "\t-"))
        .queries.back();
  };
  CHECK(last_query("ASK%2520%257B%2520%253Fs%2520%253Fp%2520%253Fo%2520%257D&format=json") == ask);
  CHECK(last_query("ASK+%257B+%253Fs+%253Fp+%252B1+%257D") == "ASK { ?s ?p +1 }");
  CHECK(last_query("ASK%2520%7B%2520?s%2520?p%2520?o%2520%7D") == ask);
  CHECK(last_query("DESCRIBE%20%3Curn:a%253Fb%2520%3E") == "DESCRIBE <urn:a%3Fb%20>");
  // Here it was the client that erred.
  CHECK(read_log(apache("GET /sparql?query=ASK%2520%257B%257D")).queries == Texts{"ASK%20%7B%7D"});
}

TEST_CASE("a first record without a query is no header") {
  for (const std::string start : {"10:00:00\tweb\tGET\t/sparql\t", "web\tquery\t", "a\tb\t"}) {
    CAPTURE(start);
    std::string log = start + "-\n";
    log += twice(std::string(start).append("query=").append(encoded_ask));
    CHECK(read_log(log).queries == Texts{"-", ask, ask});
  }
}

TEST_CASE("a time within a logged query starts no message") {
  const std::string query =
      "SELECT * {\n ex:t10:00:00 ?p \"\"\"Opens\nat 10:00:00\n10:00:00 sharp\nERROR no\"\"\" }";
  const std::string time = "2025-01-14 04:47:44.950";
  for (const std::string lead : {" - INFO: Processing the following SPARQL query:\n",
                                 " INFO  Fuseki :: [1] Query = ", " server: running query: "}) {
    CAPTURE(lead);
    const std::string start = time + lead;
    CHECK(read_log(twice(start + query)).queries == Texts{query, query});
    // A string that is never closed must not swallow the rest.
    std::string log = start + "ASK { ?s ?p '''a\n";
    log += start + ask;
    CHECK(read_log(log).queries.back() == ask);
  }
}

TEST_CASE("an access log gives each request's own query") {
  const std::string get = "GET /sparql?query=" + encoded_ask;
  const std::string referer = "\"http://ui.example/?query=DESCRIBE+%3Cx%3E\" \"Mozilla (a; b, c)\"";
  check_log(apache(get) + apache("GET /robots.txt") + apache(get + "&format=json", referer) +
                apache("POST /sparql", referer) + apache("GET /sparql?subquery=1&query=") +
                apache("GET http://e.example/sparql?a=b&query=nonsense"),
            "access", {ask, "-", ask, "-", "-", "nonsense"});
  check_log(apache("POST /sparql", referer + " \"query=" + encoded_ask + "\""), "access", {ask});
  check_log(apache("POST /sparql", "\"update=CLEAR+ALL\""), "access", {"CLEAR ALL"});
}

TEST_CASE("a query in a request may be encoded in part or not at all") {
  check_log(apache("GET /s?query=ASK%20{?s%20?p%20\\\"a,b;c\\\"}&x=1"), "access",
            {"ASK {?s ?p \"a,b;c\"}"});
  check_log(apache("GET /s?query=ASK { ?s <a?b&c=d>+ ?o FILTER(?s&&?o=1) }&x=1"), "access",
            {"ASK { ?s <a?b&c=d>+ ?o FILTER(?s&&?o=1) }"});
  check_log(apache("GET /s?query=ASK+%7B%7D+%23+100%+%zz%4"), "access", {"ASK {} # 100% %zz%4"});
}

TEST_CASE("a query= that is meant for a search box is no query") {
  check_log(apache("GET /search?query=red+shoes") + apache("GET /ds/query?query=oops") +
                apache("GET /ds/query?query=" + encoded_ask) +
                apache("GET /api?query=up%7Bjob%7D") + apache("GET /other?query=SELEC+%7B+%3Fs") +
                apache("POST /search", "\"query=shoes\"") +
                apache("POST /sparql", "\"query=oops\""),
            "access", {"-", "oops", ask, "-", "SELEC { ?s", "-", "oops"});
}

TEST_CASE("a POST's body may be the query itself") {
  const std::string query = "ASK {\n <x?query=1> ?p \"a\" }";
  for (const std::string& body :
       Texts{R"("ASK {\x0A <x?query=1> ?p \x22a\x22 }" 0.003)",
             R"(body="ASK {\n <x?query=1> ?p \"a\" }")", R"("ASK {\n <x?query=1> ?p "a" }" 0.003)",
             R"(ASK {\x0A <x?query=1> ?p \x22a\x22 } 0.003)"}) {
    check_log(apache("POST /sparql", "\"-\" \"curl\" " + body), "access", {query});
  }
  const ReadLog read =
      read_log(apache("POST /sparql") + apache("POST /login", "\"{\\\"a\\\": 1}\""));
  CHECK(read.queries == Texts{"-", "-"});
  CHECK(read.records.at(0).lacks_body);
  CHECK_FALSE(read.records.at(1).lacks_body);
}

TEST_CASE("a query that the server has cut off is marked") {
  const std::string start = "ASK { ?s ?p '" + std::string(60, 'x');
  const auto is_cut = [](const std::string& text) {
    return read_log(text).records.at(0).is_cut_off;
  };
  CHECK(is_cut("INFO Running " + start + "..."));
  CHECK(is_cut("{\"query\": \"" + start + " [truncated]\"}"));
  CHECK(is_cut("192.0.2.7 \"GET /sparql?query=ASK+%7B+%3"));
  CHECK(is_cut("192.0.2.7 \"GET /sparql?query=ASK+%7B\" 414 0"));
  CHECK_FALSE(is_cut("INFO Running " + start));
  CHECK_FALSE(is_cut(apache("GET /sparql?query=ASK+%7B")));
}

TEST_CASE("any line that holds a request is read") {
  for (const std::string& line : Texts{
           "0a1b [02/May/2010 00:00:00 -0600] \"R\" \"/sparql?query=" + encoded_ask + "\"",
           "2021-03-03 10:00:00 192.0.2.7 GET /sparql query=" + encoded_ask +
               " 80 - http://ui.example/?query=x 200",
           "time=10:00:00 method=GET url=https://e.example/sparql?query=" + encoded_ask + " ms=3",
           "https://e.example/sparql?query=" + encoded_ask,
           "curl 'https://e.example/sparql?query=" + encoded_ask + "'",
           "2021-03-03\t/sparql?query=" + encoded_ask + "\thttp://ui.example/?query=ASK%7B%7D",
           "level=info query=\"" + ask + "\" ms=3",
           "?query=" + encoded_ask,
       }) {
    CAPTURE(line);
    CHECK(read_log(twice(line)).queries == Texts{ask, ask});
  }
}

TEST_CASE("a list has one query a line") {
  check_log("# taken on Monday\n" + ask + "\n\nSELEC oops\n" + encoded_ask + "\nASK{?s<p>+?o}",
            "lines", {"-", ask, "SELEC oops", ask, "ASK{?s<p>+?o}"});
  check_log("ASK {\\n ?s ?p \\\"a\\\" }\n", "lines", {"ASK {\n ?s ?p \"a\" }"});
  check_log("ASK { ?s ?p \"a\\nb\" }\n", "lines", {"ASK { ?s ?p \"a\\nb\" }"});
  check_log("SELEC oops\n" + ask + "\nhello\n", "lines", {"SELEC oops", ask, "hello"});
}

TEST_CASE("delimiters inside the queries of a list do not make it a table") {
  for (const std::string& query : Texts{
           "ASK { ?s ?p ?o ; ?q ?a, ?b }",
           "SELECT *\t{ ?s ?p ?o }\tLIMIT 1",
           "SELECT * { ?s ?p ?o }\tLIMIT 1",
           "SELECT * { ?s <a>|<b> ?o } ORDER BY CONCAT(?s, ?o)",
           "SELECT * { ?s ?p ?o } ORDER BY ?s, ?o",
           "SELECT * { ?s ?p ?o };",
           "DESCRIBE <a>, <b>",
           "DESCRIBE <http://e.example/Paris,_Texas>",
           "INSERT DATA { <a> <b> <c> } ; CLEAR ALL",
           "PREFIX : <http://e.example/> DESCRIBE :a",
       }) {
    check_log(twice(query), "lines", {query, query});
  }
}

TEST_CASE("a file of one query is read whole, and several that span lines are refused") {
  const std::string query = "PREFIX : <http://e.example/>\nSELECT *\nWHERE {\n  ?s :p ?o, ?q\n}";
  check_log(query + '\n', "query", {query});
  check_log("# all\nPREFIX : <http://e.example/>\n" + selection, "query",
            {"# all\nPREFIX : <http://e.example/>\n" + selection});
  check_refused(query + "\n\n" + query, "span lines");
  check_refused("PREFIX : <http://e.example/>\n" + selection + "\nPREFIX : <x:>\n" + ask,
                "span lines");
}

TEST_CASE("a table's query column is found by content and by name") {
  check_log("id,Query\n1,\"ASK {\n ?s ?p \"\"a\"\", 2 }\"\n,\n2,\n3,oops\n", "table",
            {"ASK {\n ?s ?p \"a\", 2 }", "-", "oops"});
  check_log("Monday's queries\n\nwhen;TEXT\n10:00;" + ask + "\n", "table", {ask});
  check_log("sep=;\nquery;sparql\nWho is there?;" + ask + "\n", "table", {ask});
  check_log("query\n" + ask + "\nASK { ?s ?p ?o, ?q }\n", "table", {ask, "ASK { ?s ?p ?o, ?q }"});
  check_log(encoded_ask + "\t2017-06-12\trobot\n" + encoded_ask + "\t2017-06-12\t\"a\" b\n",
            "table", {ask, ask});
  check_log("#anonymizedQuery\t#time\n?query=" + encoded_ask + "\t2017\n", "table", {ask});
  check_log("1,GET,/sparql?query=" + encoded_ask + ",200\n", "table", {ask});
  check_log("referer,url\nhttp://a.example/?query=ASK%7B%7D,/s?query=" + encoded_ask + "\n",
            "table", {ask});
  check_log("\"ASK { ?s ?p \\\"a\\\" }\"\n\"" + ask + "\"\n", "jsonl",
            {"ASK { ?s ?p \"a\" }", ask});
  check_log("1,\"ASK { ?s ?p \\\"a\\\" }\"\n", "table", {"ASK { ?s ?p \"a\" }"});
  check_log("\"" + ask + "\"\n", "table", {ask});
  check_log("Queries\nid,query\n1," + ask + "\n", "table", {ask});
  check_log("query,n\n", "table", {});
}

TEST_CASE("a table's cells are taken as people and servers write them") {
  check_log("query\tagent\n" + selection + "&format=text/html&run= Run Query \tcurl\n", "table",
            {selection});
  check_log("query\tagent\nSELECT *\t{ ?s ?p ?o }\tLIMIT 1\tcurl\n" + ask + "\ta\tb\n", "table",
            {"SELECT *\t{ ?s ?p ?o }\tLIMIT 1", ask});
  check_log("n,query\n1," + ask + "\nn,query\n2," + ask + "\n", "table", {ask, ask});
  const std::string wide = "ASK { " + std::string(5000, ',') + " }";
  check_log("n,query\n1," + wide + "\n", "table", {wide});
  check_log("n, query\n1, " + ask + " \n", "table", {ask});
  check_log("Exported today\n" + ask + "\t1\n# a pause\n" + ask + "\t2\n" + ask + "\t3\n", "table",
            {ask, "-", ask, ask});
  const ReadLog read = read_log("ID,query\na,\"ASK {\n}\"\nb,\"ASK {\nc,\"" + ask + "\"\n");
  CHECK(read.queries == Texts{"ASK {\n}", "\"ASK {", ask});
  CHECK(read.records.at(1).problem.find("quote") != std::string::npos);
  CHECK(read.records.at(2).id == "c");
  CHECK(read.records.at(2).line == 5);
}

TEST_CASE("an ambiguous table is refused until a column is chosen") {
  const std::string table = "before,after\n" + ask + "," + selection + "\n";
  check_refused(table, "any of 'before', 'after'; choose one with --column");
  check_log(table, "table", {selection}, {.column = "After"});
  check_log(table, "csv", {ask}, {.format = "csv", .column = "1"});
  check_refused(table, "no column 'later', only 'before', 'after'", {.column = "later"});
  check_refused("a,b\n1,2\n", "seems to hold queries", {.format = "csv"});
  check_refused(ask, "--column does not apply", {.format = "lines", .column = "1"});
}

TEST_CASE("JSON Lines keep their ids, and one bad line loses nothing else") {
  const ReadLog read = read_log(R"({"id": "a", "query": "ASK {}"}
{"id": 7, "query": "nonsense", "note": "SELECT * {}"}
{"id": "cut", "query": "ASK {
{"query": null}
{"id": "half", "query": "ASK {} # \ud83d\ud83d\ude00", "n": NaN}
{"event": {"sparql": "DESCRIBE <x>"}}
{"query": ""}
)");
  CHECK(read.format == "jsonl");
  CHECK(read.queries ==
        Texts{"ASK {}", "nonsense", "-", "-", "ASK {} # \xFF\U0001F600", "DESCRIBE <x>", ""});
  CHECK(read.records.at(1).id == "7");
  CHECK(read.records.at(2).problem.find("not valid JSON") != std::string::npos);
  CHECK(read.records.at(4).id == "half");
}

TEST_CASE("a JSON query field is found by content and by name") {
  check_log(R"({"query": "Who is there?", "body": {"text": "ASK {}"}})", "jsonl", {"ASK {}"});
  check_log(R"({"http_referer": "http://a/?query=ASK+%7B%7D", "request": "POST /s HTTP/1.1"})",
            "jsonl", {"-"});
  check_log(R"({"uri": "/s?query=ASK+%7B%7D&x=1"})", "jsonl", {"ASK {}"});
  check_log(R"({"log": "192.0.2.7 - - \"GET /s?query=ASK+%7B%7D HTTP/1.1\" 200"})", "access",
            {"ASK {}"});
  const std::string two = R"({"old": "ASK {}", "new": {"text": "DESCRIBE <x>"}})";
  check_refused(two, "any of 'old', 'new.text'");
  check_refused("{\"all\": [" + two + "]}", "any of 'old', 'new.text'");
  check_refused(two, "no field 'newer', only 'old', 'new.text'", {.column = "newer"});
  check_log(two, "jsonl", {"DESCRIBE <x>"}, {.column = "new.text"});
}

TEST_CASE("a record's query may be in any of several fields") {
  check_log(R"({"uri": "/s?query=ASK{}", "args": "query=ASK{}", "body": ""}
{"uri": "/s", "args": "", "body": "DESCRIBE <x>"}
{"uri": "/s", "args": "", "body": "SELEC * { ?s"}
{"uri": "/login", "args": "", "body": "{\"user\": 1}"}
{"uri": "/favicon.ico", "args": "", "body": "-"})",
            "jsonl", {"ASK{}", "DESCRIBE <x>", "SELEC * { ?s", "-", "-"});
  check_log("url,body\n/s?query=ASK{},-\n/s,DESCRIBE <x>\n/a,-\n", "table",
            {"ASK{}", "DESCRIBE <x>", "-"});
  check_log(R"({"msg": "Listening"}
{"msg": "Ran ASK {\n} in 3 ms"})",
            "jsonl", {"-", "ASK {\n}"});
}

TEST_CASE("other strings in JSON are no queries") {
  check_log(R"({"tags": ["a", "b"], "all": ["ASK {}", "oops"], "notes": ["x", "y", "ASK { }"]})",
            "jsonl", {"ASK {}", "oops", "ASK { }"});
}

TEST_CASE("a bad query that looks like a request is kept, unless requests are the rule") {
  check_log("{\"query\": \"ASK {}\"}\n{\"query\": \"http://a/\"}", "jsonl",
            {"ASK {}", "http://a/"});
  check_log("{\"url\": \"/?query=ASK{}\"}\n{\"url\": \"/a\"}", "jsonl", {"ASK{}", "-"});
  check_log("n,query\n1,ASK {}\n2,x=1\n", "table", {"ASK {}", "x=1"});
  check_log("n,query\n1,query=ASK{}\n2,x=1\n", "table", {"ASK{}", "-"});
}

TEST_CASE("JSON may be laid out in any way") {
  check_log("[\n  {\"query\":\n \"ASK {}\"},\n  {\"n\": \"}\"}, \"DESCRIBE <x>\"\n]", "json",
            {"ASK {}", "-", "DESCRIBE <x>"});
  check_log("{\n \"query\": \"ASK {}\"\n}\n{\n \"query\": \"x\"\n}\n", "json", {"ASK {}", "x"});
  check_log("{\"questions\": [\n{\"query\": {\"sparql\": \"ASK {}\"}},\n{\"query\": \"x\"}]}",
            "json", {"ASK {}", "x"});
  check_log("[]", "json", {});
}

TEST_CASE("Fuseki's second copy of a query is not counted again") {
  const auto line = [](const std::string& text) {
    return "10:00:00 INFO  Fuseki :: " + text + "\n";
  };
  check_log("Starting\n" + line("[1] GET http://h/ds?query=ASK+%23c%0A%7B%7D") +
                line("[2] POST http://h/ds") + line("[2] Query = " + selection) + "\tat a.Trace\n" +
                line("[1] Query = ASK #c {}") + line("[1] 200 OK") + line("[3] Query = ") +
                "ASK {\n\n}\n" + line("[1] POST http://h/ds") + line("[1] Query = " + ask),
            "fuseki", {"-", "ASK #c\n{}", "-", selection, "-", "-", "-", "ASK {\n\n}", "-", ask});
}

TEST_CASE("QLever's query runs up to the next timestamp") {
  const std::string time = "2024-05-06 10:00:00.123 - INFO: ";
  const std::string announcement = time + "Processing the following SPARQL query:";
  const std::string query = "SELECT * {\n\n  ?s ?p \"2020-01-01T10:00:00\"\n}\nLIMIT 1";
  const ReadLog read = read_log(time + "Request received\n" + announcement + " [pin result]\n" +
                                query + "\n" + time + "Done\n" + announcement + "\n" + ask);
  CHECK(read.format == "qlever");
  CHECK(read.queries == Texts{"-", query, "-", ask});
  CHECK(read.records.at(3).line == 9);
}

TEST_CASE("other servers' messages give the queries that they quote") {
  const std::string time = "[INFO ] 2022-02-02 10:00:00,123 [http-1] ";
  check_log(time + "Please select a repository, then ask where it is\n" + time + "Query: " + ask +
                "\n" + time + "Incoming query:\nSELECT * {\n ?s ?p ?o\n}\nLIMIT 1\n" + time +
                "{\"q\": \"ASK {\\n}\"}\n" + time + "SQL: SELECT * FROM users\n",
            "messages", {"-", ask, "SELECT * {\n ?s ?p ?o\n}\nLIMIT 1", "ASK {\n}", "-"});
  check_log(time + "Query:\n# a title\n" + ask + "\n" + time + "Ran " + ask + "\nLIMIT 1\n" + time +
                "100% " + encoded_ask + " 200\n",
            "messages", {"# a title\n" + ask, ask + "\nLIMIT 1", ask});
}

TEST_CASE("a quoted query ends where SPARQL does") {
  for (const std::string& query : Texts{
           ask,
           "select * { ?s ?p '}' } order by desc(?s) ?o limit 5 offset 1",
           "SELECT (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s HAVING (COUNT(*) > 1) VALUES ?s { 1 }",
           "CONSTRUCT { ?s ?p ?o } FROM <g> WHERE { ?s ?p ?o }",
           "PREFIX : <x:> DESCRIBE :a.b <b>",
           "DELETE { ?s ?p ?o } INSERT { ?s ?p 1 } WHERE { ?s ?p ?o } ; CLEAR GRAPH <g>",
           "SELECT * WITH { SELECT * {} } AS %a WHERE { INCLUDE %a }",
           "ASK { ?s ?p ?o } }",
           "ASK { ?s ?p ?o } LIMIT ten",
           "ASK { ?s ?p ?o } FILTER(?o)",
       }) {
    for (const auto& [before, after] : {std::pair{"Executed: ", " took 12 ms"},
                                        {"query=[", "] user=a"},
                                        {"query=", " limit=5 from 192.0.2.7"},
                                        {"Running '", "'"},
                                        {"Ran ", " (12 ms)"},
                                        {"Ran ", " from client {a}"},
                                        {"Ran ", ", which found 3."},
                                        {"Ran ", "; status=200"}}) {
      check_log("INFO " + (before + query) + after, "messages", {query});
    }
  }
  check_log(R"(INFO Ran "ASK { ?s ?p "a" }" today)", "messages", {R"(ASK { ?s ?p "a" })"});
  check_log("INFO Job{id=1, text=" + ask + "}", "messages", {ask});
  check_log("ERROR Failed: ASK {\n?s\njava.io.IOException: no\n\tat a.B(B.java:1)\n", "messages",
            {"ASK {\n?s", "-", "-"});
  check_log("Executed: ASK {\nExecuted: ASK {\n}\nready\nNext: " + ask, "messages",
            {"ASK {", "ASK {\n}", "-", ask});
}

TEST_CASE("a quoted query is taken from its start, however that is written") {
  const std::string nested = "SELECT\n?s { { SELECT ?s { ?s ?p 'a' } } }";
  check_log("INFO Running " + nested + "\nINFO Query: #title\n#SELECT ?old\n" + nested +
                "\nINFO Please SELECT\na file\nINFO Query:\nnone\n",
            "messages", {nested, "#title\n#SELECT ?old\n" + nested, "-", "-", "-", "-"});
  check_log(
      R"(INFO It's user='a' text='\nSELECT\n?s { { SELECT ?s { ?s ?p \'a\' } } } # end' ms=1)",
      "messages", {'\n' + nested + " # end"});
}

TEST_CASE("a damaged statement of RDF loses nothing else") {
  const std::string text = "<http://lsq.aksw.org/vocab#text>";
  const ReadLog read =
      read_log("<http://e/a> <x:p> [ <x:q> ) ; " + text + " 'one' .\n<x:b> " + text +
               " 'two' .\n<x:c> <x:p> 'open .\n<x:d> " + text + " 'three' .");
  CHECK(read.queries == Texts{"one", "two", "three"});
  CHECK(read.records.at(0).problem.find("damaged in line 1") != std::string::npos);
  CHECK(read.records.at(2).line == 4);
}

TEST_CASE("RDF gives the literals that hold queries") {
  check_log(
      "@prefix q: <http://lsq.aksw.org/vocab#> .\n<x:a> q:size 1.5 ; q:note \"a. b\" .\n"
      "<x:b> q:text \"\"\"ASK {\n ?s ?p \"a\" }\"\"\"^^<x:string>, 'oops\\u00e9'@en ;\n"
      " q:hash \"12\" . # q:text \"no\"\n<x:c> <x:sparql> \"DESCRIBE <x>\".\n",
      "rdf", {"-", "ASK {\n ?s ?p \"a\" }", "oopsé", "DESCRIBE <x>"});
  check_log("PREFIX e: <http://e.example/>\ne:a e:p \"x\" ; e:q \"ASK {}\" .\n", "rdf", {"x"},
            {.column = "http://e.example/p"});
  check_log("<http://e.example/a b> <http://lsq.aksw.org/vocab#text> \"x\" <x:g> .", "rdf", {"x"});
}

TEST_CASE("what is not text is refused by name") {
  check_refused(std::string("PK\3\4") + ask, "zip archive");
  check_refused("a.log" + std::string(252, '\0') + "ustar  " + ask, "tar archive");
  check_refused(
      "\x7F"
      "ELF\2\1\1\3\1",
      "neither text");
}

TEST_CASE("a record past the limit is reported as such, and the next is read") {
  const std::string long_query = "ASK {" + std::string(100, ' ') + "}";
  const std::string list = ask + "\n" + long_query + "\n" + ask;
  const std::string array = "[{\"query\": \"" + ask + "\"},\n{\"query\": \"ASK {}\"," +
                            std::string(100, '\n') + "\"n\": 1},\n{\"query\": \"" + ask + "\"}]";
  for (const std::string& text : {list, array}) {
    const ReadLog read = read_log(text, {}, 64);
    CHECK(read.queries == Texts{ask, "", ask});
    CHECK(read.records.at(1).oversized);
    CHECK_FALSE(read.records.at(2).oversized);
  }
}

}  // namespace
}  // namespace sparqlens::test
